package flashbed.trace.internal;

import org.jspecify.annotations.Nullable;

/**
 * Gives each request an arrival time of its own. Requests that share a timestamp are spread over that tick of
 * the trace's clock, which takes looking ahead to count them. A tick with more requests than the look-ahead is spread a
 * window at a time, at the rate of the tick before, and never spills into the next.
 */
final class TimeSpreader {
    static final int LOOK_AHEAD = 1 << 20;

    private final Reading reading;
    private final RequestQueue queue;
    private final int lookAhead;
    private final @Nullable Poisson poisson;

    private long tickStartNs = -1;
    private long tickNs = 1;
    private long requestsInTick;
    private long requestsInLastTick;
    private boolean overflowed;

    private long windowStartNs;
    private long windowEndNs;
    private int windowRequests;
    private int windowDone;
    private double gapNs;

    /** For Poisson arrivals: those still to come in the window, and how far into it the latest fell. */
    private int arrivalsLeft;

    private double intoWindowNs;

    /** Without {@code poisson}, requests are spread evenly. */
    TimeSpreader(Reading reading, int lookAhead, @Nullable Poisson poisson) {
        this.poisson = poisson;
        this.reading = reading;
        this.queue = reading.queue;
        this.lookAhead = lookAhead;
    }

    /** Refills {@code out}, or returns false at the end. */
    boolean next(RequestBatch out) {
        if (!reading.reach(0)) {
            reading.throwIfFailed();
            return false;
        }
        RequestQueue.Entry entry = queue.get(0);
        RequestBatch in = entry.batch();
        int count = in.count;
        tickNs = entry.tickNs();
        out.copyRequests(in);
        if (tickNs == 1 && in.timesNs[0] >= windowEndNs) {
            // The clock can be no finer.
            System.arraycopy(in.timesNs, 0, out.timesNs, 0, count);
        } else {
            for (int i = finishWindow(out, 0, count); i < count; i = finishWindow(out, i, count)) {
                openWindow(in, i);
            }
        }
        queue.dropFirst();
        return true;
    }

    /** Writes the times of the open window that fall in this batch, and returns the place after them. */
    private int finishWindow(RequestBatch out, int from, int count) {
        int requests = Math.min(count - from, windowRequests - windowDone);
        if (poisson == null) {
            for (int i = 0; i < requests; i++) {
                out.timesNs[from + i] = windowStartNs + (long) ((windowDone + i) * gapNs);
            }
        } else {
            for (int i = from; i < from + requests; i++) {
                if (!out.continues(i)) {
                    intoWindowNs += (windowEndNs - windowStartNs - intoWindowNs) * poisson.firstOf(arrivalsLeft--);
                }
                out.timesNs[i] = windowStartNs + (long) intoWindowNs;
            }
        }
        windowDone += requests;
        return from + requests;
    }

    private void openWindow(RequestBatch first, int from) {
        long timeNs = first.timesNs[from];
        if (timeNs != tickStartNs) {
            tickStartNs = timeNs;
            // An overfull tick may have been spread past a finer time that lay beyond the look-ahead.
            windowEndNs = Math.max(windowEndNs, timeNs);
            requestsInLastTick = requestsInTick;
            requestsInTick = 0;
        }
        long spanNs = tickNs;
        int requests = 0;
        arrivalsLeft = 0;
        intoWindowNs = 0;
        RequestBatch batch = first;
        for (int index = 1, start = from; ; index++, start = 0) {
            int end = start;
            while (end < batch.count && batch.timesNs[end] == timeNs) {
                end++;
            }
            requests += end - start;
            for (int i = start; poisson != null && i < end; i++) {
                arrivalsLeft += batch.continues(i) ? 0 : 1;
            }
            if (end < batch.count) {
                spanNs = Math.min(spanNs, batch.timesNs[end] - timeNs);
                break;
            }
            if (requests > lookAhead || !reading.reach(index)) {
                break;
            }
            batch = queue.get(index).batch();
        }
        windowStartNs = windowEndNs;
        long leftNs = Math.max(0, spanNs - (windowStartNs - timeNs));
        if (requests > lookAhead) {
            overflowed = true;
            requests = lookAhead;
            // With no better guess at how many are still to come, leave half of the time for them.
            long expected = requestsInLastTick - requestsInTick;
            leftNs = (long) (leftNs * ((double) requests / (expected > requests ? expected : 2L * requests)));
        }
        windowEndNs = windowStartNs + leftNs;
        windowRequests = requests;
        windowDone = 0;
        gapNs = (double) leftNs / requests;
        requestsInTick += requests;
    }

    /** The length of a tick in the latest batch. */
    long tickNs() {
        return tickNs;
    }

    /** Whether some tick had more requests than the look-ahead. */
    boolean overflowed() {
        return overflowed;
    }
}
