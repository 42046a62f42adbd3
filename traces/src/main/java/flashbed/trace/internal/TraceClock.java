package flashbed.trace.internal;

import flashbed.trace.RequestSink;
import flashbed.trace.TraceException;

/** Turns the times in a trace's inputs into one clock that starts at 0 and never falls. */
final class TraceClock {
    /** 10,000 requests a second. */
    private static final long UNTIMED_GAP_NS = 100_000;

    /** An input that starts further back than this has a clock of its own, rather than a few stragglers. */
    private static final long MAX_OVERLAP_NS = 60 * RequestSink.SECOND_NS;

    private static final long UNSET = Long.MIN_VALUE;

    private long rowNs = UNSET;
    private long rowTickNs;
    private long appliedRowNs = UNSET;
    private boolean behind;
    private boolean inputStarts = true;
    private long inputFirstNs = UNSET;
    private long originNs;
    private long startNs;
    private long nowNs = UNSET;
    private long tickNs = UNTIMED_GAP_NS;
    private long requestsBehind;
    private int restarts;

    void startInput() {
        rowNs = UNSET;
        appliedRowNs = UNSET;
        inputStarts = true;
    }

    /** Has no effect until a request follows, so that a row that proves bad does not move the clock. */
    void set(long timeNs, long tickNs) {
        if (timeNs < 0 || tickNs < 1) {
            throw new TraceException(
                    "expected a time of 0 or more and a tick over 0, found " + timeNs + " and " + tickNs + " ns");
        }
        rowNs = timeNs;
        rowTickNs = tickNs;
    }

    /** The start of the tick in which the next request falls. */
    long next() {
        if (rowNs == UNSET) {
            nowNs = nextTickNs();
            tickNs = UNTIMED_GAP_NS;
            inputFirstNs = UNSET;
            return nowNs;
        }
        if (rowNs != appliedRowNs) {
            apply();
        }
        requestsBehind += behind ? 1 : 0;
        return nowNs;
    }

    private void apply() {
        if (inputStarts) {
            alignInput();
        }
        // Times with fractions show that the clock is finer than its unit.
        while (tickNs > 1 && rowNs % tickNs != 0) {
            tickNs = Math.max(1, tickNs / 10);
        }
        appliedRowNs = rowNs;
        long timeNs = rowNs - originNs;
        behind = timeNs < nowNs;
        nowNs = Math.max(nowNs, timeNs);
    }

    private void alignInput() {
        boolean hasOrigin = inputFirstNs != UNSET;
        long lagNs = nowNs - (rowNs - originNs);
        if (!hasOrigin || lagNs > MAX_OVERLAP_NS || (lagNs > 0 && rowNs <= inputFirstNs)) {
            restarts += hasOrigin ? 1 : 0;
            originNs = rowNs - nextTickNs();
        }
        startNs = nowNs == UNSET ? rowNs : startNs;
        inputFirstNs = rowNs;
        inputStarts = false;
        tickNs = rowTickNs;
    }

    private long nextTickNs() {
        return nowNs == UNSET ? 0 : nowNs + tickNs;
    }

    /** The time that the first request has in its file, or 0 if it has none. */
    long startNs() {
        return startNs;
    }

    /** Whether the input that is being read has times. */
    boolean isTimed() {
        return rowNs != UNSET;
    }

    long tickNs() {
        return tickNs;
    }

    /** Requests whose time was earlier than one before them. */
    long requestsBehind() {
        return requestsBehind;
    }

    /** Inputs whose times began again, and were moved to follow the input before. */
    int restarts() {
        return restarts;
    }
}
