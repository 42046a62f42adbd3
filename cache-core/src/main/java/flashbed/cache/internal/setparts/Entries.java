package flashbed.cache.internal.setparts;

import flashbed.cache.parts.BloomFilters;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The objects of one set while it is being rewritten, and where the bytes of each can be found. */
public final class Entries {
    /** The tag of an entry that was in the set before. */
    public static final int RESIDENT = -1;

    /** For each entry its id and its {@link Header}. */
    private long[] words = new long[128];

    private int[] tags = new int[64];
    private int[] offsets = new int[64];
    private @Nullable ByteBuffer[] sources = new ByteBuffer[64];
    /** False on {@code sim}, where there are no sources to keep track of. */
    private boolean hasBytes;

    private int count;

    public int count() {
        return count;
    }

    public void clear() {
        count = 0;
    }

    /**
     * @param rank its RRIP value; 0 under FIFO
     * @param tag for the caller, to know the entry again
     */
    public void add(long id, int size, int expirySecond, int rank, int tag) {
        add(id, Header.of(rank, size, expirySecond), tag);
    }

    public void add(Entries from, int entry) {
        add(from.words[2 * entry], from.words[2 * entry + 1], from.tags[entry]);
        if (from.hasBytes) {
            storedAt(count - 1, from.sources[entry], from.offsets[entry]);
        }
    }

    private void add(long id, long header, int tag) {
        if (count == tags.length) {
            grow(2 * count);
        }
        words[2 * count] = id;
        words[2 * count + 1] = header;
        tags[count++] = tag;
    }

    /** Becomes the {@code residents} whose ids and headers take turns in {@code stored}, from index {@code from} on. */
    public void copyFrom(long[] stored, int from, int residents) {
        if (residents > tags.length) {
            grow(2 * residents);
        }
        System.arraycopy(stored, from, words, 0, 2 * residents);
        Arrays.fill(tags, 0, residents, RESIDENT);
        count = residents;
    }

    /** The reverse of {@link #copyFrom}. */
    public void copyTo(long[] stored, int from) {
        System.arraycopy(words, 0, stored, from, 2 * count);
    }

    private void grow(int capacity) {
        words = Arrays.copyOf(words, 2 * capacity);
        tags = Arrays.copyOf(tags, capacity);
        offsets = Arrays.copyOf(offsets, capacity);
        sources = Arrays.copyOf(sources, capacity);
    }

    /** Takes one entry out, and keeps the order of the rest. */
    public void remove(int entry) {
        int after = --count - entry;
        System.arraycopy(words, 2 * entry + 2, words, 2 * entry, 2 * after);
        System.arraycopy(tags, entry + 1, tags, entry, after);
        if (hasBytes) {
            System.arraycopy(offsets, entry + 1, offsets, entry, after);
            System.arraycopy(sources, entry + 1, sources, entry, after);
        }
    }

    /** Says where the stored form of an entry is, header first. */
    public void storedAt(int entry, @Nullable ByteBuffer source, int offset) {
        hasBytes |= source != null;
        if (hasBytes) {
            sources[entry] = source;
            offsets[entry] = offset;
        }
    }

    public long id(int entry) {
        return words[2 * entry];
    }

    public int size(int entry) {
        return Header.size(words[2 * entry + 1]);
    }

    public int expirySecond(int entry) {
        return Header.expirySecond(words[2 * entry + 1]);
    }

    public int rank(int entry) {
        return Header.rank(words[2 * entry + 1]);
    }

    public void setRank(int entry, int rank) {
        words[2 * entry + 1] = Header.withRank(words[2 * entry + 1], rank);
    }

    public int tag(int entry) {
        return tags[entry];
    }

    @Nullable
    public ByteBuffer source(int entry) {
        return sources[entry];
    }

    public int offset(int entry) {
        return offsets[entry];
    }

    /** Makes these entries the only keys in the set's filter. */
    public void fill(BloomFilters filters, int set) {
        filters.clear(set);
        for (int entry = 0; entry < count; entry++) {
            filters.add(set, id(entry));
        }
    }
}
