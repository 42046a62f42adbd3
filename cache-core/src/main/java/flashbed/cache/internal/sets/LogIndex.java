package flashbed.cache.internal.sets;

import flashbed.cache.internal.Hashing;
import flashbed.device.internal.collect.IntStack;
import java.util.Arrays;

/**
 * KLog's index: a chain of entries for each set, so that one walk finds all of a set's waiting objects. An entry is a
 * number. It stays reserved, live or dead, until its segment is flushed.
 */
final class LogIndex {
    static final int END = 0;
    /** A real index keeps this much of a key's hash, and must read the object to be sure. */
    static final int TAG_BITS = 9;

    private static final int DEAD = -1;

    private final int[] heads;
    private final IntStack unused = new IntStack();
    long[] ids = new long[1024];
    int[] sizes = new int[1024];
    int[] expiries = new int[1024];
    /** The segment within its partition, and the offset within the segment. */
    int[] segments = new int[1024];

    int[] offsets = new int[1024];
    byte[] ranks = new byte[1024];
    boolean[] wasHit = new boolean[1024];
    private int[] next = new int[1024];
    private int count = 1;
    private int live;

    LogIndex(int sets) {
        this.heads = new int[sets];
    }

    static int tagOf(long id) {
        return (int) Hashing.mix(id) & ((1 << TAG_BITS) - 1);
    }

    int first(int set) {
        return heads[set];
    }

    int next(int entry) {
        return next[entry];
    }

    int find(int set, long id) {
        int entry = heads[set];
        while (entry != END && ids[entry] != id) {
            entry = next[entry];
        }
        return entry;
    }

    /** Adds an entry at the head of its set's chain. The caller says where it is stored. */
    int add(int set, long id, int size, int expirySecond, int rank) {
        int entry = unused.isEmpty() ? newEntry() : unused.pop();
        ids[entry] = id;
        sizes[entry] = size;
        expiries[entry] = expirySecond;
        ranks[entry] = (byte) rank;
        wasHit[entry] = false;
        next[entry] = heads[set];
        heads[set] = entry;
        live++;
        return entry;
    }

    private int newEntry() {
        if (count == ids.length) {
            int length = count + count / 2;
            ids = Arrays.copyOf(ids, length);
            sizes = Arrays.copyOf(sizes, length);
            expiries = Arrays.copyOf(expiries, length);
            segments = Arrays.copyOf(segments, length);
            offsets = Arrays.copyOf(offsets, length);
            ranks = Arrays.copyOf(ranks, length);
            wasHit = Arrays.copyOf(wasHit, length);
            next = Arrays.copyOf(next, length);
        }
        return count++;
    }

    boolean isLive(int entry) {
        return next[entry] != DEAD;
    }

    void unlink(int set, int entry) {
        if (heads[set] == entry) {
            heads[set] = next[entry];
        } else {
            int before = heads[set];
            while (next[before] != entry) {
                before = next[before];
            }
            next[before] = next[entry];
        }
        next[entry] = DEAD;
        live--;
    }

    /** Frees a dead entry. */
    void release(int entry) {
        unused.push(entry);
    }

    int liveEntries() {
        return live;
    }

    long unexpiredEntries(int nowSecond) {
        long found = 0;
        for (int entry = 1; entry < count; entry++) {
            found += isLive(entry) && expiries[entry] > nowSecond ? 1 : 0;
        }
        return found;
    }
}
