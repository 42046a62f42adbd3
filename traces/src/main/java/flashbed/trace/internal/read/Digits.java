package flashbed.trace.internal.read;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.math.BigDecimal;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** Reads decimal numbers eight bytes at a time. An array must have {@link #PADDING} bytes after its last number. */
final class Digits {
    static final int PADDING = Long.BYTES;
    static final long EACH_BYTE = 0x0101010101010101L;
    static final int MAX_SIGNED_DIGITS = 19;

    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long EIGHT_DIGITS = 100_000_000;

    /** Spreadsheets show a number of more digits than this with an exponent, and save what they show. */
    private static final int SPREADSHEET_DIGITS = 11;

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

    /** {@code value * unit}, or a negative number if that overflows or {@code value} is negative. */
    static long times(long value, long unit) {
        return Math.multiplyHigh(value, unit) == 0 ? value * unit : -1;
    }

    /**
     * A decimal that may have a fraction or an exponent, times {@code unit}, which is a power of ten; or a negative
     * number. What is left of the fraction is cut off or, with {@code exact}, must be 0.
     */
    static long scaled(byte[] bytes, int start, int end, long unit, boolean exact) {
        int point = start;
        while (point < end && bytes[point] != '.') {
            point++;
        }
        long value = times(parse(bytes, start, point), unit);
        long place = unit;
        for (int at = point + 1; at < end && value >= 0; at++) {
            int digit = bytes[at] - '0';
            place /= 10;
            value = digit < 0 || digit > 9 || (exact && place == 0 && digit != 0) ? -1 : value + digit * place;
        }
        return value >= 0
                ? value
                : withExponent(new String(bytes, start, end - start, StandardCharsets.ISO_8859_1), unit, exact);
    }

    /** Python writes 1e-05 and R 1e+05. A spreadsheet's 1.28166E+17 has lost digits, and is refused. */
    private static long withExponent(String text, long unit, boolean exact) {
        if (!text.matches("\\d(\\.\\d{1,20})?[eE][+-]?\\d{1,2}")) {
            return -1;
        }
        BigDecimal number = new BigDecimal(text);
        boolean rounded = number.scale() < 0 && number.precision() - number.scale() > SPREADSHEET_DIGITS;
        BigDecimal value = number.multiply(BigDecimal.valueOf(unit));
        boolean fits = value.toBigInteger().bitLength() < Long.SIZE
                && !(exact && value.stripTrailingZeros().scale() > 0);
        return fits && !rounded ? value.longValue() : -1;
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
