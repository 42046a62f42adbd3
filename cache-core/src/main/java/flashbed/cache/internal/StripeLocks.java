package flashbed.cache.internal;

import flashbed.device.internal.time.Scheduler;

/**
 * Keeps other requests off a key or bucket while its owner waits for flash. In a replay there is only one request at a
 * time, so nothing ever waits here.
 */
public final class StripeLocks {
    private static final int STRIPES = 4096;

    private final Scheduler scheduler;
    private final boolean[] held = new boolean[STRIPES];
    private int waiters;

    public StripeLocks(Scheduler scheduler) {
        this.scheduler = scheduler;
    }

    public void lock(long key) {
        while (isHeld(key)) {
            waiters++;
            scheduler.await();
            waiters--;
        }
        held[(int) key & (STRIPES - 1)] = true;
    }

    public void unlock(long key) {
        held[(int) key & (STRIPES - 1)] = false;
        if (waiters > 0) {
            scheduler.signal();
        }
    }

    public boolean isHeld(long key) {
        return held[(int) key & (STRIPES - 1)];
    }
}
