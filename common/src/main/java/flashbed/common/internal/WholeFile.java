package flashbed.common.internal;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.CopyOption;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;

/**
 * A file that appears whole or not at all. It is written beside its place and then moved there; a failure or Ctrl-C
 * leaves nothing behind, and what a killed process leaves goes with the next write to that folder. A link to a file
 * stays a link, and the file is replaced.
 */
public final class WholeFile implements AutoCloseable {
    private static final String PREFIX = ".flashbed-";
    private static final String PARTIAL = ".partial";

    /** This process's partial files, by name. Other processes know them by their locks. */
    private static final Map<String, Path> WRITING = new ConcurrentHashMap<>();

    static {
        Runtime.getRuntime()
                .addShutdownHook(new Thread(
                        () -> WRITING.values().forEach(file -> file.toFile().delete())));
    }

    /** Writes the bytes. */
    @FunctionalInterface
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    private final Path target;
    private final Path partial;
    private final FileChannel channel;

    private WholeFile(Path target) throws IOException {
        Path folder = folderOf(target);
        // createDirectories refuses a link to a folder.
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        // Not createTempFile, whose files only their owner may read.
        String name = PREFIX + Long.toHexString(ThreadLocalRandom.current().nextLong()) + PARTIAL;
        this.target = target;
        this.partial = folder.resolve(name);
        WRITING.put(name, partial);
        this.channel = FileChannel.open(partial, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
        lock(channel);
    }

    /** Makes the folder if it is missing. */
    public static void replace(Path target, Content content) {
        write(target, content, StandardCopyOption.ATOMIC_MOVE);
    }

    /** Like {@link #replace}, but fails if the file exists by the time that its content is written. */
    public static void create(Path target, Content content) {
        write(target, content);
    }

    private static void write(Path target, Content content, CopyOption... how) {
        try {
            removeLeftovers(folderOf(target));
        } catch (IOException e) {
            throw failure(target, e);
        }
        try (WholeFile file = prepare(target, content)) {
            file.sync();
            file.move(how);
        }
    }

    /** Writes the content, and leaves {@code target} as it is until {@link #commit}. */
    public static WholeFile prepare(Path target, Content content) {
        WholeFile written = null;
        try {
            var file = new WholeFile(target);
            try {
                content.writeTo(new KeptOpen(Channels.newOutputStream(file.channel)));
                written = file;
                return file;
            } finally {
                if (written == null) {
                    file.close();
                }
            }
        } catch (IOException e) {
            throw failure(target, e);
        }
    }

    /** Waits until the content is on the disk. Some file systems report a full disk only here. */
    public void sync() {
        try {
            channel.force(false);
        } catch (IOException e) {
            throw failure(target, e);
        }
    }

    public void commit() {
        move(StandardCopyOption.ATOMIC_MOVE);
    }

    private void move(CopyOption... how) {
        try {
            Files.move(partial, resolved(target), how);
        } catch (IOException e) {
            throw failure(target, e);
        }
    }

    /** Drops the content, unless it has been committed. */
    @Override
    public void close() {
        try (channel) {
            Files.deleteIfExists(partial);
            WRITING.values().remove(partial);
        } catch (IOException e) {
            throw failure(target, e);
        }
    }

    /** Where the bytes of {@code target} go. */
    public static Path folderOf(Path target) throws IOException {
        return Objects.requireNonNull(resolved(target).getParent());
    }

    private static Path resolved(Path target) throws IOException {
        return Files.isRegularFile(target) ? target.toRealPath() : target.toAbsolutePath();
    }

    /** Deletes the partial files that no process is writing, as far as that is allowed. */
    public static void removeLeftovers(Path folder) {
        try (DirectoryStream<Path> partials = Files.newDirectoryStream(folder, PREFIX + "*" + PARTIAL)) {
            for (Path partial : partials) {
                if (!WRITING.containsKey(String.valueOf(partial.getFileName())) && Files.isRegularFile(partial)) {
                    removeIfLeftOver(partial);
                }
            }
        } catch (IOException | DirectoryIteratorException e) {
            // A folder that is missing has none.
        }
    }

    private static synchronized void removeIfLeftOver(Path partial) {
        try (FileChannel channel = FileChannel.open(partial, StandardOpenOption.WRITE)) {
            if (lock(channel)) {
                Files.delete(partial);
            }
        } catch (IOException e) {
            // It is another user's, or has just been committed.
        }
    }

    private static boolean lock(FileChannel channel) {
        try {
            return channel.tryLock() != null;
        } catch (IOException noLocksHere) {
            return false;
        }
    }

    private static UncheckedIOException failure(Path target, IOException cause) {
        String reason = cause.getClass() == IOException.class ? cause.getMessage() : cause.toString();
        return new UncheckedIOException("cannot write " + target + ": " + reason, cause);
    }

    /** Closing the channel would give up its lock. */
    private static final class KeptOpen extends FilterOutputStream {
        KeptOpen(OutputStream out) {
            super(out);
        }

        @Override
        public void write(byte[] bytes, int from, int length) throws IOException {
            out.write(bytes, from, length);
        }

        @Override
        public void close() {}
    }
}
