package flashbed.device.internal.time;

import flashbed.common.internal.collect.IndexedHeap;
import flashbed.device.Scheduler;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The scheduler of a live cache: real threads and one monitor. Requests and background steps hold it while they work on
 * the index, and never while they wait or move bytes to or from the device.
 *
 * <p>If a background step throws, the cache's state can no longer be trusted. The failure is reported once, and every
 * request that waits or arrives later throws.
 */
public final class RealTime implements Scheduler {
    /** The longest that the timer sleeps, so that it follows a clock that is set forward. */
    private static final long LONGEST_NAP_NS = 100_000_000;

    private final ReentrantLock lock = new ReentrantLock();
    private final Condition changed = lock.newCondition();
    private final Condition alarmSet = lock.newCondition();
    private final IndexedHeap due = new IndexedHeap();
    private final List<Runnable> steps = new ArrayList<>();
    private final List<Thread> threads = new ArrayList<>();
    private final List<Condition> conditions = new ArrayList<>(List.of(changed, alarmSet));
    private final LongSupplier clockNs;
    private final Consumer<Throwable> onFailure;
    private @Nullable Throwable failure;
    private boolean stopped;

    /** @param clockNs never goes back */
    public RealTime(LongSupplier clockNs, Consumer<Throwable> onFailure) {
        this.clockNs = clockNs;
        this.onFailure = onFailure;
    }

    @SuppressWarnings("LockNotBeforeTry") // The caller has the try.
    public void enter() {
        lock.lock();
    }

    public void exit() {
        lock.unlock();
    }

    /** A condition of the monitor that is also signalled when the scheduler stops or fails. */
    public Condition newCondition() {
        Condition condition = lock.newCondition();
        conditions.add(condition);
        return condition;
    }

    /** Starts a thread that runs {@code loop} inside the monitor. The loop must end once {@link #isRunning} is false. */
    public void startThread(String name, Runnable loop) {
        var thread = new Thread(
                () -> {
                    enter();
                    try {
                        loop.run();
                    } catch (RuntimeException | Error e) {
                        fail(e);
                    } finally {
                        exit();
                    }
                },
                name);
        thread.setDaemon(true);
        threads.add(thread);
        thread.start();
    }

    public boolean isRunning() {
        return !stopped && failure == null;
    }

    /** Marks the cache as broken, and releases all who wait. */
    public void fail(Throwable cause) {
        if (failure == null) {
            failure = cause;
            conditions.forEach(Condition::signalAll);
            onFailure.accept(cause);
        }
    }

    public void checkHealthy() {
        if (failure != null) {
            throw new IllegalStateException("The cache has failed: " + failure, failure);
        }
    }

    /** From now on no background step runs. */
    public void halt() {
        stopped = true;
        conditions.forEach(Condition::signalAll);
    }

    /** Ends all threads and waits for them. Call it from outside the monitor. */
    public void stop() {
        enter();
        try {
            halt();
        } finally {
            exit();
        }
        boolean interrupted = false;
        for (Thread thread : threads) {
            while (thread.isAlive()) {
                try {
                    thread.join();
                } catch (InterruptedException e) {
                    interrupted = true;
                }
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public long nowNs() {
        return clockNs.getAsLong();
    }

    @Override
    public Alarm alarm(Runnable step) {
        int id = steps.size();
        steps.add(step);
        if (id == 0) {
            startThread("flashbed-timer", this::runAlarms);
        }
        return timeNs -> {
            if (timeNs < due.firstKey()) {
                alarmSet.signal();
            }
            due.put(id, timeNs);
        };
    }

    private void runAlarms() {
        while (isRunning()) {
            long waitNs = due.isEmpty() ? Long.MAX_VALUE : due.firstKey() - nowNs();
            if (waitNs <= 0) {
                steps.get(due.poll()).run();
                changed.signalAll();
            } else if (due.isEmpty()) {
                alarmSet.awaitUninterruptibly();
            } else {
                try {
                    alarmSet.awaitNanos(Math.min(waitNs, LONGEST_NAP_NS));
                } catch (InterruptedException e) {
                    throw new IllegalStateException("The timer was interrupted", e);
                }
            }
        }
    }

    @Override
    @SuppressWarnings("WaitNotInLoop") // The caller has the loop.
    public void await() {
        checkHealthy();
        changed.awaitUninterruptibly();
        checkHealthy();
    }

    @Override
    public void signal() {
        changed.signalAll();
    }

    /** Returns at once: on real threads, a read has ended by the time that its end is known. */
    @Override
    public void sleepUntil(long timeNs) {}
}
