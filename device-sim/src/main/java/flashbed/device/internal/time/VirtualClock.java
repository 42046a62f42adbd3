package flashbed.device.internal.time;

import flashbed.common.internal.collect.IndexedHeap;
import flashbed.device.Events;
import flashbed.device.Scheduler;
import java.util.Arrays;

/**
 * The scheduler of a replay: one thread, a clock that jumps from event to event, and so the same order every time.
 *
 * <p>While a request waits, the device's time runs ahead of the trace's, which stays at that request's arrival. A trace
 * alarm that comes due in between is parked until a later arrival reaches it.
 */
public final class VirtualClock implements Scheduler {
    private final IndexedHeap due = new IndexedHeap();
    private final IndexedHeap parked = new IndexedHeap();
    private Runnable[] steps = new Runnable[0];
    private long nowNs;
    private long nextNs = Long.MAX_VALUE;

    private long arrivalNs = Long.MAX_VALUE;
    private long firstParkedNs = Long.MAX_VALUE;
    private Events events = Events.OFF;

    /** Moves the trace's clock to a request's arrival, and gives the time at which its turn comes. */
    public long arrive(long timeNs) {
        arrivalNs = timeNs;
        if (firstParkedNs <= timeNs) {
            unpark();
        }
        long turnNs = Math.max(timeNs, nowNs);
        if (nextNs <= turnNs) {
            runUntil(turnNs);
        }
        nowNs = turnNs;
        return turnNs;
    }

    private void unpark() {
        while (parked.firstKey() <= arrivalNs) {
            schedule(parked.poll(), nowNs);
        }
        firstParkedNs = parked.firstKey();
    }

    @Override
    public long nowNs() {
        return nowNs;
    }

    @Override
    public long traceNs() {
        return Math.min(nowNs, arrivalNs);
    }

    @Override
    public Alarm alarm(Runnable step) {
        int id = register(step);
        return timeNs -> schedule(id, timeNs);
    }

    @Override
    public Alarm traceAlarm(Runnable step) {
        return new TraceAlarm(step);
    }

    private final class TraceAlarm implements Alarm {
        private final Runnable step;
        private final int id = register(this::ring);
        private long dueNs;

        TraceAlarm(Runnable step) {
            this.step = step;
        }

        @Override
        public void setAt(long timeNs) {
            dueNs = timeNs;
            parked.remove(id);
            schedule(id, timeNs);
        }

        private void ring() {
            if (dueNs <= arrivalNs) {
                step.run();
            } else {
                parked.put(id, dueNs);
                firstParkedNs = parked.firstKey();
            }
        }
    }

    private int register(Runnable step) {
        steps = Arrays.copyOf(steps, steps.length + 1);
        steps[steps.length - 1] = step;
        return steps.length - 1;
    }

    private void schedule(int id, long timeNs) {
        due.put(id, Math.max(timeNs, nowNs));
        nextNs = due.firstKey();
    }

    @Override
    public boolean isSimulated() {
        return true;
    }

    /** Call it before the cache is built. */
    public void reportTo(Events listener) {
        events = listener;
    }

    @Override
    public Events events() {
        return events;
    }

    @Override
    public void await() {
        if (due.isEmpty()) {
            throw new IllegalStateException("A request waits, but no background work is under way");
        }
        runNext();
    }

    @Override
    public void signal() {}

    /** Runs every step that is due by {@code timeNs}. The clock never goes back. */
    @Override
    public void sleepUntil(long timeNs) {
        if (nextNs <= timeNs) {
            runUntil(timeNs);
        }
        if (timeNs > nowNs) {
            nowNs = timeNs;
        }
    }

    private void runUntil(long timeNs) {
        while (nextNs <= timeNs) {
            runNext();
        }
    }

    private void runNext() {
        nowNs = nextNs;
        int id = due.poll();
        nextNs = due.firstKey();
        steps[id].run();
    }
}
