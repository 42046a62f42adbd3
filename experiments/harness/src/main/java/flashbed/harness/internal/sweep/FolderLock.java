package flashbed.harness.internal.sweep;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Keeps the processes that share a folder out of each other's way, with locks on the bytes of one file, which end with
 * their process. Byte 0 is held briefly, to change the files that all share. Byte I is held by shard I while it runs,
 * and all from 1 on by a whole sweep.
 */
final class FolderLock implements AutoCloseable {
    private static final long ALL_SHARDS = Integer.MAX_VALUE;

    private final Path file;
    private final FileChannel channel;
    private final boolean supported;

    FolderLock(Path file, Consumer<String> notices) {
        this.file = file;
        try {
            Files.createDirectories(Objects.requireNonNull(file.getParent()));
            this.channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write " + file + ": " + e.getMessage(), e);
        }
        this.supported = probe();
        if (!supported) {
            notices.accept("the file system of " + file + " has no locks, so give each shard a folder of its own");
        }
    }

    private boolean probe() {
        try {
            channel.lock(0, 1, false).release();
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    /** Waits until no other process is in such a step. */
    <T> T inTurn(Supplier<T> step) {
        if (!supported) {
            return step.get();
        }
        try {
            FileLock turn = channel.lock(0, 1, false);
            try {
                return step.get();
            } finally {
                turn.release();
            }
        } catch (IOException e) {
            throw new UncheckedIOException("cannot lock " + file + ": " + e.getMessage(), e);
        }
    }

    /** Takes a shard until {@link #close}. False if another process has it. */
    boolean take(Shard shard) {
        return shard.equals(Shard.WHOLE) ? tryLock(1, ALL_SHARDS, true) : tryLock(shard.index(), 1, true);
    }

    /** Whether no process has taken a shard. */
    boolean isIdle() {
        return tryLock(1, ALL_SHARDS, false);
    }

    private boolean tryLock(long position, long bytes, boolean keep) {
        if (!supported) {
            return true;
        }
        try {
            FileLock lock = channel.tryLock(position, bytes, false);
            if (lock != null && !keep) {
                lock.release();
            }
            return lock != null;
        } catch (OverlappingFileLockException e) {
            return false;
        } catch (IOException e) {
            throw new UncheckedIOException("cannot lock " + file + ": " + e.getMessage(), e);
        }
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException e) {
            throw new UncheckedIOException("cannot unlock " + file + ": " + e.getMessage(), e);
        }
    }
}
