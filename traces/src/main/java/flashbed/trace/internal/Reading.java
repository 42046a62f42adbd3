package flashbed.trace.internal;

import flashbed.common.internal.Words;
import flashbed.trace.TraceException;
import flashbed.trace.internal.read.BadRows;
import flashbed.trace.internal.read.Feed;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One reading of a trace's inputs, in order, into a queue. It reads only as far ahead as it is asked to. */
final class Reading implements AutoCloseable {
    final RequestQueue queue;
    final BadRows badRows;

    private final List<Part> parts;
    private final TraceOptions options;
    private final boolean hash;
    private final long seed;
    private int partIndex;
    private @Nullable Feed feed;
    private boolean partHasRequests;
    private @Nullable TraceException failure;

    Reading(List<Part> parts, TraceOptions options, boolean hash, long seed) {
        this.seed = seed;
        this.parts = parts;
        this.options = options;
        this.hash = hash;
        this.queue = new RequestQueue(options);
        this.badRows = new BadRows(options.skipBadRows());
    }

    /** Reads until the queue has an entry at {@code index}. Returns false if the trace ends, or fails, before that. */
    boolean reach(int index) {
        try {
            while (queue.size() <= index && partIndex < parts.size() && failure == null) {
                readBatch();
            }
        } catch (TraceException e) {
            // Kept for when the requests before it are used up: with --limit, that may never be.
            failure = e;
            queue.seal();
        }
        return queue.size() > index;
    }

    void throwIfFailed() {
        if (failure != null) {
            throw failure;
        }
    }

    private void readBatch() {
        Part part = parts.get(partIndex);
        if (feed == null) {
            queue.clock.startInput();
            partHasRequests = false;
            feed = part.open(options, seed, hash, badRows, queue);
        }
        int queued = queue.size();
        boolean more = fill(feed, queue);
        if (!more) {
            queue.seal();
            close();
            partIndex++;
        }
        partHasRequests |= queue.size() > queued;
        if (!partHasRequests) {
            throw new TraceException(part.name() + ": the trace is empty"
                    + (badRows.count() == 0 ? "" : " but for bad rows. The first is at " + badRows.first()));
        }
    }

    private static boolean fill(Feed feed, RequestQueue queue) {
        int queued = queue.size();
        while (queue.size() == queued) {
            if (!feed.advance(queue)) {
                return false;
            }
        }
        return true;
    }

    /** From 0 to 1, or NaN if an input's length is unknown. */
    double progress() {
        double done = feed == null ? 0 : feed.position();
        double total = 0;
        for (int i = 0; i < parts.size(); i++) {
            long length = parts.get(i).length();
            total += length == 0 ? Double.NaN : length;
            done += i < partIndex ? length : 0;
        }
        return Math.min(1, done / total);
    }

    List<String> notices() {
        List<String> notices = queue.notices();
        if (badRows.count() > 0) {
            notices.add("Skipped " + Words.count(badRows.count(), "bad row") + ". The first is at " + badRows.first()
                    + ".");
        }
        if (queue.clock.requestsBehind() > 0) {
            notices.add("Time ran backwards for " + Words.count(queue.clock.requestsBehind(), "request")
                    + "; the clock held at the latest time before each.");
        }
        if (queue.clock.restarts() > 0) {
            notices.add("Time starts again in " + Words.count(queue.clock.restarts(), "input")
                    + "; each was moved to follow the one before it.");
        }
        return notices;
    }

    @Override
    public void close() {
        if (feed != null) {
            feed.close();
            feed = null;
        }
    }
}
