package flashbed.harness.internal.plan;

import flashbed.trace.internal.TraceCensus;
import flashbed.trace.internal.TraceOptions;
import flashbed.trace.internal.TraceSource;
import java.io.InputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The traces of one command, so that each is detected once and counted at most once. */
public final class Traces {
    private final InputStream stdin;
    private final ClassLoader plugins;
    private final Map<List<String>, TraceSource> sources = new HashMap<>();
    private final Map<List<Object>, TraceCensus> censuses = new HashMap<>();

    public Traces(InputStream stdin, ClassLoader plugins) {
        this.stdin = stdin;
        this.plugins = plugins;
    }

    public synchronized TraceSource source(List<String> arguments) {
        return sources.computeIfAbsent(arguments, key -> TraceSource.of(key, stdin, plugins));
    }

    public synchronized TraceCensus census(List<String> arguments, TraceOptions options) {
        return censuses.computeIfAbsent(
                List.of(arguments, options), key -> source(arguments).count(options));
    }
}
