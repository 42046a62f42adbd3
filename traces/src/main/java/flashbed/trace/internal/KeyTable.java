package flashbed.trace.internal;

import flashbed.trace.Op;
import flashbed.trace.internal.read.Bits;
import java.util.Arrays;

/**
 * What is known of each key, in bounded memory. While the keys fit, all are kept. After that, half are let go by hash
 * each time that the table fills, so that those left are a fair sample with their whole history (Gibbons, VLDB 2001).
 */
public final class KeyTable {
    /** Holds 6,291,456 keys. */
    public static final int MAX_SLOTS = 1 << 23;

    private static final long SALT = 0x6b65797461626c65L;
    private static final long PRESENT = 1L << 63;
    private static final long SIZED = 1L << 62;
    private static final long WRITTEN = 1L << 61;
    private static final long BYTES = WRITTEN - 1;

    private final int maxSlots;
    private final boolean countsRequests;

    /** Two longs a slot: the key's hash, then its flags and size. */
    private long[] slots = new long[0];

    private long[] requests = new long[0];
    private int keys;

    /** A key is kept if its hash starts with this many zero bits. */
    private int level;

    public KeyTable(int maxSlots, boolean countsRequests) {
        this.maxSlots = maxSlots;
        this.countsRequests = countsRequests;
        rebuild(Math.min(maxSlots, 1 << 12));
    }

    public void add(RequestBatch batch) {
        for (int i = 0; i < batch.count; i++) {
            long hash = Bits.mix(batch.ids[i] ^ SALT);
            if (Long.numberOfLeadingZeros(hash) < level) {
                continue;
            }
            int slot = find(hash);
            long state = slots[2 * slot + 1];
            boolean write = batch.ops[i] != Op.GET && batch.ops[i] != Op.DELETE;
            keys += state == 0 ? 1 : 0;
            if ((state & SIZED) == 0 && batch.isSized(i)) {
                state |= SIZED | (batch.keySizes[i] + batch.valueSizes[i]);
            }
            slots[2 * slot] = hash;
            slots[2 * slot + 1] = state | PRESENT | (write ? WRITTEN : 0);
            if (countsRequests) {
                requests[slot]++;
            }
            while (keys > capacity() / 4 * 3) {
                level += capacity() == maxSlots ? 1 : 0;
                rebuild(Math.min(maxSlots, 2 * capacity()));
            }
        }
    }

    private int capacity() {
        return slots.length / 2;
    }

    private int find(long hash) {
        int mask = capacity() - 1;
        int slot = (int) hash & mask;
        while (slots[2 * slot + 1] != 0 && slots[2 * slot] != hash) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    private void rebuild(int capacity) {
        long[] oldSlots = slots;
        long[] oldRequests = requests;
        slots = new long[2 * capacity];
        requests = new long[countsRequests ? capacity : 0];
        keys = 0;
        for (int old = 0; 2 * old < oldSlots.length; old++) {
            long hash = oldSlots[2 * old];
            if (oldSlots[2 * old + 1] != 0 && Long.numberOfLeadingZeros(hash) >= level) {
                int slot = find(hash);
                System.arraycopy(oldSlots, 2 * old, slots, 2 * slot, 2);
                if (countsRequests) {
                    requests[slot] = oldRequests[old];
                }
                keys++;
            }
        }
    }

    public TraceCensus census(long requestCount) {
        long bytes = 0;
        for (int at = 1; at < slots.length; at += 2) {
            bytes += slots[at] & BYTES;
        }
        return new TraceCensus(requestCount, Math.min(requestCount, (long) keys << level), bytes << level, level > 0);
    }

    /** How many keys were ever written; an estimate if the census is. */
    public long writtenKeys() {
        long written = 0;
        for (int at = 1; at < slots.length; at += 2) {
            written += (slots[at] & WRITTEN) == 0 ? 0 : 1;
        }
        return written << level;
    }

    /** The number of requests for each key that is kept, from fewest to most. */
    public long[] requestsByKey() {
        long[] counts = new long[keys];
        int filled = 0;
        for (long count : requests) {
            if (count > 0) {
                counts[filled++] = count;
            }
        }
        Arrays.sort(counts);
        return counts;
    }
}
