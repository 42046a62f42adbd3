package flashbed.harness.internal.replay;

import flashbed.common.internal.WholeFile;
import flashbed.harness.internal.plan.RunSpec;
import flashbed.settings.SettingException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.WritableByteChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The file of {@code --events}. Runs that go on side by side spill their rows into one temporary file, and the pieces are
 * put in the runs' order at the end, so the file is the same with any {@code --jobs}.
 */
public final class EventFile implements AutoCloseable {
    private record Piece(long position, long length) {}

    private final Path path;
    private final boolean overwrite;
    private final List<RunSpec> planned;
    private final FileChannel spill;
    private final Map<String, List<Piece>> piecesByRun = new HashMap<>();

    /**
     * Touches nothing at {@code path} before {@link #write}.
     *
     * @param overwrite whether the events of other runs may be replaced; any other file never is
     */
    public EventFile(Path path, List<RunSpec> planned, boolean overwrite) throws IOException {
        this.path = path;
        this.planned = planned;
        this.overwrite = overwrite;
        checkReplaceable();
        Path folder = path.toAbsolutePath();
        while (!Files.exists(folder) || folder.equals(path.toAbsolutePath())) {
            folder = folder.resolve("..").normalize();
        }
        if (!Files.isDirectory(folder) || !Files.isWritable(folder)) {
            throw new SettingException("--events " + path + " cannot be made, since " + folder
                    + " is not a folder that you can write to; name another file");
        }
        this.spill = FileChannel.open(
                Files.createTempFile(folder, ".flashbed-events", ""),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
    }

    private void checkReplaceable() throws IOException {
        if (!Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
            return;
        }
        if (!Files.isRegularFile(path)) {
            throw new SettingException("--events " + path + " is not a plain file; name one");
        }
        String start;
        try (InputStream in = Files.newInputStream(path)) {
            start = new String(in.readNBytes(EventRows.HEADER.length() + 64), StandardCharsets.ISO_8859_1);
        }
        if (start.isEmpty() || start.equals(EventRows.HEADER)) {
            return;
        }
        if (!start.startsWith(EventRows.HEADER)) {
            throw new SettingException("--events " + path + " holds something other than events; name another file");
        }
        boolean ofTheseRuns = planned.stream().anyMatch(run -> start.startsWith(run.id(), EventRows.HEADER.length()));
        if (!overwrite && !ofTheseRuns) {
            throw new SettingException(
                    "--events " + path + " holds the events of other runs; name another file, or add --overwrite");
        }
    }

    synchronized void add(String run, String rows) {
        try {
            ByteBuffer bytes = StandardCharsets.UTF_8.encode(rows);
            var piece = new Piece(spill.position(), bytes.remaining());
            while (bytes.hasRemaining()) {
                spill.write(bytes);
            }
            piecesByRun.computeIfAbsent(run, key -> new ArrayList<>()).add(piece);
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write " + path + ": " + e.getMessage(), e);
        }
    }

    /** Writes the file whole, with the events of the runs that have finished. */
    public synchronized void write(List<RunSpec> finished) throws IOException {
        checkReplaceable();
        WholeFile.replace(path, out -> {
            out.write(EventRows.HEADER.getBytes(StandardCharsets.UTF_8));
            WritableByteChannel target = Channels.newChannel(out);
            for (RunSpec run : finished) {
                for (Piece piece : piecesByRun.getOrDefault(run.id(), List.of())) {
                    for (long done = 0; done < piece.length(); ) {
                        done += spill.transferTo(piece.position() + done, piece.length() - done, target);
                    }
                }
            }
        });
    }

    @Override
    public void close() throws IOException {
        spill.close();
    }
}
