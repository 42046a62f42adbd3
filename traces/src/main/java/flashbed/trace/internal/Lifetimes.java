package flashbed.trace.internal;

import flashbed.trace.Op;
import flashbed.trace.RequestSink;
import flashbed.trace.internal.TraceOptions.Fills;

/**
 * A memcached that never evicts, and holds only when each key expires. It gives every request the TTL with which a
 * smaller cache must store the object, so that losing an object never lengthens its life.
 */
final class Lifetimes {
    private static final int NEVER = Integer.MAX_VALUE;

    /** A key's state has its last write's expiry in the low 31 bits, then this bit, then that write's TTL. */
    private static final long KNOWN = 1L << 31;

    private static final long DELETED = 1L << 63;

    private final Fills fills;
    private final LongMap states = new LongMap();

    Lifetimes(Fills fills) {
        this.fills = fills;
    }

    void resolve(RequestBatch batch) {
        for (int i = 0; i < batch.count; i++) {
            byte op = batch.ops[i];
            if (op != Op.GET || (fills != Fills.OFF && batch.valueSizes[i] > 0)) {
                long second = batch.timesNs[i] / RequestSink.SECOND_NS;
                batch.ttlSeconds[i] = apply(op, batch.ids[i], second, batch.ttlSeconds[i]);
            }
        }
    }

    private int apply(byte op, long id, long second, int rowTtl) {
        if (op == Op.SET) {
            return store(id, second, rowTtl);
        }
        long state = states.get(id);
        int expiry = (int) state & NEVER;
        boolean unexpired = expiry == NEVER || second < expiry;
        boolean present = unexpired && (state & DELETED) == 0;
        int left = unexpired && expiry != NEVER ? (int) (expiry - second) : 0;
        switch (op) {
            case Op.MODIFY -> {
                return left;
            }
            case Op.REPLACE -> {
                return present ? store(id, second, rowTtl) : rowTtl;
            }
            case Op.DELETE -> {
                if (present) {
                    states.put(id, state | DELETED);
                }
                return 0;
            }
            default -> {
                // A get or an add: only a cache that has lost the object stores while it is present here.
                if (present) {
                    return fills == Fills.ROW_TTL ? rowTtl : shorter(rowTtl, left);
                }
                if (op == Op.ADD || rowTtl > 0 || fills == Fills.ROW_TTL) {
                    return store(id, second, rowTtl);
                }
                if (unexpired) {
                    states.put(id, state & ~DELETED);
                    return left;
                }
                return store(id, second, (int) (state >>> 32) & NEVER);
            }
        }
    }

    private int store(long id, long second, int ttl) {
        states.put(id, KNOWN | (long) ttl << 32 | (ttl == 0 ? NEVER : Math.min(NEVER, second + ttl)));
        return ttl;
    }

    private static int shorter(int ttl, int other) {
        return ttl == 0 || other == 0 ? ttl + other : Math.min(ttl, other);
    }
}
