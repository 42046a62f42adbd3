package flashbed.trace.internal;

import flashbed.trace.Op;

/** Requests as parallel arrays, of which the first {@link #count} places are filled. Batches are reused. */
public final class RequestBatch {
    public static final int CAPACITY = 4096;

    /** Arrival times. A {@link TraceStream} starts them at 0 and never lets them fall. */
    public final long[] timesNs = new long[CAPACITY];

    /** Key ids: any 64 bits, not necessarily well mixed. */
    public final long[] ids = new long[CAPACITY];

    /** {@link Op} codes. */
    public final byte[] ops = new byte[CAPACITY];

    /** Key sizes in bytes; 0 where the format has none. */
    public final int[] keySizes = new int[CAPACITY];

    /** Value sizes in bytes. On a get, 0 means that the trace does not know it, so a miss inserts nothing. */
    public final long[] valueSizes = new long[CAPACITY];

    /** Times to live; 0 for never. */
    public final int[] ttlSeconds = new int[CAPACITY];

    public int count;

    /** Whether request {@code i} gives its object's size: a write, or a get of more than 0 bytes. */
    public boolean isSized(int i) {
        return ops[i] == Op.GET ? valueSizes[i] > 0 : ops[i] != Op.DELETE;
    }
}
