package flashbed.cache.internal.setparts;

/** An object's RRIP value (8 bits), size (24) and expiry (32) in one long, as a saved cache also has them. */
final class Header {
    private static final int RANK_SHIFT = 56;
    private static final int SIZE_MASK = (1 << 24) - 1;

    private Header() {}

    static long of(int rank, int size, int expirySecond) {
        return (long) rank << RANK_SHIFT | (long) size << 32 | Integer.toUnsignedLong(expirySecond);
    }

    static long withRank(long header, int rank) {
        return (long) rank << RANK_SHIFT | (header & ((1L << RANK_SHIFT) - 1));
    }

    static int rank(long header) {
        return (int) (header >>> RANK_SHIFT);
    }

    static int size(long header) {
        return (int) (header >>> 32) & SIZE_MASK;
    }

    static int expirySecond(long header) {
        return (int) header;
    }
}
