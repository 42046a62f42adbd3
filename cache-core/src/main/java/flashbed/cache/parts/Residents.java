package flashbed.cache.parts;

import flashbed.cache.spi.Item;
import flashbed.cache.spi.Readings;
import flashbed.common.internal.collect.IndexedHeap;
import flashbed.common.internal.collect.IntStack;
import flashbed.device.Scheduler;
import java.util.Arrays;

/**
 * Sums the live bytes on flash over time, for a cache that leaves expired objects where they lie. It keeps the bytes
 * that expire in each coming second, and stops counting them then.
 */
public final class Residents {
    private final Scheduler clock;
    private final DigestMap slotOfSecond = new DigestMap();
    private final IndexedHeap slotsBySecond = new IndexedHeap();
    private final IntStack unusedSlots = new IntStack();
    private long[] expiringBytes = new long[16];
    private final LiveBytes live;

    public Residents(Scheduler clock) {
        this.clock = clock;
        this.live = new LiveBytes(clock);
    }

    /** An object arrives, or with a negative size leaves. */
    public void add(int size, int expirySecond) {
        long nowNs = clock.traceNs();
        expireUntil(nowNs);
        if (expirySecond == Item.NEVER) {
            live.add(size, nowNs);
        } else if (expirySecond * Scheduler.NANOS_PER_SECOND > nowNs) {
            int slot = slotOf(expirySecond);
            expiringBytes[slot] += size;
            live.add(size, nowNs);
        }
    }

    private int slotOf(int second) {
        int slot = (int) slotOfSecond.get(Hashing.mix(second)) - 1;
        if (slot < 0) {
            slot = unusedSlots.isEmpty() ? slotsBySecond.size() : unusedSlots.pop();
            if (slot == expiringBytes.length) {
                expiringBytes = Arrays.copyOf(expiringBytes, 2 * slot);
            }
            slotOfSecond.put(Hashing.mix(second), slot + 1L);
            slotsBySecond.put(slot, second * Scheduler.NANOS_PER_SECOND);
        }
        return slot;
    }

    private void expireUntil(long nowNs) {
        while (slotsBySecond.firstKey() <= nowNs) {
            long expiryNs = slotsBySecond.firstKey();
            slotOfSecond.remove(Hashing.mix(expiryNs / Scheduler.NANOS_PER_SECOND));
            int slot = slotsBySecond.poll();
            live.add(-expiringBytes[slot], expiryNs);
            expiringBytes[slot] = 0;
            unusedSlots.push(slot);
        }
    }

    public void report(Readings readings) {
        expireUntil(clock.traceNs());
        live.report(readings);
    }
}
