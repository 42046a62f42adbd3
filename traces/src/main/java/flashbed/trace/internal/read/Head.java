package flashbed.trace.internal.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.StandardCharsets;

/** The start of an input's content, from which its format is told. */
public final class Head {
    static final int MAX_BYTES = 128 * 1024;

    private final byte[] bytes;

    Head(byte[] bytes) {
        this.bytes = bytes;
    }

    byte[] bytes() {
        return bytes;
    }

    /** Whether there is no more content than this. */
    boolean isWhole() {
        return bytes.length < MAX_BYTES;
    }

    /** Whether control characters are rare. Binary records have them in the high bytes of every number. */
    boolean isText() {
        int length = Math.min(bytes.length, 2048);
        int controls = 0;
        for (int i = 0; i < length; i++) {
            controls += isControl(bytes[i] & 0xff) ? 1 : 0;
        }
        return controls * 40 <= length;
    }

    static boolean isControl(int c) {
        return c < ' ' && c != '\t' && c != '\n' && c != '\r' && c != TextRow.DOS_END_OF_FILE;
    }

    /** Whether the bytes at {@code offset} are the characters of {@code magic}. */
    boolean has(int offset, String magic) {
        return bytes.length >= offset + magic.length()
                && new String(bytes, offset, magic.length(), StandardCharsets.ISO_8859_1).equals(magic);
    }

    /** Whether a line near the start begins with {@code prefix}. */
    public boolean hasLine(String prefix) {
        return isText() && ("\n" + new String(bytes, 0, Math.min(bytes.length, 8192), UTF_8)).contains("\n" + prefix);
    }
}
