package flashbed.trace.internal;

import flashbed.common.internal.Words;
import flashbed.trace.RequestSink;
import flashbed.trace.TraceException;
import flashbed.trace.internal.read.Bits;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Applies {@code --sample}, {@code --limit}, {@code --repeat} and {@code --rate}, in that order, and then expiry. */
final class ShapedStream implements TraceStream {
    /** Keeps the choice of keys apart from whatever else hashes the same ids. */
    private static final long SAMPLE_SALT = 0x73616d706c696e67L;

    private final List<Part> parts;
    private final TraceOptions options;
    private final TraceSource source;
    private final boolean hash;
    private final TraceSource.@Nullable Watcher watcher;
    private final @Nullable Poisson poisson;
    private final @Nullable Expiry expiry;
    private Timeline timeline;
    private int repeatsDone;
    private long inRepeat;
    private long delivered;
    private long shiftNs;
    private long lastNs;

    /** When the latest block request arrived. */
    private long requestNs;

    /** Whether the sample has kept a page of the latest block request. */
    private boolean requestKept;

    /** With {@code hash}, the checksums of the inputs are wanted. */
    ShapedStream(
            TraceSource source,
            List<Part> parts,
            TraceOptions options,
            boolean hash,
            TraceSource.@Nullable Watcher watcher) {
        this.source = source;
        this.parts = parts;
        this.options = options;
        this.hash = hash;
        this.watcher = watcher;
        boolean random = options.rate() > 0 && options.arrivals() == TraceOptions.Arrivals.POISSON;
        this.poisson = random ? new Poisson(options.seed(), 0) : null;
        this.expiry = options.fills() == TraceOptions.Fills.AS_WRITTEN
                        || options.fills() == TraceOptions.Fills.KEY_TTL_LATER
                ? null
                : new Expiry(
                        options.fills(), source.readsOnce() ? null : () -> source.open(options.asWritten(), false));
        this.timeline = play(hash);
    }

    private Timeline play(boolean hashing) {
        return options.merge() && parts.size() > 1
                ? new Merge(parts, options, hashing, repeatsDone)
                : new Track(parts, options, hashing, 0, repeatsDone);
    }

    @Override
    public boolean next(RequestBatch batch) {
        while (repeatsDone < options.repeat()) {
            long room = options.limit() == 0 ? Long.MAX_VALUE : options.limit() - inRepeat;
            if (room == 0 || !read(batch)) {
                endRepeat();
                continue;
            }
            if (options.sample() < 1) {
                sample(batch);
            }
            batch.count = (int) Math.min(batch.count, room);
            if (batch.count > 0) {
                setTimes(batch);
                if (batch.pages != null) {
                    arriveTogether(batch);
                }
                if (expiry != null) {
                    expiry.resolve(batch);
                }
                inRepeat += batch.count;
                delivered += batch.count;
                if (watcher != null) {
                    watcher.update(progress(), delivered);
                }
                return true;
            }
        }
        batch.count = 0;
        return false;
    }

    private boolean read(RequestBatch batch) {
        try {
            return timeline.next(batch);
        } catch (TraceException e) {
            // A file that is rewritten under its reader looks damaged.
            source.checkUnchanged();
            throw e;
        }
    }

    private void endRepeat() {
        timeline.close();
        source.checkUnchanged();
        if (inRepeat == 0) {
            throw new TraceException(parts.get(0).name() + ": --sample keeps none of its keys; sample a larger share");
        }
        if (++repeatsDone < options.repeat()) {
            long tickNs = timeline.tickNs();
            lastNs += tickNs - lastNs % tickNs;
            inRepeat = 0;
            timeline = play(false);
        }
    }

    private void sample(RequestBatch batch) {
        long threshold = (long) (options.sample() * Long.MAX_VALUE);
        int kept = 0;
        for (int i = 0; i < batch.count; i++) {
            requestKept &= batch.continues(i);
            if (Bits.mix(batch.ids[i] ^ SAMPLE_SALT) >>> 1 < threshold) {
                if (batch.pages != null) {
                    batch.pages.continues[i] = requestKept;
                }
                requestKept = true;
                batch.set(kept++, batch, i);
            }
        }
        batch.count = kept;
    }

    private void setTimes(RequestBatch batch) {
        long[] timesNs = batch.timesNs;
        if (options.rate() > 0) {
            double gapNs = RequestSink.SECOND_NS / options.rate();
            for (int i = 0; i < batch.count; i++) {
                timesNs[i] = (long) ((delivered + i) * gapNs);
            }
            if (poisson != null) {
                poisson.scatter(batch);
            }
        } else {
            if (inRepeat == 0) {
                // A sample may begin late. Whole seconds are taken off, so that requests keep to their seconds.
                timesNs[0] -= timesNs[0] % RequestSink.SECOND_NS;
                shiftNs = lastNs - timesNs[0];
            }
            for (int i = 0; shiftNs != 0 && i < batch.count; i++) {
                timesNs[i] += shiftNs;
            }
        }
        lastNs = timesNs[batch.count - 1];
        if (lastNs < 0 || lastNs > Long.MAX_VALUE / 2) {
            throw new TraceException(
                    parts.get(0).name() + " would last over 146 years; check its times, or give a higher --rate");
        }
    }

    /** Rates and ticks are shared out among pages. A block request arrives when its first page would have. */
    private void arriveTogether(RequestBatch batch) {
        for (int i = 0; i < batch.count; i++) {
            requestNs = batch.continues(i) ? requestNs : batch.timesNs[i];
            batch.timesNs[i] = requestNs;
        }
    }

    @Override
    public double progress() {
        if (repeatsDone == options.repeat()) {
            return 1;
        }
        double share = timeline.progress();
        if (options.limit() > 0) {
            share = Math.max(Double.isNaN(share) ? 0 : share, (double) inRepeat / options.limit());
        }
        return (repeatsDone + share) / options.repeat();
    }

    @Override
    public List<String> notices() {
        List<String> notices = timeline.notices();
        if (expiry != null) {
            notices.addAll(expiry.notices());
        }
        if (options.objectBytes() == 0
                && parts.stream().anyMatch(part -> !part.traits().hasSizes())) {
            notices.add("The trace has no sizes. Where one is needed, a value counts as "
                    + Words.count(RequestQueue.DEFAULT_OBJECT_BYTES, "byte") + "; --object-size sets another.");
        }
        return notices;
    }

    @Override
    public long skippedRows() {
        return timeline.skippedRows();
    }

    @Override
    public Map<String, String> checksums() {
        return hash ? source.checksums() : Map.of();
    }

    @Override
    public void close() {
        timeline.close();
    }
}
