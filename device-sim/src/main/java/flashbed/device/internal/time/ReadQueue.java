package flashbed.device.internal.time;

import flashbed.device.Scheduler;
import java.util.Arrays;

/** The SSD's bounded queue of host reads. When reads outrun the flash, requests back up behind it. */
public final class ReadQueue {
    private final Scheduler scheduler;
    private final int depth;
    /** When each read ends. Finished ones are only cleared out when the array fills. */
    private long[] endsNs;

    private int size;
    private long lastEndNs;

    public ReadQueue(Scheduler scheduler, int depth) {
        this.scheduler = scheduler;
        this.depth = depth;
        this.endsNs = new long[depth];
    }

    /** Waits for a free place, and tells whether it had to. */
    public boolean awaitRoom() {
        return size >= depth && makeRoom();
    }

    public void add(long endNs) {
        if (size == endsNs.length) {
            endsNs = Arrays.copyOf(endsNs, size * 2);
        }
        endsNs[size++] = endNs;
        lastEndNs = Math.max(lastEndNs, endNs);
    }

    private boolean makeRoom() {
        if (lastEndNs <= scheduler.nowNs()) {
            size = 0;
            return false;
        }
        boolean waited = false;
        for (long firstEndNs = dropFinished(); size >= depth; firstEndNs = dropFinished()) {
            scheduler.sleepUntil(firstEndNs);
            waited = true;
        }
        return waited;
    }

    private long dropFinished() {
        long nowNs = scheduler.nowNs();
        long firstEndNs = Long.MAX_VALUE;
        int kept = 0;
        for (int i = 0; i < size; i++) {
            long endNs = endsNs[i];
            if (endNs > nowNs) {
                endsNs[kept++] = endNs;
                firstEndNs = Math.min(firstEndNs, endNs);
            }
        }
        size = kept;
        return firstEndNs;
    }
}
