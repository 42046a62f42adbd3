package flashbed.memcached.internal;

import io.netty.buffer.ByteBuf;

/** Unsigned 64-bit numbers as ASCII digits. */
final class Decimals {
    private static final long LARGEST_TENTH = Long.divideUnsigned(-1, 10);

    private Decimals() {}

    /** Whether the bytes are one or more digits of a number under 2⁶⁴. */
    static boolean isNumber(byte[] bytes, int from, int to) {
        long number = 0;
        for (int i = from; i < to; i++) {
            int digit = bytes[i] - '0';
            long next = number * 10 + digit;
            if (digit < 0
                    || digit > 9
                    || Long.compareUnsigned(number, LARGEST_TENTH) > 0
                    || Long.compareUnsigned(next, digit) < 0) {
                return false;
            }
            number = next;
        }
        return to > from;
    }

    /** Of bytes that {@link #isNumber} accepts. */
    static long parse(byte[] bytes, int from, int to) {
        long number = 0;
        for (int i = from; i < to; i++) {
            number = number * 10 + (bytes[i] - '0');
        }
        return number;
    }

    static void write(long number, ByteBuf out) {
        long tens = (number >>> 1) / 5;
        if (tens > 0) {
            write(tens, out);
        }
        out.writeByte('0' + (int) (number - tens * 10));
    }
}
