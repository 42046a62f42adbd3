package flashbed.trace.internal;

/** Requests as parallel arrays, of which the first {@link #count} places are filled. Batches are reused. */
public final class RequestBatch {
    public static final int CAPACITY = 4096;

    /** Arrival times. A {@link TraceStream} starts them at 0 and never lets them fall. */
    public final long[] timesNs = new long[CAPACITY];

    /** Key ids: any 64 bits, not necessarily well mixed. */
    public final long[] ids = new long[CAPACITY];

    /** {@link flashbed.trace.Op} codes. */
    public final byte[] ops = new byte[CAPACITY];

    /** Key sizes in bytes; 0 where the format has none. */
    public final int[] keySizes = new int[CAPACITY];

    /** Value sizes in bytes. On a get, 0 means that the trace does not know it, so a miss inserts nothing. */
    public final long[] valueSizes = new long[CAPACITY];

    /** Times to live; 0 for never. */
    public final int[] ttlSeconds = new int[CAPACITY];

    public int count;
}
