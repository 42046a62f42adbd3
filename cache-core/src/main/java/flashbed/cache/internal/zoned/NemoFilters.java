package flashbed.cache.internal.zoned;

import flashbed.cache.parts.Hashing;
import java.nio.ByteBuffer;
import java.util.BitSet;

/**
 * A Bloom filter for each set of some consecutive groups; one index page holds a set's filters for all of them. They are
 * interleaved, a word for each bit position, so that one probe tests every group.
 */
final class NemoFilters {
    static final int MOST_GROUPS = 50;

    /** Ten hashes and 14.4 bits for each object let one absent key in a thousand through. */
    private static final int HASHES = 10;

    private static final double BITS_PER_OBJECT = 14.4;

    /** False positives rise with about this power of a filter's load, so the fuller sets count for more. */
    private static final double LOAD_POWER = 7;

    final long firstGroup;

    /** Where the index pages start in the ring, once they have been written. */
    long firstPosition = Ring.NOWHERE;

    int groups;

    private final int bits;
    private final long[][] words;

    /** Sized for the objects that the sets of the first group have, as far as a page allows. */
    NemoFilters(NemoGroup first, int sets, int mostBits) {
        double sum = 0;
        for (int set = 0; set < sets; set++) {
            sum += StrictMath.pow(first.starts[set + 1] - first.starts[set], LOAD_POWER);
        }
        double objectsPerSet = StrictMath.pow(sum / sets, 1 / LOAD_POWER);
        this.firstGroup = first.number;
        this.bits = (int) Math.max(HASHES, Math.min(mostBits, Math.ceil(objectsPerSet * BITS_PER_OBJECT)));
        this.words = new long[sets][bits];
    }

    /** Adds a key to the newest group. */
    void add(int set, long id) {
        long hash = Hashing.mix(Hashing.mix(id));
        for (int i = 0; i < HASHES; i++) {
            words[set][bitOf(hash)] |= 1L << (groups - 1);
            hash = next(hash);
        }
    }

    /** A bit for each group that may have the key, from the first in bit 0. */
    long matches(int set, long id) {
        long[] filters = words[set];
        long hash = Hashing.mix(Hashing.mix(id));
        long matches = -1;
        for (int i = 0; i < HASHES; i++) {
            matches &= filters[bitOf(hash)];
            hash = next(hash);
        }
        return matches;
    }

    private int bitOf(long hash) {
        return (int) (((hash >>> Integer.SIZE) * bits) >>> Integer.SIZE);
    }

    private static long next(long hash) {
        return hash * 0x9e37_79b9_7f4a_7c15L + 1;
    }

    /** The size of one set's filters for this many groups. */
    long bytesFor(int groupCount) {
        return ((long) bits * groupCount + 7) / 8;
    }

    /** Lays out a set's index page. */
    void write(int set, ByteBuffer page) {
        var packed = new BitSet();
        for (int bit = 0; bit < bits; bit++) {
            for (int group = 0; group < groups; group++) {
                packed.set(bit * groups + group, (words[set][bit] >>> group & 1) != 0);
            }
        }
        page.put(0, new byte[page.limit()]).put(0, packed.toByteArray());
    }
}
