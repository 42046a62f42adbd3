package flashbed.trace.internal.read;

import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tells UTF-16 and UTF-32 by decoding. A byte-order mark may be missing, and a binary trace's first time can look like one. */
final class WideText {
    private static final int BYTES_TRIED = 256;
    private static final List<String> CHARSETS = List.of("UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE");

    private WideText() {}

    static @Nullable Charset charsetOf(byte[] head) {
        int length = Math.min(head.length, BYTES_TRIED);
        boolean hasZero = false;
        for (int i = 0; i < length; i++) {
            hasZero |= head[i] == 0;
        }
        for (String name : hasZero ? CHARSETS : List.<String>of()) {
            Charset charset = Charset.forName(name);
            // Small 32-bit keys are UTF-32 letters too, but make no lines.
            if (readsAsText(new String(head, 0, length, charset))
                    && (name.startsWith("UTF-16") || hasMarkOrLines(new String(head, charset)))) {
                return charset;
            }
        }
        return null;
    }

    private static boolean hasMarkOrLines(String text) {
        return text.startsWith("\uFEFF") || text.contains("\n") || text.contains("\r");
    }

    private static boolean readsAsText(String text) {
        int ascii = 0;
        for (int i = 0; i < text.length(); i++) {
            if (Head.isControl(text.charAt(i))) {
                return false;
            }
            ascii += text.charAt(i) < 0x80 ? 1 : 0;
        }
        return text.startsWith("\uFEFF") || ascii * 4 > text.length() * 3;
    }
}
