package flashbed.trace.internal;

import flashbed.trace.internal.read.Bits;

/**
 * A map from any long to a long that is not 0, at 21 to 43 bytes an entry. It is many small tables, so that growing
 * never needs much more memory than it has.
 */
public final class LongMap {
    private static final int TABLE_BITS = 8;

    /** Two longs a slot: the key's hash, which is one to one, and the value. */
    private final long[][] tables = new long[1 << TABLE_BITS][4];

    private final int[] sizes = new int[1 << TABLE_BITS];

    /** The value, or 0 if there is none. */
    public long get(long key) {
        long hash = Bits.mix(key);
        long[] slots = tables[(int) (hash >>> -TABLE_BITS)];
        return slots[find(slots, hash) + 1];
    }

    /** Returns the value before, or 0. */
    public long put(long key, long value) {
        long hash = Bits.mix(key);
        int table = (int) (hash >>> -TABLE_BITS);
        long[] slots = tables[table];
        int at = find(slots, hash);
        long before = slots[at + 1];
        slots[at] = hash;
        slots[at + 1] = value;
        if (before == 0 && ++sizes[table] > slots.length / 8 * 3) {
            tables[table] = grown(slots);
        }
        return before;
    }

    private static int find(long[] slots, long hash) {
        int mask = slots.length - 2;
        int at = (int) hash & mask;
        while (slots[at + 1] != 0 && slots[at] != hash) {
            at = (at + 2) & mask;
        }
        return at;
    }

    private static long[] grown(long[] old) {
        long[] slots = new long[2 * old.length];
        for (int at = 0; at < old.length; at += 2) {
            if (old[at + 1] != 0) {
                System.arraycopy(old, at, slots, find(slots, old[at]), 2);
            }
        }
        return slots;
    }
}
