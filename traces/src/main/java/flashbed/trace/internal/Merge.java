package flashbed.trace.internal;

import flashbed.trace.RequestSink;
import flashbed.trace.internal.read.Bits;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/** Inputs that play together by time, as tenants with keys and volumes of their own. */
final class Merge implements Timeline {
    /** Inputs that begin further apart than this were not recorded on one clock. */
    private static final long MAX_LAG_NS = 31 * 86_400 * RequestSink.SECOND_NS;

    private static final class Tenant {
        final int number;
        final String name;
        final Track track;
        final RequestBatch batch = new RequestBatch();
        int place;
        long shiftNs;

        Tenant(int number, String name, Track track) {
            this.number = number;
            this.name = name;
            this.track = track;
        }

        long timeNs() {
            return batch.timesNs[place] + shiftNs;
        }

        boolean advance() {
            if (++place < batch.count) {
                return true;
            }
            place = 0;
            return track.next(batch);
        }
    }

    private final List<Tenant> tenants = new ArrayList<>();
    private final Volumes volumes = new Volumes();
    private final List<String> notices = new ArrayList<>();

    /** A block request under way goes first, and ties go to the input that was named first. */
    private final PriorityQueue<Tenant> waiting = new PriorityQueue<>(
            Comparator.<Tenant>comparingLong(tenant -> tenant.batch.continues(tenant.place) ? -1 : tenant.timeNs())
                    .thenComparingInt(tenant -> tenant.number));

    private boolean started;
    private long lastNs;
    private long firstEndNs = Long.MAX_VALUE;
    private String firstToEnd = "";

    Merge(List<Part> parts, TraceOptions options, boolean hash, int lap) {
        for (Part part : parts) {
            int number = tenants.size();
            tenants.add(new Tenant(number, part.name(), new Track(List.of(part), options, hash, number, lap)));
        }
    }

    @Override
    public boolean next(RequestBatch out) {
        if (!started) {
            started = true;
            start();
        }
        out.ignoresExpiry = false;
        for (out.count = 0; out.count < RequestBatch.CAPACITY && !waiting.isEmpty(); out.count++) {
            Tenant tenant = waiting.remove();
            int i = out.count;
            out.set(i, tenant.batch, tenant.place);
            lastNs = out.continues(i) ? lastNs : tenant.timeNs();
            out.timesNs[i] = lastNs;
            out.ids[i] += Bits.mix(tenant.number);
            if (out.pages != null) {
                out.pages.volumes[i] = volumes.number((long) tenant.number << 32 | out.pages.volumes[i]);
            }
            if (tenant.advance()) {
                waiting.add(tenant);
            } else if (lastNs < firstEndNs) {
                firstEndNs = lastNs;
                firstToEnd = tenant.name;
            }
        }
        return out.count > 0;
    }

    private void start() {
        List<Tenant> byStart = new ArrayList<>();
        for (Tenant tenant : tenants) {
            if (tenant.advance()) {
                byStart.add(tenant);
            }
        }
        byStart.sort(Comparator.comparingLong(tenant -> tenant.track.startNs()));
        long originNs = byStart.get(0).track.startNs();
        for (Tenant tenant : byStart) {
            if (tenant.track.startNs() - originNs > MAX_LAG_NS) {
                originNs = tenant.track.startNs();
                notices.add(tenant.name + " begins over 31 days after " + byStart.get(0).name
                        + ", so its clock was moved to begin with that one.");
            }
            tenant.shiftNs = tenant.track.startNs() - originNs;
            waiting.add(tenant);
        }
    }

    @Override
    public long tickNs() {
        return tenants.stream().mapToLong(tenant -> tenant.track.tickNs()).max().orElseThrow();
    }

    @Override
    public double progress() {
        double sum = 0;
        for (Tenant tenant : tenants) {
            sum += tenant.track.progress();
        }
        return sum / tenants.size();
    }

    @Override
    public List<String> notices() {
        List<String> all = new ArrayList<>(notices);
        for (Tenant tenant : tenants) {
            for (String notice : tenant.track.notices()) {
                all.add(notice.contains(tenant.name) ? notice : tenant.name + ": " + notice);
            }
        }
        tenants.stream()
                .filter(tenant -> tenant.shiftNs > firstEndNs)
                .findFirst()
                .ifPresent(late ->
                        all.add(firstToEnd + " ends before " + late.name + " begins, so --merge does not mix them."));
        return all;
    }

    @Override
    public long skippedRows() {
        return tenants.stream().mapToLong(tenant -> tenant.track.skippedRows()).sum();
    }

    @Override
    public void close() {
        tenants.forEach(tenant -> tenant.track.close());
    }
}
