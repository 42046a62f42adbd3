package flashbed.trace.internal;

import flashbed.trace.TraceException;
import flashbed.trace.TraceFormat;
import flashbed.trace.internal.read.Content;
import flashbed.trace.internal.read.Detection;
import flashbed.trace.internal.read.Input;
import flashbed.trace.internal.read.StoredBytes;
import flashbed.trace.internal.workload.WorkloadFile;
import java.io.InputStream;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One {@code TRACE} argument. Its content is looked at only when it is first needed. */
final class Argument {
    private static final int MAX_WORKLOAD_BYTES = 1 << 20;

    private final String text;
    private final @Nullable Input input;
    private final Supplier<List<TraceFormat>> formats;
    private byte @Nullable [] yaml;
    private Part.@Nullable Generated generated;

    /** {@code formats} is asked only for a file that is not a workload. */
    Argument(String text, InputStream stdin, Supplier<List<TraceFormat>> formats) {
        this.formats = formats;
        this.text = text;
        if (text.startsWith(Workloads.PREFIX)) {
            input = null;
            yaml = Workloads.yaml(text.substring(Workloads.PREFIX.length()));
        } else {
            input = Input.of(text, stdin).amongFormats(formats);
        }
    }

    String text() {
        return text;
    }

    boolean readsOnce() {
        return input != null && input.readsOnce();
    }

    void checkUnchanged() {
        if (input != null) {
            input.checkUnchanged();
        }
    }

    synchronized Part resolve(@Nullable String format, @Nullable String columns, Map<String, String> formatSettings) {
        if (yaml == null && input != null && !isWorkload(input)) {
            String name = format == null && columns != null ? Detection.CSV : format;
            TraceFormat named = name == null ? null : TraceFormats.named(name, formats.get());
            if (columns != null && named != null && !named.name().equals(Detection.CSV)) {
                throw new TraceException("--columns goes with --format csv, not " + named.name() + "; leave one out");
            }
            return new Part.Stored(input, new Detection(input, formats.get(), named, columns, formatSettings));
        }
        String name = input == null ? text : input.name();
        if (format != null || columns != null) {
            throw new TraceException(name + " is a workload, so it takes neither --format nor --columns");
        }
        if (generated == null) {
            generated = new Part.Generated(name, WorkloadFile.parse(name, yaml()));
        }
        return generated;
    }

    private boolean isWorkload(Input file) {
        String lower = text.toLowerCase(Locale.ROOT);
        return lower.endsWith(".yaml") || lower.endsWith(".yml") || file.head().hasLine("phases:");
    }

    private byte[] yaml() {
        if (yaml == null) {
            Input file = Objects.requireNonNull(input);
            try (Content content = file.open(true)) {
                yaml = content.readAll(MAX_WORKLOAD_BYTES);
            }
            if (yaml == null) {
                throw new TraceException(file.name() + ": a workload file may have at most 1 MiB; is this a trace?");
            }
        }
        return yaml;
    }

    /** Null for a pipe that has not been read to its end. */
    @Nullable
    String checksum() {
        return input == null ? StoredBytes.checksum(yaml()) : input.checksum();
    }
}
