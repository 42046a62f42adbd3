package flashbed.cache.internal.slab;

import flashbed.cache.spi.Item;
import flashbed.common.internal.collect.IndexedHeap;
import flashbed.device.Scheduler;
import java.util.Arrays;

/**
 * Turns the items of sealed slabs into garbage in the second that they expire, so that GC sees them as such. Each slab
 * lists its items by expiry, and a heap holds the slabs by their next one. Open slabs are checked on a get instead.
 */
final class Expiry {
    static final int END = -1;

    private final SlabTable table;
    private final SlabIndex index;
    private final Scheduler scheduler;
    private final Scheduler.Alarm alarm;
    private final IndexedHeap byNextExpiry = new IndexedHeap();
    private long[] sorted = new long[0];

    /** @param afterSweep run when items have expired */
    Expiry(SlabTable table, SlabIndex index, Scheduler scheduler, Runnable afterSweep) {
        this.table = table;
        this.index = index;
        this.scheduler = scheduler;
        this.alarm = scheduler.traceAlarm(() -> {
            sweep();
            afterSweep.run();
        });
    }

    /** Starts to watch a slab that takes no more items. */
    void watch(Slab slab) {
        if (!slab.expires) {
            return;
        }
        if (sorted.length < slab.used) {
            sorted = new long[slab.slots()];
        }
        int count = 0;
        for (int slot = 0; slot < slab.used; slot++) {
            if (slab.isLive(slot) && slab.expirySecond(slot) != Item.NEVER) {
                sorted[count++] = (long) slab.expirySecond(slot) << 32 | slot;
            }
        }
        Arrays.sort(sorted, 0, count);
        if (slab.expiryOrder.length <= count) {
            slab.expiryOrder = new int[slab.slots() + 1];
        }
        for (int i = 0; i < count; i++) {
            slab.expiryOrder[i] = (int) sorted[i];
        }
        slab.expiryOrder[count] = END;
        slab.expiryCursor = 0;
        if (count > 0 && count == slab.liveItems) {
            slab.lastExpirySecond = (int) (sorted[count - 1] >>> 32);
        }
        expire(slab);
        setAlarm();
    }

    void forget(Slab slab) {
        byNextExpiry.remove(slab.id);
    }

    /** Removes what has expired by now. */
    void sweep() {
        while (byNextExpiry.firstKey() <= scheduler.nowSecond()) {
            expire(table.get(byNextExpiry.first()));
        }
        setAlarm();
    }

    private void expire(Slab slab) {
        int now = scheduler.nowSecond();
        for (int slot = slab.expiryOrder[slab.expiryCursor];
                slot != END;
                slot = slab.expiryOrder[++slab.expiryCursor]) {
            if (slab.isLive(slot)) {
                if (slab.expirySecond(slot) > now) {
                    byNextExpiry.put(slab.id, slab.expirySecond(slot));
                    return;
                }
                index.remove(slab, slot);
            }
        }
        byNextExpiry.remove(slab.id);
    }

    private void setAlarm() {
        if (!byNextExpiry.isEmpty()) {
            alarm.setAt(byNextExpiry.firstKey() * Scheduler.NANOS_PER_SECOND);
        }
    }
}
