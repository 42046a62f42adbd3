package flashbed.device.internal.time;

import flashbed.device.Scheduler;
import flashbed.device.internal.collect.IndexedHeap;
import java.util.Arrays;

/** The scheduler of a replay: one thread, a clock that jumps from event to event, and so the same order every time. */
public final class VirtualClock implements Scheduler {
    private final IndexedHeap due = new IndexedHeap();
    private Runnable[] steps = new Runnable[0];
    private long nowNs;
    private long nextNs = Long.MAX_VALUE;

    @Override
    public long nowNs() {
        return nowNs;
    }

    @Override
    public Alarm alarm(Runnable step) {
        int id = steps.length;
        steps = Arrays.copyOf(steps, id + 1);
        steps[id] = step;
        return timeNs -> {
            due.put(id, Math.max(timeNs, nowNs));
            nextNs = due.firstKey();
        };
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
