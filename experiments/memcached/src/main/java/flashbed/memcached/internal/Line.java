package flashbed.memcached.internal;

import io.netty.buffer.ByteBuf;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A command line as it arrives, and then a cursor over its words. */
final class Line {
    /** The longest line, with its end, that is not a get's. */
    static final int MAX_BYTES = 2048;

    static final int MAX_GET_BYTES = 1 << 20;

    private byte[] bytes = new byte[MAX_BYTES];
    private int length;
    private int wordStart;
    private int wordEnd;

    void clear() {
        if (bytes.length > MAX_BYTES) {
            bytes = new byte[MAX_BYTES];
        }
        length = 0;
    }

    boolean isEmpty() {
        return length == 0;
    }

    /** Takes more of the line. False if that makes it too long. */
    boolean append(ByteBuf in, int count) {
        if (count > MAX_GET_BYTES - length) {
            return false;
        }
        if (length + count > bytes.length) {
            bytes = Arrays.copyOf(bytes, Math.min(MAX_GET_BYTES, 2 * (length + count)));
        }
        in.readBytes(bytes, length, count);
        length += count;
        if (length <= MAX_BYTES) {
            return true;
        }
        Verb verb = verb();
        return verb != null && verb.isGet() && wordEnd < MAX_BYTES;
    }

    /** Drops the line feed, and a carriage return before it. */
    void dropEnd() {
        length -= length > 1 && bytes[length - 2] == '\r' ? 2 : 1;
    }

    /** Moves to the first word. */
    @Nullable
    Verb verb() {
        wordEnd = 0;
        next();
        return Verb.at(this);
    }

    /** Moves to the next word, if there is one. */
    boolean next() {
        int at = wordEnd;
        while (at < length && bytes[at] == ' ') {
            at++;
        }
        wordStart = at;
        while (at < length && bytes[at] != ' ') {
            at++;
        }
        wordEnd = at;
        return wordEnd > wordStart;
    }

    /** Makes {@link #next} give the current word again. */
    void back() {
        wordEnd = wordStart;
    }

    /** Where the cursor is, for {@link #moveTo}. */
    int position() {
        return wordEnd;
    }

    void moveTo(int position) {
        wordEnd = position;
    }

    int wordBytes() {
        return wordEnd - wordStart;
    }

    byte[] word() {
        return Arrays.copyOfRange(bytes, wordStart, wordEnd);
    }

    boolean wordIs(byte[] spelling) {
        return wordBytes() == spelling.length && wordStartsWith(spelling);
    }

    boolean wordStartsWith(byte[] start) {
        return Arrays.equals(bytes, wordStart, Math.min(wordEnd, wordStart + start.length), start, 0, start.length);
    }

    boolean isUnsigned() {
        return isSigned() && bytes[wordStart] != '-';
    }

    boolean isSigned() {
        return wordEnd > wordStart && Decimals.isNumber(bytes, firstDigit(), wordEnd);
    }

    /** The word's digits, without their sign. */
    long unsigned() {
        return Decimals.parse(bytes, firstDigit(), wordEnd);
    }

    /** The word as a number, or the nearest that a long holds. */
    long signed() {
        long size = unsigned() < 0 ? Long.MAX_VALUE : unsigned();
        return bytes[wordStart] == '-' ? -size : size;
    }

    private int firstDigit() {
        return bytes[wordStart] == '+' || bytes[wordStart] == '-' ? wordStart + 1 : wordStart;
    }
}
