package flashbed.trace.internal;

import flashbed.trace.FormatSetting;
import flashbed.trace.TraceException;
import flashbed.trace.TraceFormat;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The {@code TRACE} arguments of a command, read as one trace. Several threads may each open it. Once one of its files
 * has changed, every pass and checksum throws {@link TraceException}.
 */
public final class TraceSource {
    private final List<Argument> arguments = new ArrayList<>();
    private final ClassLoader plugins;
    private final Map<List<@Nullable Object>, List<Part>> partsByFormat = new HashMap<>();
    private volatile @Nullable List<TraceFormat> formats;

    private TraceSource(List<String> texts, InputStream stdin, ClassLoader plugins) {
        this.plugins = plugins;
        Map<String, Argument> seen = new HashMap<>();
        for (String text : texts) {
            Argument argument = seen.get(text);
            if (argument == null) {
                argument = new Argument(text, stdin, this::formats);
                seen.put(text, argument);
            } else if (argument.readsOnce()) {
                throw new TraceException(text + " is given twice, but can be read only once; save it to a file");
            }
            arguments.add(argument);
        }
    }

    /**
     * Checks that each argument exists, and reads nothing.
     *
     * @param arguments files, {@code -} for {@code stdin}, {@code synthetic:NAME}, or workload files
     * @param plugins where to find formats
     */
    public static TraceSource of(List<String> arguments, InputStream stdin, ClassLoader plugins) {
        if (arguments.isEmpty()) {
            throw new TraceException("no trace is given; name a file, - for standard input, or synthetic:NAME");
        }
        return new TraceSource(arguments, stdin, plugins);
    }

    /** Whether it comes from standard input or a pipe, and so allows one {@link #open} or {@link #count}. */
    public boolean readsOnce() {
        for (Argument argument : arguments) {
            if (argument.readsOnce()) {
                return true;
            }
        }
        return false;
    }

    public boolean hasSeveralInputs() {
        return arguments.size() > 1;
    }

    /** The settings of all formats. Their values may decide which format an input has. */
    public List<FormatSetting> formatSettings() {
        List<FormatSetting> settings = new ArrayList<>();
        for (TraceFormat format : formats()) {
            settings.addAll(format.settings());
        }
        return settings;
    }

    /** The traits of the trace as {@code options} read it. */
    public TraceTraits traits(TraceOptions options) {
        return traits(options.format(), options.columns(), options.formatSettings());
    }

    /** Looks at the start of each input. A pipe loses nothing by it. */
    public TraceTraits traits(@Nullable String format, @Nullable String columns, Map<String, String> formatSettings) {
        List<Part> parts = parts(format, columns, formatSettings);
        Set<String> names = new LinkedHashSet<>();
        List<FormatSetting> settings = new ArrayList<>();
        boolean hasSizes = true;
        Set<String> dialect = new HashSet<>();
        boolean generated = false;

        for (Part part : parts) {
            TraceTraits traits = part.traits();
            if (names.add(traits.format())) {
                settings.addAll(traits.settings());
            }
            hasSizes &= traits.hasSizes();
            dialect.addAll(traits.dialect());
            generated |= traits.generated();
        }
        boolean block = parts.get(0).traits().block();
        return new TraceTraits(String.join("+", names), block, hasSizes, dialect, generated, List.copyOf(settings));
    }

    /** How each input is understood. */
    public List<Glimpse> glimpses(TraceOptions options) {
        return parts(options.format(), options.columns(), options.formatSettings()).stream()
                .map(part -> part.glimpse(options.seed()))
                .toList();
    }

    /** Starts a pass. With {@code checksums}, the inputs are hashed as they are read. */
    public TraceStream open(TraceOptions options, boolean checksums) {
        return open(options, checksums, null);
    }

    /** Starts a pass that tells {@code watcher} of each batch. */
    public TraceStream open(TraceOptions options, Watcher watcher) {
        return open(options, false, watcher);
    }

    /** Follows a pass. */
    public interface Watcher {
        /** {@code share} is {@link TraceStream#progress()}. */
        void update(double share, long requests);
    }

    private TraceStream open(TraceOptions options, boolean checksums, @Nullable Watcher watcher) {
        if (options.repeat() > 1 && readsOnce()) {
            throw new TraceException("--repeat reads the trace again, which a pipe does not allow; save it to a file");
        }
        checkUnchanged();
        return new ShapedStream(
                this,
                parts(options.format(), options.columns(), options.formatSettings()),
                options,
                checksums,
                watcher);
    }

    /** Throws if a file is not what it was when this source was made. */
    void checkUnchanged() {
        arguments.forEach(Argument::checkUnchanged);
    }

    /** Reads the trace through, in bounded memory. */
    public TraceCensus count(TraceOptions options) {
        KeyTable keys = new KeyTable(KeyTable.MAX_SLOTS, false);
        long requests = 0;
        try (TraceStream stream = open(options.once(), false)) {
            for (RequestBatch batch = new RequestBatch(); stream.next(batch); ) {
                keys.add(batch);
                requests += batch.count;
            }
        }
        return keys.census(requests * options.repeat());
    }

    /** The SHA-256 of each input as stored, by its argument. A pipe has one only once a pass has hashed all of it. */
    public Map<String, String> checksums() {
        Map<String, String> checksums = new LinkedHashMap<>();
        for (Argument argument : arguments) {
            String checksum = argument.checksum();
            if (checksum != null) {
                checksums.put(argument.text(), checksum);
            }
        }
        checkUnchanged();
        return checksums;
    }

    private synchronized List<Part> parts(
            @Nullable String format, @Nullable String columns, Map<String, String> formatSettings) {
        List<@Nullable Object> key = Arrays.asList(format, columns, Map.copyOf(formatSettings));
        List<Part> parts = partsByFormat.get(key);
        if (parts == null) {
            parts = new ArrayList<>();
            for (Argument argument : arguments) {
                Part part = argument.resolve(format, columns, formatSettings);
                parts.add(part);
                if (part.traits().block() != parts.get(0).traits().block()) {
                    throw new TraceException("of " + parts.get(0).name() + " and " + part.name()
                            + ", only one is a block trace, so they cannot be read as one; replay them apart");
                }
            }
            partsByFormat.put(key, parts);
        }
        return parts;
    }

    /** Takes no lock, as an input may ask while it holds its own. Two threads may both load the list. */
    private List<TraceFormat> formats() {
        List<TraceFormat> known = formats;
        if (known == null) {
            known = TraceFormats.all(plugins);
            formats = known;
        }
        return known;
    }
}
