package flashbed.trace.internal.format;

import flashbed.trace.Op;
import flashbed.trace.RequestSink;
import flashbed.trace.TraceException;
import java.nio.ByteBuffer;

/** Fields that several binary formats share. */
final class Records {
    private Records() {}

    static long u32(ByteBuffer bytes, int at) {
        return Integer.toUnsignedLong(bytes.getInt(at));
    }

    static void atSecond(ByteBuffer bytes, int at, RequestSink out) {
        out.at(u32(bytes, at) * RequestSink.SECOND_NS, RequestSink.SECOND_NS);
    }

    /** A count of {@code unitNs} as nanoseconds. */
    static long timeNs(long units, long unitNs) {
        if (units < 0 || units > Long.MAX_VALUE / unitNs) {
            throw new TraceException("expected a time within 292 years of the clock's start, found " + units);
        }
        return units * unitNs;
    }

    /** An operation as libCacheSim numbers them. Twitter's binary traces use 1 to 11. */
    static byte op(long code, int min, int max) {
        if (code < min || code > max) {
            throw new TraceException("expected an operation from " + min + " to " + max + ", found " + code);
        }
        return switch ((int) code) {
            case 0, 1, 2, 12 -> Op.GET; // none, get, gets, read
            case 3, 13, 14 -> Op.SET; // set, write, update
            case 4 -> Op.ADD;
            case 9 -> Op.DELETE;
            case 5, 6 -> Op.REPLACE; // cas, replace
            default -> Op.MODIFY; // append, prepend, incr, decr
        };
    }
}
