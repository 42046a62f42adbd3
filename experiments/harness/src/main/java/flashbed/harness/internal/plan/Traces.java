package flashbed.harness.internal.plan;

import flashbed.trace.internal.TraceCensus;
import flashbed.trace.internal.TraceOptions;
import flashbed.trace.internal.TraceSource;
import flashbed.trace.internal.Workloads;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The traces of one command, so that each is detected once and counted at most once. */
public final class Traces {
    private final InputStream stdin;
    private final ClassLoader plugins;
    private final Path base;
    private final Map<List<String>, TraceSource> sources = new HashMap<>();
    private final Map<List<Object>, TraceCensus> censuses = new HashMap<>();
    private final Map<List<Object>, ObjectSizes> sizes = new HashMap<>();

    public Traces(InputStream stdin, ClassLoader plugins) {
        this(stdin, plugins, Path.of(""));
    }

    /** @param base the folder that relative paths start from; ids and results keep the paths as they were written */
    public Traces(InputStream stdin, ClassLoader plugins, Path base) {
        this.stdin = stdin;
        this.plugins = plugins;
        this.base = base;
    }

    /** What results call the trace of these arguments. */
    public static String name(List<String> arguments) {
        return String.join(
                " + ",
                arguments.stream()
                        .map(part -> part.equals("-") ? "stdin" : part)
                        .toList());
    }

    /** Where a trace or a device that was written as {@code path} is found. */
    public String locate(String path) {
        boolean asWritten = base.toString().isEmpty() || path.equals("-") || path.startsWith(Workloads.PREFIX);
        return asWritten ? path : base.resolve(path).toString();
    }

    public synchronized TraceSource source(List<String> arguments) {
        return sources.computeIfAbsent(
                arguments, key -> TraceSource.of(key.stream().map(this::locate).toList(), stdin, plugins));
    }

    synchronized ObjectSizes sizes(List<String> arguments, TraceOptions options) {
        return sizes.computeIfAbsent(List.of(arguments, options), key -> ObjectSizes.of(source(arguments), options));
    }

    public synchronized TraceCensus census(List<String> arguments, TraceOptions options) {
        return censuses.computeIfAbsent(
                List.of(arguments, options), key -> source(arguments).count(options));
    }
}
