package flashbed.trace.internal.tools;

import flashbed.trace.internal.read.Content;
import flashbed.trace.internal.read.Input;
import flashbed.trace.internal.read.StoredBytes;
import java.io.InputStream;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Reads and hashes small files that are no traces, in the way that traces are. */
public final class PlainFiles {
    private PlainFiles() {}

    /** A text file in any Unicode encoding as UTF-8, or null if that has over {@code maxBytes}. */
    public static byte @Nullable [] utf8(Path file, int maxBytes) {
        try (Content content = Input.of(file.toAbsolutePath().toString(), InputStream.nullInputStream())
                .open(false)) {
            return content.readAll(maxBytes);
        }
    }

    /** The SHA-256 of {@code bytes}, in hex. */
    public static String checksum(byte[] bytes) {
        return StoredBytes.checksum(bytes);
    }
}
