package flashbed.cache.parts;

/** Spreads key ids, which may be as regular as page numbers, over all 64 bits. */
public final class Hashing {
    private Hashing() {}

    /** One-to-one, so distinct ids stay distinct. It places keys in sets, and so is part of their stored format. */
    public static long mix(long id) {
        long bits = (id ^ 0x5bf0_3635_d1a4_86c9L) * 0x9e37_79b9_7f4a_7c15L;
        bits = (bits ^ (bits >>> 32)) * 0xd6e8_feb8_6659_fd93L;
        return bits ^ (bits >>> 32);
    }

    /** The id that {@link #mix} gives this value for. */
    public static long unmix(long mixed) {
        long bits = (mixed ^ (mixed >>> 32)) * 0xcfee_444d_8b59_a89bL;
        return ((bits ^ (bits >>> 32)) * 0xf1de_83e1_9937_733dL) ^ 0x5bf0_3635_d1a4_86c9L;
    }

    /** Maps the top bits of a mixed value evenly onto 0 to {@code range - 1}, keeping their order. */
    public static long scale(long mixed, long range) {
        return Math.multiplyHigh(mixed >>> 1, range << 1);
    }
}
