package flashbed.trace.internal.tools;

import com.github.luben.zstd.ZstdOutputStreamNoFinalizer;
import flashbed.common.internal.WholeFile;
import flashbed.common.internal.Words;
import flashbed.trace.TraceException;
import flashbed.trace.internal.TraceStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Writes a stream of requests as a trace that flashbed and other tools read. */
public final class TraceWriter {
    public static final String TWITTER = "twitter";
    public static final String ORACLE_GENERAL = "oracleGeneral";

    /** How many requests were written, and sentences on what the format could not hold. */
    public record Written(long requests, List<String> notices) {}

    private final boolean oracle;
    private final boolean zstd;

    /** {@code format} is {@link #TWITTER} or {@link #ORACLE_GENERAL}, in any letter case. */
    public TraceWriter(String format, boolean zstd) {
        this.oracle = format.equalsIgnoreCase(ORACLE_GENERAL);
        this.zstd = zstd;
        if (!oracle && !format.equalsIgnoreCase(TWITTER)) {
            throw new TraceException(Words.unknown("--to", format, List.of(TWITTER, ORACLE_GENERAL)));
        }
    }

    /** The format that a file's name suggests, if any. */
    public static @Nullable String formatOf(String fileName) {
        String name = fileName.toLowerCase(Locale.ROOT);
        if (name.matches(".*\\.csv(\\.zst)?")) {
            return TWITTER;
        }
        return name.matches(".*\\.(oraclegeneral|bin)(\\.zst)?") ? ORACLE_GENERAL : null;
    }

    /** Writes a file that appears whole or not at all. Only with {@code force} does it replace one. */
    public Written write(TraceStream stream, Path target, boolean force) {
        check(target, force);
        var written = new AtomicReference<Written>();
        WholeFile.Content content = out -> written.set(write(stream, out, WholeFile.folderOf(target)));
        if (force) {
            WholeFile.replace(target, content);
        } else {
            WholeFile.create(target, content);
        }
        return Objects.requireNonNull(written.get());
    }

    private static void check(Path target, boolean force) {
        if (!Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
            if (!Files.isDirectory(
                    Objects.requireNonNull(target.toAbsolutePath().getParent()))) {
                throw new TraceException("the folder for " + target + " does not exist; create it first");
            }
        } else if (!Files.isRegularFile(target)) {
            throw new TraceException(target + " is not a plain file; name one, or - for standard output");
        } else if (!force) {
            throw new TraceException(target + " exists; choose another name, or replace it with --force");
        }
    }

    /** Writes to {@code out}. oracleGeneral needs room for a copy in {@code scratchFolder}. */
    public Written write(TraceStream stream, OutputStream out, Path scratchFolder) throws IOException {
        Encoder encoder = oracle ? new OracleEncoder(scratchFolder, OracleEncoder.KEYS_PER_PASS) : new TwitterEncoder();
        List<String> notices = new ArrayList<>();
        if (!zstd) {
            return new Written(encoder.write(stream, out, notices), notices);
        }
        try (var compressed = new ZstdOutputStreamNoFinalizer(out)) {
            return new Written(encoder.write(stream, compressed.setChecksum(true), notices), notices);
        }
    }
}
