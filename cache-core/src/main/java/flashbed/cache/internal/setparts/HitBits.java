package flashbed.cache.internal.setparts;

/**
 * RRIParoo's DRAM: a bit for each position of a set, which says that its object was hit since the set was written. Bit
 * 0 is the last position. With more objects than bits, those at the front, which would be evicted last, go without.
 */
public final class HitBits {
    private final int bitsPerSet;
    private final long[] words;

    public HitBits(int sets, int bitsPerSet) {
        this.bitsPerSet = bitsPerSet;
        this.words = new long[bitsPerSet == 0 ? 0 : sets];
    }

    public void mark(int set, int bit) {
        if (bit < bitsPerSet) {
            words[set] |= 1L << bit;
        }
    }

    /** The position is gone, and those before it move up. */
    public void remove(int set, int bit) {
        if (bit < bitsPerSet) {
            long below = (1L << bit) - 1;
            words[set] = (words[set] & below) | (words[set] >>> 1 & ~below);
        }
    }

    public long of(int set) {
        return bitsPerSet == 0 ? 0 : words[set];
    }

    public void clear(int set) {
        if (bitsPerSet > 0) {
            words[set] = 0;
        }
    }

    public long bytes(int sets) {
        return ((long) sets * bitsPerSet + 7) / 8;
    }
}
