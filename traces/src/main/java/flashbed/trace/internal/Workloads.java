package flashbed.trace.internal;

import flashbed.common.internal.Words;
import flashbed.trace.TraceException;
import flashbed.trace.internal.workload.WorkloadFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The built-in workloads. Each is a file in {@code traces/workloads}, packed in the jar. */
public final class Workloads {
    public static final String PREFIX = "synthetic:";

    private static final List<String> NAMES = List.of(
            "gc-demo",
            "zipf",
            "kvcache-no-garbage",
            "kvcache-garbage",
            "write-burst",
            "tiny-objects",
            "moving-hot-spot",
            "uniform-pages",
            "twitter-read-heavy",
            "twitter-write-heavy",
            "twitter-short-ttl",
            "twitter-large-values");

    private Workloads() {}

    /** A one-line summary of each, by name. */
    public static Map<String, String> builtIn() {
        Map<String, String> summaries = new LinkedHashMap<>();
        for (String name : NAMES) {
            summaries.put(name, WorkloadFile.parse(PREFIX + name, yaml(name)).summary());
        }
        return summaries;
    }

    /** The text of one, in UTF-8. */
    public static byte[] yaml(String name) {
        if (!NAMES.contains(name)) {
            throw new TraceException(Words.unknown("workload", name, NAMES));
        }
        try (InputStream in = Workloads.class.getResourceAsStream("/flashbed/workloads/" + name + ".yaml")) {
            return Objects.requireNonNull(in, name).readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
