package flashbed.cache.internal.winnow;

import flashbed.cache.parts.DigestMap;
import flashbed.cache.parts.Hashing;

/**
 * The table of the {@link History}: entries of 32 bits in buckets of eight. A key is known by its bucket and by a tag in
 * the top 11 bits of its entry, so about one new key in 250 is taken for another. An empty place holds 0.
 */
final class Buckets {
    static final int WAYS = 8;
    static final int BUCKET_BYTES = WAYS * Integer.BYTES;
    static final int TAG_SHIFT = 21;
    static final int NONE = -1;

    private static final int TAG_MASK = (1 << 11) - 1;

    /** Unused longs that, with the array's header, keep each bucket within one cache line. */
    private static final int PADDING = 2;

    // Tags are compared four at a time, in lanes of 16 bits.
    private static final long LANES = 0x0001_0001_0001_0001L;
    private static final long EVEN_LANES = 0x0000_07ff_0000_07ffL;

    private final int buckets;
    private final int[] wanted = new int[DigestMap.TOUCHED_AT_ONCE];

    /** Two entries to a long. Made when first used, since a cache is also built only to check its settings. */
    private long[] pairs = {};

    @SuppressWarnings("UnusedVariable") // Keeps the compiler from removing the loads of prefetch().
    private long touched;

    Buckets(int buckets) {
        this.buckets = buckets;
    }

    int places() {
        return buckets * WAYS;
    }

    /** Must come before {@link #get} and {@link #set}, unless {@link #find} has. */
    void open() {
        if (pairs.length == 0) {
            pairs = new long[wordOf(places())];
        }
    }

    int get(int place) {
        return (int) (pairs[wordOf(place)] >>> (place << 5));
    }

    void set(int place, int entry) {
        pairs[wordOf(place)] ^= Integer.toUnsignedLong(get(place) ^ entry) << (place << 5);
    }

    private static int wordOf(int place) {
        return PADDING + (place >> 1);
    }

    /** Bucket and tag come from the digest that the log's index keeps, so that it can ask after its objects. */
    int firstPlace(long key) {
        return (int) Hashing.scale(key & Index.DIGEST_MASK, buckets) * WAYS;
    }

    /** Never 0. */
    static int tag(long key) {
        return Math.max(1, (int) (key >>> (Long.SIZE - Index.DIGEST_BITS)) & TAG_MASK);
    }

    /** The one place that has the key's tag, or {@link #NONE}. */
    int find(long key) {
        open();
        int first = firstPlace(key);
        int word = wordOf(first);
        long tags = tag(key) * LANES;
        long matches =
                matching(pairs[word], pairs[word + 2], tags) | matching(pairs[word + 1], pairs[word + 3], tags) << 2;
        // Bits 0, 16, 32 and 48 stand for ways 0, 4, 1 and 5, and the bits two above them for ways 2, 6, 3 and 7.
        int bit = Long.numberOfTrailingZeros(matches);
        return matches == 0 ? NONE : first + (bit >> 5 | (bit >> 2 & 4) | (bit & 2));
    }

    /** The lowest bit of each lane whose tag is the one wanted. */
    private static long matching(long pair, long otherPair, long tags) {
        long lanes = (pair >>> TAG_SHIFT & EVEN_LANES) | (otherPair >>> TAG_SHIFT & EVEN_LANES) << 16;
        return ((LANES << 11) - (lanes ^ tags)) >>> 11 & LANES;
    }

    /** For at most {@link DigestMap#TOUCHED_AT_ONCE} ids. The loads have a loop of their own, so that more overlap. */
    void prefetch(long[] ids, int from, int to) {
        open();
        int count = Math.min(wanted.length, to - from);
        for (int i = 0; i < count; i++) {
            wanted[i] = wordOf(firstPlace(Hashing.mix(ids[from + i])));
        }
        long sum = 0;
        for (int i = 0; i < count; i++) {
            sum += pairs[wanted[i]];
        }
        touched = sum;
    }
}
