package flashbed.cache.internal.setparts;

import flashbed.cache.parts.Hashing;
import flashbed.common.internal.collect.IntStack;
import java.util.Arrays;

/**
 * KLog's index: a chain of entries for each set, so that one walk finds all of a set's waiting objects. An entry is a
 * number. It stays reserved, live or dead, until its segment is flushed.
 */
public final class LogIndex {
    public static final int END = 0;
    /** A real index keeps this much of a key's hash, and must read the object to be sure. */
    public static final int TAG_BITS = 9;

    private static final int DEAD = -1;
    // An entry's fields lie together, so that it costs one cache miss.
    private static final int ID_LOW = 0;
    private static final int ID_HIGH = 1;
    private static final int NEXT = 2;
    private static final int SIZE = 3;
    private static final int EXPIRY = 4;
    private static final int SEGMENT = 5;
    private static final int OFFSET = 6;
    /** The tag, the RRIP value in seven bits, and in the lowest bit whether the object was hit. */
    private static final int USE = 7;

    private static final int TAG_SHIFT = 8;
    private static final long TAGS = -1L << Integer.SIZE;

    private static final int FIELDS = 8;
    private static final int CHUNK_SHIFT = 14;
    private static final int CHUNK_ENTRIES = 1 << CHUNK_SHIFT;

    /**
     * For each set, its first entry in the low half. The high half has a bit for each tag in the chain, modulo 32, which
     * spares most look-ups the walk.
     */
    private final long[] heads;

    private final IntStack unused = new IntStack();

    private int[][] chunks = {new int[CHUNK_ENTRIES * FIELDS]};
    private int count = 1;
    private int live;

    public LogIndex(int sets) {
        this.heads = new long[sets];
    }

    public static int tagOf(long id) {
        return (int) Hashing.mix(id) & ((1 << TAG_BITS) - 1);
    }

    public int first(int set) {
        return (int) heads[set];
    }

    /** Like {@link #first}, but may give {@link #END} instead if no entry of the chain has this key's tag. */
    public int firstFor(int set, long id) {
        return (heads[set] & bitOf(tagOf(id))) == 0 ? END : first(set);
    }

    private static long bitOf(int tag) {
        return 1L << (Integer.SIZE + tag % Integer.SIZE);
    }

    public int next(int entry) {
        return get(entry, NEXT);
    }

    public int find(int set, long id) {
        int entry = firstFor(set, id);
        while (entry != END && id(entry) != id) {
            entry = next(entry);
        }
        return entry;
    }

    /** Loads the heads of these sets' chains. */
    public long touchHeads(int[] sets, int count) {
        long sum = 0;
        for (int i = 0; i < count; i++) {
            sum += heads[sets[i]];
        }
        return sum;
    }

    /** Loads the first entries of these sets' chains. */
    public long touchFirst(int[] sets, int count) {
        long sum = 0;
        for (int i = 0; i < count; i++) {
            sum += next(first(sets[i]));
        }
        return sum;
    }

    /** Loads these entries. */
    public long touchEntries(IntStack entries, int from, int to) {
        long sum = 0;
        for (int i = from; i < to; i++) {
            sum += next(entries.get(i));
        }
        return sum;
    }

    /** Adds an entry at the head of its set's chain. The caller then says where it is {@link #place}d. */
    public int add(int set, long id, int size, int expirySecond, int rank) {
        int entry = unused.isEmpty() ? newEntry() : unused.pop();
        set(entry, ID_LOW, (int) id);
        set(entry, ID_HIGH, (int) (id >>> 32));
        set(entry, SIZE, size);
        set(entry, EXPIRY, expirySecond);
        set(entry, USE, tagOf(id) << TAG_SHIFT | rank << 1);
        set(entry, NEXT, first(set));
        heads[set] = (heads[set] & TAGS) | bitOf(tagOf(id)) | entry;
        live++;
        return entry;
    }

    private int newEntry() {
        if (count % CHUNK_ENTRIES == 0) {
            chunks = Arrays.copyOf(chunks, chunks.length + 1);
            chunks[chunks.length - 1] = new int[CHUNK_ENTRIES * FIELDS];
        }
        return count++;
    }

    /** @param segment within the partition; {@code offset} is within the segment */
    public void place(int entry, int segment, int offset) {
        set(entry, SEGMENT, segment);
        set(entry, OFFSET, offset);
    }

    /** Each hit takes one off the RRIP value. */
    public void countHit(int entry) {
        set(entry, USE, tag(entry) << TAG_SHIFT | Math.max(0, rank(entry) - 1) << 1 | 1);
    }

    public long id(int entry) {
        return (long) get(entry, ID_HIGH) << 32 | Integer.toUnsignedLong(get(entry, ID_LOW));
    }

    public int size(int entry) {
        return get(entry, SIZE);
    }

    public int expirySecond(int entry) {
        return get(entry, EXPIRY);
    }

    public int segment(int entry) {
        return get(entry, SEGMENT);
    }

    public int offset(int entry) {
        return get(entry, OFFSET);
    }

    public int tag(int entry) {
        return get(entry, USE) >> TAG_SHIFT;
    }

    public int rank(int entry) {
        return (get(entry, USE) & ((1 << TAG_SHIFT) - 1)) >> 1;
    }

    public boolean wasHit(int entry) {
        return (get(entry, USE) & 1) != 0;
    }

    public boolean isLive(int entry) {
        return next(entry) != DEAD;
    }

    public void unlink(int set, int entry) {
        long head = first(set) == entry ? next(entry) : first(set);
        for (int other = (int) head; other != END; other = next(other)) {
            if (next(other) == entry) {
                set(other, NEXT, next(entry));
            }
            head |= bitOf(tag(other));
        }
        heads[set] = head;
        set(entry, NEXT, DEAD);
        live--;
    }

    /** Frees a dead entry. */
    public void release(int entry) {
        unused.push(entry);
    }

    public int liveEntries() {
        return live;
    }

    public long unexpiredEntries(int nowSecond) {
        long found = 0;
        for (int entry = 1; entry < count; entry++) {
            found += isLive(entry) && expirySecond(entry) > nowSecond ? 1 : 0;
        }
        return found;
    }

    private int get(int entry, int field) {
        return chunks[entry >>> CHUNK_SHIFT][(entry & (CHUNK_ENTRIES - 1)) * FIELDS + field];
    }

    private void set(int entry, int field, int value) {
        chunks[entry >>> CHUNK_SHIFT][(entry & (CHUNK_ENTRIES - 1)) * FIELDS + field] = value;
    }
}
