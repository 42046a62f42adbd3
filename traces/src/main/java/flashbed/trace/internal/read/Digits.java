package flashbed.trace.internal.read;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Reads decimal numbers eight bytes at a time. An array must have {@link #PADDING} bytes after its last number. */
final class Digits {
    static final int PADDING = Long.BYTES;
    static final long EACH_BYTE = 0x0101010101010101L;
    static final int MAX_SIGNED_DIGITS = 19;

    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long EIGHT_DIGITS = 100_000_000;

    private Digits() {}

    static long word(byte[] bytes, int at) {
        return (long) LONGS.get(bytes, at);
    }

    /** The number from {@code start} to {@code end}, or a negative one if that is not digits that fit a long. */
    static long parse(byte[] bytes, int start, int end) {
        int length = end - start;
        if (length <= 8) {
            return length <= 0 ? -1 : upToEight(bytes, start, length);
        }
        long low = upToEight(bytes, end - 8, 8);
        if (length <= 16) {
            long high = upToEight(bytes, start, length - 8);
            return (high | low) < 0 ? -1 : high * EIGHT_DIGITS + low;
        }
        long middle = upToEight(bytes, end - 16, 8);
        long high = length > MAX_SIGNED_DIGITS ? -1 : upToEight(bytes, start, length - 16);
        return (high | middle | low) < 0 ? -1 : (high * EIGHT_DIGITS + middle) * EIGHT_DIGITS + low;
    }

    private static long upToEight(byte[] bytes, int at, int length) {
        long digits = (word(bytes, at) ^ (EACH_BYTE * '0')) << (64 - 8 * length);
        if (((digits | (digits + EACH_BYTE * 6)) & ~(EACH_BYTE * 0x0f)) != 0) {
            return -1;
        }
        // Neighbours are joined into numbers of two digits, then four, then eight.
        digits = ((digits * (10 << 8 | 1)) >>> 8) & 0x00ff00ff00ff00ffL;
        digits = ((digits * (100 << 16 | 1)) >>> 16) & 0x0000ffff0000ffffL;
        return (digits * (10_000L << 32 | 1)) >>> 32;
    }
}
