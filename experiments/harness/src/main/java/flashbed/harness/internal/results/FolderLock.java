package flashbed.harness.internal.results;

import flashbed.settings.SettingException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the commands that write to a result folder out of each other's way, with locks on the bytes of one file, which
 * end with their process. Byte 0 is held briefly, to change the files that all share. Byte I is held by shard I of a
 * sweep while it runs, and all from 1 on by any other command. The last to leave removes the file.
 */
public final class FolderLock implements AutoCloseable {
    /** The part that is the whole folder. */
    public static final int WHOLE = 0;

    private static final String FILE = ".flashbed.lock";
    private static final long ALL_PARTS = Integer.MAX_VALUE;

    /** Closing any channel to a file drops all the process's locks on it, so a process opens each only once. */
    private static final Set<Path> OPEN = ConcurrentHashMap.newKeySet();

    private final Path folder;
    private final Path file;
    /** The folders that were made for the file, the innermost first. */
    private final List<Path> made = new ArrayList<>();

    private @Nullable FileChannel channel;
    private @Nullable FileLock held;
    private @Nullable FileLock firstTurn;

    private FolderLock(Path folder) {
        this.folder = folder;
        this.file = folder.toAbsolutePath().normalize().resolve(FILE);
    }

    /**
     * Takes a part of the folder until {@link #close}. A shard keeps the turn until its first step {@link #inTurn} has
     * ended, so that no other sees it at work before it has said which study it is of.
     *
     * @param part {@link #WHOLE}, or a shard's number
     * @throws SettingException if another command has it
     */
    static FolderLock take(Path folder, int part, Consumer<String> notices) {
        var lock = new FolderLock(folder);
        if (!OPEN.add(lock.file)) {
            throw lock.busy();
        }
        try {
            while (!lock.tryToTake(part, notices)) {
                lock.closeChannel();
            }
            return lock;
        } catch (IOException e) {
            lock.close();
            throw new UncheckedIOException("cannot write to " + folder + ": " + e, e);
        } catch (RuntimeException e) {
            lock.close();
            throw e;
        }
    }

    /** False if the file was new, or its last holder removed it meanwhile. */
    private boolean tryToTake(int part, Consumer<String> notices) throws IOException {
        if (!Files.isDirectory(folder)) {
            for (Path above = file.getParent(); above != null && !Files.exists(above); above = above.getParent()) {
                made.add(above);
            }
            Files.createDirectories(folder);
        }
        Object before = identity();
        FileChannel opened;
        try {
            opened = FileChannel.open(folder.resolve(FILE), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        } catch (NoSuchFileException e) {
            if (Files.isDirectory(folder)) {
                throw e;
            }
            return false;
        }
        channel = opened;
        FileLock turn;
        try {
            turn = opened.lock(0, 1, false);
        } catch (OverlappingFileLockException e) {
            throw busy();
        } catch (IOException e) {
            notices.accept("the file system of " + folder
                    + " has no locks, so give each command and each shard a folder of its own");
            closeChannel();
            return true;
        }
        if (before == null || !before.equals(identity())) {
            return false;
        }
        held = part == WHOLE ? tryLock(1, ALL_PARTS) : tryLock(part, 1);
        if (part == WHOLE) {
            turn.release();
        } else {
            firstTurn = turn;
        }
        if (held == null) {
            throw busy();
        }
        return true;
    }

    private @Nullable Object identity() throws IOException {
        try {
            return Objects.requireNonNullElse(
                    Files.readAttributes(folder.resolve(FILE), BasicFileAttributes.class)
                            .fileKey(),
                    file);
        } catch (NoSuchFileException e) {
            return null;
        }
    }

    private @Nullable FileLock tryLock(long position, long bytes) throws IOException {
        try {
            return Objects.requireNonNull(channel).tryLock(position, bytes, false);
        } catch (OverlappingFileLockException e) {
            return null;
        }
    }

    private SettingException busy() {
        return new SettingException(
                folder
                        + ": another sweep is at work there, or a replay or report; wait for it to end, or name another folder");
    }

    /** Waits until no other process is in such a step. */
    public <T> T inTurn(Supplier<T> step) {
        if (channel == null) {
            return step.get();
        }
        try {
            FileLock turn = firstTurn != null ? firstTurn : channel.lock(0, 1, false);
            firstTurn = null;
            try {
                return step.get();
            } finally {
                turn.release();
            }
        } catch (IOException e) {
            throw new UncheckedIOException("cannot lock " + file + ": " + e.getMessage(), e);
        }
    }

    /** Throws if another shard is at work. Call it {@link #inTurn}. */
    public void requireAlone() {
        try {
            if (!isAlone()) {
                throw busy();
            }
        } catch (IOException e) {
            throw new UncheckedIOException("cannot lock " + file + ": " + e.getMessage(), e);
        }
    }

    private boolean isAlone() throws IOException {
        FileLock own = held;
        return own == null || (isFree(1, own.position()) && isFree(own.position() + own.size(), ALL_PARTS + 1));
    }

    private boolean isFree(long from, long to) throws IOException {
        try (FileLock probe = from == to ? null : tryLock(from, to - from)) {
            return from == to || probe != null;
        }
    }

    /** A command that wrote nothing leaves nothing behind, not even the folder. */
    @Override
    public void close() {
        try {
            try {
                if (channel != null && held != null) {
                    if (firstTurn == null) {
                        channel.lock(0, 1, false);
                    }
                    if (isAlone()) {
                        Files.deleteIfExists(folder.resolve(FILE));
                    }
                }
            } finally {
                closeChannel();
            }
        } catch (IOException e) {
            // The file that stays does no harm.
        } finally {
            made.forEach(empty -> empty.toFile().delete());
            OPEN.remove(file);
        }
    }

    private void closeChannel() throws IOException {
        FileChannel open = channel;
        channel = null;
        if (open != null) {
            open.close();
        }
    }
}
