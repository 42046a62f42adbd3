package flashbed.cache.parts;

import flashbed.device.Scheduler;

/**
 * Keeps other requests off a key or bucket while its owner waits for flash. In a replay there is only one request at a
 * time, so these do nothing.
 */
public final class StripeLocks {
    private static final int STRIPES = 4096;

    private final Scheduler scheduler;
    private final boolean[] held = new boolean[STRIPES];
    private final boolean needed;
    private int waiters;

    public StripeLocks(Scheduler scheduler) {
        this.scheduler = scheduler;
        this.needed = !scheduler.isSimulated();
    }

    /** Tells whether it had to wait. */
    public boolean lock(long key) {
        if (!needed) {
            return false;
        }
        boolean waited = false;
        while (isHeld(key)) {
            waited = true;
            waiters++;
            scheduler.await();
            waiters--;
        }
        held[(int) key & (STRIPES - 1)] = true;
        return waited;
    }

    public void unlock(long key) {
        if (!needed) {
            return;
        }
        held[(int) key & (STRIPES - 1)] = false;
        if (waiters > 0) {
            scheduler.signal();
        }
    }

    public boolean isHeld(long key) {
        return held[(int) key & (STRIPES - 1)];
    }
}
