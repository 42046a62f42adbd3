package flashbed.trace.internal.read;

import flashbed.common.internal.Words;
import flashbed.trace.TraceException;
import flashbed.trace.TraceFormat;
import java.io.ByteArrayInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A file or pipe that the user named. */
public final class Input {
    private final String name;
    private final @Nullable Path path;
    private final InputStream stdin;
    private final boolean readsOnce;
    private final Map<String, Object> stamp;
    private Supplier<List<TraceFormat>> formats = List::of;
    private @Nullable Content peeked;
    private boolean taken;
    private volatile @Nullable String checksum;

    private Input(String name, @Nullable Path path, InputStream stdin) {
        this.name = name;
        this.path = path;
        this.stdin = stdin;
        this.readsOnce = path == null || !Files.isRegularFile(path);
        this.stamp = stamp();
    }

    /** What changes when a file is written or replaced. Unlike the other times, ctime cannot be set back. */
    private Map<String, Object> stamp() {
        if (path == null || readsOnce) {
            return Map.of();
        }
        boolean unix = path.getFileSystem().supportedFileAttributeViews().contains("unix");
        try {
            return Files.readAttributes(path, (unix ? "unix:ctime," : "") + "size,lastModifiedTime,fileKey");
        } catch (IOException gone) {
            return Map.of();
        }
    }

    /** Throws if the file is not what it was when it was named. */
    public void checkUnchanged() {
        if (!stamp.equals(stamp())) {
            throw new TraceException(name + " changed while it was being read, so the results would mix two traces;"
                    + " run the command again once nothing writes to it");
        }
    }

    /** Checks that the argument names something readable, without opening it. */
    public static Input of(String argument, InputStream stdin) {
        if (argument.equals("-")) {
            return new Input("standard input", null, stdin);
        }
        Path path;
        try {
            path = Path.of(argument);
        } catch (InvalidPathException e) {
            throw new TraceException(Words.quote(argument) + " is not a file name: " + e.getReason(), e);
        }
        if (!Files.exists(path)) {
            throw new TraceException(
                    argument + ": no such file. A trace is a file, - for standard input, or synthetic:NAME");
        }
        if (Files.isDirectory(path)) {
            throw new TraceException(argument + " is a folder; name the trace files in it, in order");
        }
        if (!Files.isReadable(path)) {
            throw new TraceException(argument + ": no permission to read it");
        }
        return new Input(argument, path, stdin);
    }

    /** Gives the formats by which a trace in an archive is told from the files beside it. */
    public Input amongFormats(Supplier<List<TraceFormat>> known) {
        formats = known;
        return this;
    }

    private String formatOf(Head head) {
        try {
            return new Detection(
                            new Input(name, null, new ByteArrayInputStream(head.bytes())),
                            formats.get(),
                            null,
                            null,
                            Map.of())
                    .trial()
                    .format()
                    .name();
        } catch (TraceException e) {
            return "";
        }
    }

    /** What messages call it. */
    public String name() {
        return name;
    }

    public boolean readsOnce() {
        return readsOnce;
    }

    /** The size as stored, or 0 for a pipe. */
    public long storedBytes() {
        return path == null || readsOnce ? 0 : path.toFile().length();
    }

    /** The start of the content. A pipe stays open, so that {@link #open} loses nothing. */
    public synchronized Head head() {
        if (peeked == null) {
            peeked = new Content(name, stored(readsOnce), this::formatOf);
            if (!readsOnce) {
                peeked.close();
            }
        }
        return peeked.head();
    }

    /** The content from its start. With {@code hash}, reading it to the end also gives the checksum. */
    public synchronized Content open(boolean hash) {
        if (!readsOnce) {
            return new Content(name, stored(hash && checksum == null), this::formatOf);
        }
        if (taken) {
            throw new TraceException(
                    name + " can be read only once, but these settings need it again; save it to a file");
        }
        taken = true;
        Content content = peeked == null ? new Content(name, stored(hash), this::formatOf) : peeked;
        peeked = content;
        if (!hash) {
            content.stored().stopHashing();
        }
        return content;
    }

    /** The SHA-256 of the stored bytes, in hex. Null for a pipe that has not been hashed to its end. */
    public @Nullable String checksum() {
        if (checksum == null && !readsOnce) {
            try (StoredBytes bytes = stored(true)) {
                bytes.transferTo(OutputStream.nullOutputStream());
            } catch (IOException e) {
                throw new TraceException(name + " cannot be read: " + e.getMessage(), e);
            }
        }
        return checksum;
    }

    private StoredBytes stored(boolean hash) {
        checkUnchanged();
        try {
            InputStream in = path == null ? stdin : new FileInputStream(path.toFile());
            return new StoredBytes(in, hash ? hex -> checksum = hex : null);
        } catch (IOException e) {
            throw new TraceException(name + " cannot be opened: " + e.getMessage(), e);
        }
    }
}
