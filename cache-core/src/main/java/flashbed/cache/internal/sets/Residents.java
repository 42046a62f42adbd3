package flashbed.cache.internal.sets;

import flashbed.cache.internal.DigestMap;
import flashbed.cache.internal.Hashing;
import flashbed.cache.spi.Item;
import flashbed.cache.spi.Metric;
import flashbed.cache.spi.Readings;
import flashbed.device.internal.collect.IndexedHeap;
import flashbed.device.internal.collect.IntStack;
import flashbed.device.internal.time.Scheduler;
import java.util.Arrays;

/**
 * Sums the live bytes on flash over time, for a cache that leaves expired objects where they lie. It keeps the bytes
 * that expire in each coming second, and stops counting them then.
 */
final class Residents {
    private final Scheduler clock;
    private final DigestMap slotOfSecond = new DigestMap();
    private final IndexedHeap slotsBySecond = new IndexedHeap();
    private final IntStack unusedSlots = new IntStack();
    private long[] expiringBytes = new long[16];
    private long bytes;
    private long sinceNs;
    private double byteNanos;

    Residents(Scheduler clock) {
        this.clock = clock;
    }

    /** An object arrives, or with a negative size leaves. */
    void add(int size, int expirySecond) {
        long nowNs = clock.nowNs();
        if (nowNs != sinceNs) {
            expireUntil(nowNs);
            sumUntil(nowNs);
        }
        if (expirySecond == Item.NEVER) {
            bytes += size;
        } else if (expirySecond * Scheduler.NANOS_PER_SECOND > nowNs) {
            int slot = slotOf(expirySecond);
            expiringBytes[slot] += size;
            bytes += size;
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
            sumUntil(slotsBySecond.firstKey());
            slotOfSecond.remove(Hashing.mix(sinceNs / Scheduler.NANOS_PER_SECOND));
            int slot = slotsBySecond.poll();
            bytes -= expiringBytes[slot];
            expiringBytes[slot] = 0;
            unusedSlots.push(slot);
        }
    }

    private void sumUntil(long timeNs) {
        byteNanos += (double) bytes * (double) (timeNs - sinceNs);
        sinceNs = timeNs;
    }

    void report(Readings readings) {
        expireUntil(clock.nowNs());
        readings.add(Metric.LIVE_BYTE_SECONDS, (byteNanos + (double) bytes * (double) (clock.nowNs() - sinceNs)) / 1e9);
    }
}
