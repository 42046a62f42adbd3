package flashbed.trace;

/** What a request asks for. These are bytes, not an enum, so that a batch is all primitive arrays. */
public final class Op {
    public static final byte GET = 0;

    /** Stores always. */
    public static final byte SET = 1;

    /** Stores only if the key is absent. */
    public static final byte ADD = 2;

    /** Stores only if the key is present: memcached's replace and cas. */
    public static final byte REPLACE = 3;

    public static final byte DELETE = 4;

    /** Stores only if the key is present, and keeps its expiry: memcached's incr, decr, append and prepend. */
    public static final byte MODIFY = 5;

    private Op() {}
}
