package flashbed.common.internal;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.CopyOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;

/**
 * A file that appears whole or not at all. It is written beside its place and then moved there; a failure or Ctrl-C
 * leaves nothing behind. A link to a file stays a link, and the file is replaced.
 */
public final class WholeFile {
    /** Ends the name of what a killed process may leave. */
    public static final String PARTIAL = ".partial";

    /** Writes the bytes. */
    @FunctionalInterface
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    private WholeFile() {}

    /** Makes the folder if it is missing. */
    public static void replace(Path target, Content content) {
        write(target, content, StandardCopyOption.ATOMIC_MOVE);
    }

    /** Like {@link #replace}, but fails if the file exists by the time that its content is written. */
    public static void create(Path target, Content content) {
        write(target, content);
    }

    /** Where the bytes of {@code target} go. */
    public static Path folderOf(Path target) throws IOException {
        return Objects.requireNonNull(resolved(target).getParent());
    }

    private static Path resolved(Path target) throws IOException {
        return Files.isRegularFile(target) ? target.toRealPath() : target.toAbsolutePath();
    }

    private static void write(Path target, Content content, CopyOption... how) {
        try {
            Path folder = folderOf(target);
            // createDirectories refuses a link to a folder.
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            // Not createTempFile, whose files only their owner may read.
            Path partial = folder.resolve(
                    ".flashbed-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + PARTIAL);
            OutputStream out = Files.newOutputStream(partial, StandardOpenOption.CREATE_NEW);
            try {
                try (out) {
                    partial.toFile().deleteOnExit();
                    content.writeTo(out);
                }
                Files.move(partial, resolved(target), how);
            } finally {
                Files.deleteIfExists(partial);
            }
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write " + target + ": " + e, e);
        }
    }
}
