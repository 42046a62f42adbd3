package flashbed.trace.internal.read;

/** Arithmetic on 64-bit ids and random numbers. */
public final class Bits {
    /** 2^64 divided by the golden ratio: its multiples lie as far apart as multiples can. */
    public static final long GOLDEN = 0x9E3779B97F4A7C15L;

    private Bits() {}

    /** SplitMix64's finalizer (Steele, Lea and Flood, 2014). It is one to one. */
    public static long mix(long x) {
        x = (x ^ (x >>> 30)) * 0xBF58476D1CE4E5B9L;
        x = (x ^ (x >>> 27)) * 0x94D049BB133111EBL;
        return x ^ (x >>> 31);
    }

    /** Maps random bits evenly onto 0 to {@code bound - 1}, by the high ones. */
    public static long below(long bits, long bound) {
        return Math.multiplyHigh(bits >>> 1, bound << 1);
    }
}
