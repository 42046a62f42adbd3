package flashbed.device;

/**
 * Runs background steps and lets a request wait for them.
 *
 * <p>Caches and SSDs are written as monitors: only one step or request runs at a time, and state changes under a
 * caller only while it waits here or reads from flash. After either, it must look again.
 */
public interface Scheduler {
    long NANOS_PER_SECOND = 1_000_000_000L;

    /** A step that runs at a chosen time. It must not wait. */
    interface Alarm {
        /** Runs the step once at {@code timeNs}, instead of at any time set before. */
        void setAt(long timeNs);
    }

    long nowNs();

    /**
     * The time by the trace's clock, which expiry and budgets go by. It is {@link #nowNs}, except while a request is
     * late: then it stays at that request's arrival.
     */
    default long traceNs() {
        return nowNs();
    }

    /** The whole seconds on the trace's clock, in which expiry is kept. */
    default int nowSecond() {
        return (int) (traceNs() / NANOS_PER_SECOND);
    }

    /** Like {@link #alarm}, for a time on the trace's clock. */
    default Alarm traceAlarm(Runnable step) {
        return alarm(step);
    }

    Alarm alarm(Runnable step);

    /** Waits until something may have changed. Call it in a loop that tests what is awaited. */
    void await();

    /** Wakes those in {@link #await} after a change that a request made. Background steps need not call it. */
    void signal();

    void sleepUntil(long timeNs);

    /** Whether this is a replay, with virtual time and one thread, so that no lock is needed. */
    default boolean isSimulated() {
        return false;
    }

    /** Where background work tells what it did. */
    default Events events() {
        return Events.OFF;
    }
}
