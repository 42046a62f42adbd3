package flashbed.cache.parts;

import java.util.ArrayDeque;
import java.util.Arrays;

/**
 * An open-addressed map from well-mixed longs to non-zero longs, with linear probing.
 *
 * <p>The table is a row of equal chunks, so it can pass 2³¹ entries. Entries lie in nearly the order of their keys, so
 * growing is one sequential pass in which each emptied chunk becomes part of the new table: it leaves no garbage, and
 * never needs both tables at once.
 *
 * <p>A probe starts at a group of four slots. The launcher aligns objects to 64 bytes, which makes a group one cache
 * line; without that the map is merely slower.
 */
public final class DigestMap {
    public static final long ABSENT = 0;
    /** How many keys are best touched together. */
    public static final int TOUCHED_AT_ONCE = 128;

    private static final int SHIFT = 20;
    private static final int CHUNK_SLOTS = 1 << SHIFT;
    private static final int GROUP_SLOTS = 4;
    /** Unused longs that, with the array's header, fill its first cache line. */
    private static final int PADDING = 6;
    /** Up to this many slots (64 MiB) the table is kept sparse for speed; past it, dense for memory. */
    private static final long SMALL = 1 << 22;

    private static final long LEAST = 1 << 10;

    private final long digestMask;
    private final long[][] touchedChunks = new long[TOUCHED_AT_ONCE][];
    private final int[] touchedOffsets = new int[TOUCHED_AT_ONCE];
    /** The last chunk or two that a growth empties wait here for the next. */
    private final ArrayDeque<long[]> emptied = new ArrayDeque<>();

    private long capacity = LEAST;
    /** A table smaller than a chunk is one short chunk. */
    private long[][] chunks = {newChunk(capacity)};

    private long limit = capacity / 4;
    private long size;

    @SuppressWarnings("UnusedVariable") // Keeps the compiler from removing the loads of touch().
    private long touched;

    public DigestMap() {
        this(-1L);
    }

    /**
     * Keys that agree in the top bits that {@code digestMask} has set share one entry, so putting or removing one removes
     * the other. Only {@link #get} tells them apart.
     */
    public DigestMap(long digestMask) {
        this.digestMask = digestMask;
    }

    public long size() {
        return size;
    }

    public long get(long key) {
        long home = homeOf(key);
        long[] chunk = chunkOf(home);
        int group = offsetOf(home);
        long last = chunk[group + 7];
        // A free slot may still show its old key, but has no value to add.
        long value = ifEqual(key, chunk[group], chunk[group + 1])
                | ifEqual(key, chunk[group + 2], chunk[group + 3])
                | ifEqual(key, chunk[group + 4], chunk[group + 5])
                | ifEqual(key, chunk[group + 6], last);
        if (last == ABSENT || value != ABSENT) {
            return value;
        }
        long slot = probe(key, home);
        return ifEqual(key, chunkOf(slot)[offsetOf(slot)], chunkOf(slot)[offsetOf(slot) + 1]);
    }

    /**
     * The key of the one entry that has this value, apart from the value's {@code ignoredBits} lowest bits.
     *
     * @param start the top bits of that key, followed by zeros; the more of them, the shorter the search
     */
    public long keyOf(long start, long value, int ignoredBits) {
        long slot = search(homeOf(start), value >>> ignoredBits, ignoredBits);
        return chunkOf(slot)[offsetOf(slot)];
    }

    private long search(long home, long wanted, int ignoredBits) {
        long slot = home;
        while (chunkOf(slot)[offsetOf(slot) + 1] >>> ignoredBits != wanted) {
            slot = next(slot);
            if (slot == home) {
                throw new IllegalArgumentException("No entry has that value");
            }
        }
        return slot;
    }

    /** The value if the keys are equal, or else 0; without a branch, since none here could be predicted. */
    private static long ifEqual(long key, long stored, long value) {
        long difference = key ^ stored;
        return value & (((difference - 1) & ~difference) >> 63);
    }

    /** Gives the value that the key had. */
    public long put(long key, long value) {
        long home = homeOf(key);
        long[] chunk = chunkOf(home);
        int at = offsetOf(home);
        if (hasRoom(chunk, at)) {
            at = find(key, chunk, at);
        } else {
            long slot = probe(key, home);
            chunk = chunkOf(slot);
            at = offsetOf(slot);
        }
        long old = chunk[at + 1];
        chunk[at] = key;
        chunk[at + 1] = value;
        if (old == ABSENT && ++size > limit) {
            grow();
        }
        return old;
    }

    /** Gives the value that the key had. */
    public long remove(long key) {
        long home = homeOf(key);
        long[] chunk = chunkOf(home);
        int group = offsetOf(home);
        if (!hasRoom(chunk, group)) {
            return removeFromCluster(probe(key, home));
        }
        return removeFromGroup(chunk, group, find(key, chunk, group));
    }

    /** Removes the entry whose key {@link #keyOf} would give, and gives its whole value. */
    public long remove(long start, long value, int ignoredBits) {
        long home = homeOf(start);
        long[] chunk = chunkOf(home);
        int group = offsetOf(home);
        long wanted = value >>> ignoredBits;
        int pastFirst = isSet(chunk[group + 1] >>> ignoredBits ^ wanted);
        int pastSecond = pastFirst & isSet(chunk[group + 3] >>> ignoredBits ^ wanted);
        int pastThird = pastSecond & isSet(chunk[group + 5] >>> ignoredBits ^ wanted);
        return pastThird == 0 && hasRoom(chunk, group)
                ? removeFromGroup(chunk, group, group + 2 * (pastFirst + pastSecond))
                : removeFromCluster(search(home, wanted, ignoredBits));
    }

    private long removeFromGroup(long[] chunk, int group, int at) {
        long value = chunk[at + 1];
        if (value != ABSENT) {
            size--;
            int last = group + 2 * (isSet(chunk[group + 3]) + isSet(chunk[group + 5]));
            chunk[at] = chunk[last];
            chunk[at + 1] = chunk[last + 1];
            chunk[last + 1] = ABSENT;
        }
        return value;
    }

    private long removeFromCluster(long slot) {
        long[] chunk = chunkOf(slot);
        long value = chunk[offsetOf(slot) + 1];
        if (value != ABSENT) {
            size--;
            closeGap(slot, chunk, offsetOf(slot));
        }
        return value;
    }

    /** A group fills from its start, so if its last slot is free, no probe has gone past it. */
    private static boolean hasRoom(long[] chunk, int group) {
        return chunk[group + 2 * GROUP_SLOTS - 1] == ABSENT;
    }

    /** Like {@link #probe} within a group that has room, and also without a branch. */
    private int find(long key, long[] chunk, int group) {
        int pastFirst = isSet((chunk[group] ^ key) & digestMask) & isSet(chunk[group + 1]);
        int pastSecond = pastFirst & isSet((chunk[group + 2] ^ key) & digestMask) & isSet(chunk[group + 3]);
        int pastThird = pastSecond & isSet((chunk[group + 4] ^ key) & digestMask) & isSet(chunk[group + 5]);
        return group + 2 * (pastFirst + pastSecond + pastThird);
    }

    /** 1 unless the word is 0. */
    private static int isSet(long word) {
        return (int) ((word | -word) >>> 63);
    }

    /** The key's slot, or else the free one in which it belongs. */
    private long probe(long key, long home) {
        for (long slot = home; ; slot = next(slot)) {
            long[] chunk = chunkOf(slot);
            int at = offsetOf(slot);
            if (chunk[at + 1] == ABSENT || ((chunk[at] ^ key) & digestMask) == 0) {
                return slot;
            }
        }
    }

    /** Loads the groups of these ids, once mixed, so that the processor fetches them side by side. */
    public void touch(long[] ids, int from, int to) {
        for (int start = from; start < to; start += TOUCHED_AT_ONCE) {
            int count = Math.min(TOUCHED_AT_ONCE, to - start);
            for (int i = 0; i < count; i++) {
                aim(i, Hashing.mix(ids[start + i]));
            }
            load(count);
        }
    }

    /** Like {@link #touch}, for at most {@link #TOUCHED_AT_ONCE} keys as they are. */
    public void touchKeys(long[] keys, int count) {
        for (int i = 0; i < count; i++) {
            aim(i, keys[i]);
        }
        load(count);
    }

    private void aim(int i, long key) {
        long home = homeOf(key);
        touchedChunks[i] = chunkOf(home);
        touchedOffsets[i] = offsetOf(home);
    }

    /** A loop of its own: the fewer instructions lie between the loads, the more of them overlap. */
    private void load(int count) {
        long sum = 0;
        for (int i = 0; i < count; i++) {
            sum += touchedChunks[i][touchedOffsets[i]];
        }
        touched = sum;
    }

    /** Moves back the entries that probed past a removed one, so that no tombstone is needed. */
    private void closeGap(long removed, long[] removedChunk, int removedAt) {
        long[] gapChunk = removedChunk;
        int gapAt = removedAt;
        long distance = 1;
        for (long slot = next(removed); ; slot = next(slot), distance++) {
            long[] chunk = chunkOf(slot);
            int at = offsetOf(slot);
            if (chunk[at + 1] == ABSENT) {
                gapChunk[gapAt + 1] = ABSENT;
                return;
            }
            long displacement = slot - homeOf(chunk[at]);
            if (displacement + (capacity & (displacement >> 63)) >= distance) {
                gapChunk[gapAt] = chunk[at];
                gapChunk[gapAt + 1] = chunk[at + 1];
                gapChunk = chunk;
                gapAt = at;
                distance = 0;
            }
        }
    }

    private long homeOf(long key) {
        return Hashing.scale(key & digestMask, capacity) & -GROUP_SLOTS;
    }

    private long[] chunkOf(long slot) {
        return chunks[(int) (slot >>> SHIFT)];
    }

    private static int offsetOf(long slot) {
        return PADDING + 2 * ((int) slot & (CHUNK_SLOTS - 1));
    }

    /** Wraps without a branch, which the compiler would take for dead until the first wrap and then recompile. */
    private long next(long slot) {
        return (slot + 1) & ((slot + 1 - capacity) >> 63);
    }

    private static long[] newChunk(long capacity) {
        return new long[PADDING + 2 * (int) Math.min(capacity, CHUNK_SLOTS)];
    }

    /** Shrinks a small table that has become nearly empty, so that it fits the processor's caches again. */
    void trim() {
        if (size < capacity / 32 && capacity > LEAST && capacity <= CHUNK_SLOTS) {
            resize(capacity / 4);
        }
    }

    private void grow() {
        resize(capacity < SMALL ? capacity * 4 : (long) (chunks.length + Math.max(1, chunks.length / 8)) << SHIFT);
    }

    private void resize(long slots) {
        long[][] old = chunks;
        boolean reusable = capacity >= CHUNK_SLOTS && slots > capacity;
        capacity = slots;
        chunks = new long[(int) Math.max(1, capacity >>> SHIFT)][];
        limit = capacity < SMALL ? capacity / 4 : capacity / 4 * 3;

        for (long[] chunk : old) {
            moveEntries(chunk);
            if (reusable) {
                Arrays.fill(chunk, 0);
                emptied.push(chunk);
            }
        }
        for (int i = 0; i < chunks.length; i++) {
            provide(i);
        }
    }

    private void moveEntries(long[] source) {
        for (int from = PADDING; from < source.length; from += 2) {
            if (source[from + 1] == ABSENT) {
                continue;
            }
            for (long slot = homeOf(source[from]); ; slot = next(slot)) {
                long[] chunk = provide((int) (slot >>> SHIFT));
                int at = offsetOf(slot);
                if (chunk[at + 1] == ABSENT) {
                    chunk[at] = source[from];
                    chunk[at + 1] = source[from + 1];
                    break;
                }
            }
        }
    }

    private long[] provide(int index) {
        if (chunks[index] == null) {
            chunks[index] = emptied.isEmpty() ? newChunk(capacity) : emptied.pop();
        }
        return chunks[index];
    }
}
