package flashbed.cache.internal.sets;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The objects of one set while it is being rewritten, and where the bytes of each can be found. */
final class Entries {
    private long[] ids = new long[64];
    private int[] sizes = new int[64];
    private int[] expiries = new int[64];
    private int[] ranks = new int[64];
    private int[] offsets = new int[64];
    private int[] tags = new int[64];
    private @Nullable ByteBuffer[] sources = new ByteBuffer[64];
    private int count;

    int count() {
        return count;
    }

    void clear() {
        count = 0;
    }

    /**
     * @param rank its RRIP value; 0 under FIFO
     * @param tag for the caller, to know the entry again
     */
    void add(long id, int size, int expirySecond, int rank, int tag) {
        if (count == ids.length) {
            ids = Arrays.copyOf(ids, 2 * count);
            sizes = Arrays.copyOf(sizes, 2 * count);
            expiries = Arrays.copyOf(expiries, 2 * count);
            ranks = Arrays.copyOf(ranks, 2 * count);
            offsets = Arrays.copyOf(offsets, 2 * count);
            tags = Arrays.copyOf(tags, 2 * count);
            sources = Arrays.copyOf(sources, 2 * count);
        }
        ids[count] = id;
        sizes[count] = size;
        expiries[count] = expirySecond;
        ranks[count] = rank;
        tags[count] = tag;
        count++;
    }

    /** Says where the stored form of the entry last added is, header first. */
    void storedAt(@Nullable ByteBuffer source, int offset) {
        // On sim every source is null, and storing a reference costs more than looking at it.
        if (source != null || sources[count - 1] != null) {
            sources[count - 1] = source;
            offsets[count - 1] = offset;
        }
    }

    void add(Entries from, int entry) {
        add(from.ids[entry], from.sizes[entry], from.expiries[entry], from.ranks[entry], from.tags[entry]);
        storedAt(from.sources[entry], from.offsets[entry]);
    }

    long id(int entry) {
        return ids[entry];
    }

    int size(int entry) {
        return sizes[entry];
    }

    int expirySecond(int entry) {
        return expiries[entry];
    }

    int rank(int entry) {
        return ranks[entry];
    }

    void setRank(int entry, int rank) {
        ranks[entry] = rank;
    }

    int tag(int entry) {
        return tags[entry];
    }

    @Nullable
    ByteBuffer source(int entry) {
        return sources[entry];
    }

    int offset(int entry) {
        return offsets[entry];
    }
}
