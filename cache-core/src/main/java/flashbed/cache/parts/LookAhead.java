package flashbed.cache.parts;

import java.util.Arrays;

/**
 * Looks the keys of the coming requests up in a {@link DigestMap} all at once, and keeps the answers for their turn. The
 * processor cannot foretell whether a request hits, and recovers from a wrong guess sooner with the answer at hand.
 */
public final class LookAhead {
    private static final int MOST = DigestMap.TOUCHED_AT_ONCE;

    private final DigestMap map;
    private final long mask;
    private final long[] ids = new long[MOST];
    private final long[] keys = new long[MOST];
    private final long[] values = new long[MOST];
    /** A bit for each key that has changed since, by its top 12 bits. */
    private final long[] changes = new long[Long.SIZE];

    private int count;
    private int next;

    /** The map's keys are ids, mixed and then masked. Each that changes must pass through {@link #changing}. */
    public LookAhead(DigestMap map, long mask) {
        this.map = map;
        this.mask = mask;
    }

    /** Looks up the first {@link DigestMap#TOUCHED_AT_ONCE} of these ids, and gives how many that were. */
    public int foresee(long[] coming, int from, int to) {
        int length = Math.min(MOST, to - from);
        System.arraycopy(coming, from, ids, 0, length);
        for (int i = 0; i < length; i++) {
            keys[i] = Hashing.mix(ids[i]) & mask;
        }
        map.touchKeys(keys, length);
        for (int i = 0; i < length; i++) {
            values[i] = map.get(keys[i]);
        }
        Arrays.fill(changes, 0);
        next = 0;
        count = length;
        return length;
    }

    /** What was found for the id at this place among those foreseen. */
    public long foreseen(int place) {
        return values[place];
    }

    /** The id's present value. This is quickest for the foreseen ids in their order. */
    public long get(long id) {
        int i = next;
        if (i < count && ids[i] == id && !hasChanged(keys[i])) {
            next = i + 1;
            return values[i];
        }
        return getAfresh(id);
    }

    private long getAfresh(long id) {
        int i = next;
        while (i < count && ids[i] != id) {
            i++;
        }
        next = i < count ? i + 1 : next;
        return map.get(Hashing.mix(id) & mask);
    }

    /** Notes that a key is being put or removed, and gives it back. Its top 12 bits are enough. */
    public long changing(long key) {
        changes[(int) (key >>> 58)] |= 1L << (key >>> 52);
        return key;
    }

    private boolean hasChanged(long key) {
        return (changes[(int) (key >>> 58)] >>> (key >>> 52) & 1) != 0;
    }
}
