package flashbed.cache.internal;

import java.util.ArrayDeque;
import java.util.Arrays;

/**
 * An open-addressed map from well-mixed longs to non-zero longs.
 *
 * <p>The table is a row of equal chunks, so it can pass 2³¹ entries. Entries lie in nearly the order of their keys, so
 * growing is one sequential pass in which each emptied chunk becomes part of the new table: it leaves no garbage, and
 * never needs both tables at once.
 */
public final class DigestMap {
    public static final long ABSENT = 0;

    private static final int SHIFT = 14;
    private static final int MASK = (1 << SHIFT) - 1;
    /** Up to this many slots (64 MiB) the table is kept sparse for speed; past it, dense for memory. */
    private static final long SMALL = 1 << 22;

    private long[][] chunks = {new long[2 << SHIFT]};
    private long capacity = 1 << SHIFT;
    private long limit = capacity / 2;
    private long size;

    @SuppressWarnings("UnusedVariable") // Keeps the compiler from removing the loads of touch().
    private long touched;

    public long size() {
        return size;
    }

    public long get(long key) {
        for (long slot = Hashing.scale(key, capacity); ; slot = next(slot)) {
            long[] chunk = chunks[(int) (slot >>> SHIFT)];
            int at = ((int) slot & MASK) << 1;
            long value = chunk[at + 1];
            if (chunk[at] == key || value == ABSENT) {
                return value;
            }
        }
    }

    /** Gives the value that the key had. */
    public long put(long key, long value) {
        for (long slot = Hashing.scale(key, capacity); ; slot = next(slot)) {
            long[] chunk = chunks[(int) (slot >>> SHIFT)];
            int at = ((int) slot & MASK) << 1;
            long old = chunk[at + 1];
            if (old == ABSENT || chunk[at] == key) {
                chunk[at] = key;
                chunk[at + 1] = value;
                if (old == ABSENT && ++size > limit) {
                    grow();
                }
                return old;
            }
        }
    }

    /** Gives the value that the key had. */
    public long remove(long key) {
        for (long slot = Hashing.scale(key, capacity); ; slot = next(slot)) {
            long[] chunk = chunks[(int) (slot >>> SHIFT)];
            int at = ((int) slot & MASK) << 1;
            long value = chunk[at + 1];
            if (value == ABSENT) {
                return ABSENT;
            }
            if (chunk[at] == key) {
                size--;
                closeGap(slot, chunk, at);
                return value;
            }
        }
    }

    /** Loads the slots of these ids, mixed and then masked, so that the processor fetches them side by side. */
    public void touch(long[] ids, int from, int to, long mask) {
        long sum = 0;
        for (int i = from; i < to; i++) {
            long slot = Hashing.scale(Hashing.mix(ids[i]) & mask, capacity);
            long[] chunk = chunks[(int) (slot >>> SHIFT)];
            int at = ((int) slot & MASK) << 1;
            // A probe often goes on to the next slot, which may begin another cache line.
            sum += chunk[at] + chunk[(at + 3) & (2 * MASK + 1)];
        }
        touched = sum;
    }

    /** Moves back the entries that probed past a removed one, so that no tombstone is needed. */
    private void closeGap(long removed, long[] removedChunk, int removedAt) {
        long[] gapChunk = removedChunk;
        int gapAt = removedAt;
        long distance = 1;
        for (long slot = next(removed); ; slot = next(slot), distance++) {
            long[] chunk = chunks[(int) (slot >>> SHIFT)];
            int at = ((int) slot & MASK) << 1;
            if (chunk[at + 1] == ABSENT) {
                gapChunk[gapAt + 1] = ABSENT;
                return;
            }
            long displacement = slot - Hashing.scale(chunk[at], capacity);
            if (displacement + (capacity & (displacement >> 63)) >= distance) {
                gapChunk[gapAt] = chunk[at];
                gapChunk[gapAt + 1] = chunk[at + 1];
                gapChunk = chunk;
                gapAt = at;
                distance = 0;
            }
        }
    }

    /** Wraps without a branch, which the compiler would take for dead until the first wrap and then recompile. */
    private long next(long slot) {
        return (slot + 1) & ((slot + 1 - capacity) >> 63);
    }

    private void grow() {
        long[][] old = chunks;
        chunks = new long[capacity < SMALL ? old.length * 2 : old.length + old.length / 4][];
        capacity = (long) chunks.length << SHIFT;
        limit = capacity < SMALL ? capacity / 2 : capacity / 4 * 3;
        var emptied = new ArrayDeque<long[]>();
        for (long[] chunk : old) {
            moveEntries(chunk, emptied);
            Arrays.fill(chunk, 0);
            emptied.push(chunk);
        }
        for (int i = 0; i < chunks.length; i++) {
            chunk(i, emptied);
        }
    }

    private void moveEntries(long[] source, ArrayDeque<long[]> emptied) {
        for (int from = 0; from < source.length; from += 2) {
            if (source[from + 1] == ABSENT) {
                continue;
            }
            for (long slot = Hashing.scale(source[from], capacity); ; slot = next(slot)) {
                long[] chunk = chunk((int) (slot >>> SHIFT), emptied);
                int at = ((int) slot & MASK) << 1;
                if (chunk[at + 1] == ABSENT) {
                    chunk[at] = source[from];
                    chunk[at + 1] = source[from + 1];
                    break;
                }
            }
        }
    }

    private long[] chunk(int index, ArrayDeque<long[]> emptied) {
        if (chunks[index] == null) {
            chunks[index] = emptied.isEmpty() ? new long[2 << SHIFT] : emptied.pop();
        }
        return chunks[index];
    }
}
