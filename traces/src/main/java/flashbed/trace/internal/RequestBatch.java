package flashbed.trace.internal;

import flashbed.trace.Op;
import org.jspecify.annotations.Nullable;

/** Requests as parallel arrays, of which the first {@link #count} places are filled. Batches are reused. */
public final class RequestBatch {
    public static final int CAPACITY = 4096;

    /** Arrival times. A {@link TraceStream} starts them at 0 and never lets them fall. */
    public final long[] timesNs = new long[CAPACITY];

    /** Key ids: any 64 bits, not necessarily well mixed. */
    public final long[] ids = new long[CAPACITY];

    /** {@link Op} codes. Only rows as they are written have {@link Op#MODIFY}; a replay sees {@link Op#REPLACE}. */
    public final byte[] ops = new byte[CAPACITY];

    /** Key sizes in bytes; 0 where the format has none. */
    public final int[] keySizes = new int[CAPACITY];

    /** Value sizes in bytes. On a get, 0 means that the trace does not know it, so a miss inserts nothing. */
    public final long[] valueSizes = new long[CAPACITY];

    /** In a replay, how long after the second of its arrival what the request stores expires; 0 for never. */
    public final int[] ttlSeconds = new int[CAPACITY];

    /** What a block trace adds; null in a key-value trace. */
    public @Nullable Pages pages;

    public int count;

    /** Set only if no request has a TTL or is an {@link Op#MODIFY}, which saves looking. */
    boolean ignoresExpiry;

    /** In a block trace, each place of a batch is one page of a block request. These arrays tell of that request. */
    public static final class Pages {
        /**
         * Whether the page belongs to the same block request as the page before it, which for place 0 is the last of
         * the batch before. The pages of a request have one arrival time and one operation.
         */
        public final boolean[] continues = new boolean[CAPACITY];

        /** How many of the request's own bytes lie in the page. */
        public final long[] bytes = new long[CAPACITY];

        /** Volumes are numbered from 0 in order of first use, before any sampling. */
        public final int[] volumes = new int[CAPACITY];
    }

    /** Whether request {@code i} gives its object's size: a write, or a get of more than 0 bytes. */
    public boolean isSized(int i) {
        return ops[i] == Op.GET ? valueSizes[i] > 0 : ops[i] != Op.DELETE;
    }

    /** Whether place {@code i} is a further page of the block request before it. */
    public boolean continues(int i) {
        return pages != null && pages.continues[i];
    }

    Pages withPages() {
        if (pages == null) {
            pages = new Pages();
        }
        return pages;
    }

    /** Takes all of {@code other} but its times. */
    void copyRequests(RequestBatch other) {
        count = other.count;
        ignoresExpiry = other.ignoresExpiry;
        System.arraycopy(other.ids, 0, ids, 0, count);
        System.arraycopy(other.ops, 0, ops, 0, count);
        System.arraycopy(other.keySizes, 0, keySizes, 0, count);
        System.arraycopy(other.valueSizes, 0, valueSizes, 0, count);
        System.arraycopy(other.ttlSeconds, 0, ttlSeconds, 0, count);
        if (other.pages == null) {
            pages = null;
        } else {
            Pages own = withPages();
            System.arraycopy(other.pages.continues, 0, own.continues, 0, count);
            System.arraycopy(other.pages.bytes, 0, own.bytes, 0, count);
            System.arraycopy(other.pages.volumes, 0, own.volumes, 0, count);
        }
    }

    /** Puts request {@code from} of {@code other} in place {@code to}. */
    public void set(int to, RequestBatch other, int from) {
        timesNs[to] = other.timesNs[from];
        ids[to] = other.ids[from];
        ops[to] = other.ops[from];
        keySizes[to] = other.keySizes[from];
        valueSizes[to] = other.valueSizes[from];
        ttlSeconds[to] = other.ttlSeconds[from];
        if (other.pages != null) {
            Pages own = withPages();
            own.continues[to] = other.pages.continues[from];
            own.bytes[to] = other.pages.bytes[from];
            own.volumes[to] = other.pages.volumes[from];
        }
    }
}
