package flashbed.device.internal.store;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.AbstractExecutorService;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * An exclusively locked file or block device, with blocking positional transfers from any number of threads.
 *
 * <p>A {@code FileChannel} closes, and drops its lock, when any thread that uses it is interrupted. An asynchronous
 * channel whose tasks run on the calling thread makes the same system calls without that hazard.
 */
final class DiskFile implements Closeable {
    /** What O_DIRECT needs addresses, positions and lengths to be multiples of. */
    static final int SECTOR_BYTES = 4096;

    /** Closing any descriptor of a file drops the process's lock on it, so a held file must not be opened again. */
    private static final Set<Object> HELD = ConcurrentHashMap.newKeySet();

    private final AsynchronousFileChannel channel;
    private final Object key;
    private final boolean direct;
    private final AtomicBoolean closed = new AtomicBoolean();

    /** Another run holds the file. */
    static final class BusyException extends IOException {
        BusyException(Path path) {
            super(path + " is locked");
        }
    }

    private DiskFile(AsynchronousFileChannel channel, Object key, boolean direct) {
        this.channel = channel;
        this.key = key;
        this.direct = direct;
    }

    /** Opens and locks an existing file, which does not change it. It is buffered if O_DIRECT is not to be had. */
    static DiskFile lock(Path path, boolean wantDirect) throws IOException {
        Object key = Objects.requireNonNullElse(
                Files.readAttributes(path, BasicFileAttributes.class).fileKey(), path.toRealPath());
        if (!HELD.add(key)) {
            throw new BusyException(path);
        }
        DiskFile file;
        try {
            file = open(path, key, wantDirect);
        } catch (IOException | RuntimeException e) {
            HELD.remove(key);
            throw e;
        }
        try {
            if (file.channel.tryLock() == null) {
                throw new BusyException(path);
            }
            return file;
        } catch (IOException | OverlappingFileLockException e) {
            file.close();
            throw e instanceof IOException failure ? failure : new BusyException(path);
        }
    }

    /** Like {@link #lock}, for a file that is missing. Of two runs that race to create it, one is told that it is busy. */
    static DiskFile create(Path path, boolean wantDirect) throws IOException {
        Path folder = path.toAbsolutePath().getParent();
        if (folder != null && !Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        if (!path.toFile().createNewFile()) {
            throw new BusyException(path);
        }
        return lock(path, wantDirect);
    }

    private static DiskFile open(Path path, Object key, boolean direct) throws IOException {
        Set<OpenOption> options = new HashSet<>(List.of(StandardOpenOption.READ, StandardOpenOption.WRITE));
        if (!direct) {
            return new DiskFile(AsynchronousFileChannel.open(path, options, new CallerRuns()), key, false);
        }
        try {
            // Naming this class in source draws a compiler warning that cannot be suppressed.
            options.add((OpenOption) Class.forName("com.sun.nio.file.ExtendedOpenOption")
                    .getField("DIRECT")
                    .get(null));
            return new DiskFile(AsynchronousFileChannel.open(path, options, new CallerRuns()), key, true);
        } catch (IOException | ReflectiveOperationException | UnsupportedOperationException e) {
            return open(path, key, false);
        }
    }

    static long roundUp(long bytes) {
        return (bytes + SECTOR_BYTES - 1) & -SECTOR_BYTES;
    }

    boolean isDirect() {
        return direct;
    }

    long size() throws IOException {
        return channel.size();
    }

    /** Reads until the buffer is full or the file ends, advancing the buffer's position. */
    void readSome(ByteBuffer target, long position) throws IOException {
        long next = position;
        while (target.hasRemaining()) {
            int bytes = result(channel.read(target, next));
            // A part of a sector means the end of the file, and O_DIRECT could not go on from there.
            if (bytes <= 0 || (direct && bytes % SECTOR_BYTES != 0)) {
                return;
            }
            next += bytes;
        }
    }

    void read(ByteBuffer target, long position) throws IOException {
        readSome(target, position);
        if (target.hasRemaining()) {
            throw new EOFException("the file has been cut short");
        }
    }

    void write(ByteBuffer source, long position) throws IOException {
        long next = position;
        while (source.hasRemaining()) {
            next += result(channel.write(source, next));
        }
    }

    /** Returns when everything written so far would survive a power cut. */
    void sync() throws IOException {
        channel.force(true);
    }

    private static int result(Future<Integer> finished) throws IOException {
        try {
            return finished.get();
        } catch (ExecutionException e) {
            throw e.getCause() instanceof IOException cause ? cause : new IOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IOException(e);
        }
    }

    @Override
    public void close() throws IOException {
        if (closed.compareAndSet(false, true)) {
            try {
                channel.close();
            } finally {
                HELD.remove(key);
            }
        }
    }

    /** Closes those that were opened, the second even if the first fails. */
    static void closeBoth(@Nullable DiskFile first, @Nullable DiskFile second) throws IOException {
        try (second) {
            if (first != null) {
                first.close();
            }
        }
    }

    private static final class CallerRuns extends AbstractExecutorService {
        @Override
        public void execute(Runnable task) {
            task.run();
        }

        @Override
        public void shutdown() {}

        @Override
        public List<Runnable> shutdownNow() {
            return List.of();
        }

        @Override
        public boolean isShutdown() {
            return false;
        }

        @Override
        public boolean isTerminated() {
            return false;
        }

        @Override
        public boolean awaitTermination(long timeout, TimeUnit unit) {
            return false;
        }
    }
}
