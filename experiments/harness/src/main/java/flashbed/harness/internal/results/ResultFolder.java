package flashbed.harness.internal.results;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import flashbed.common.internal.WholeFile;
import flashbed.harness.internal.plan.Plan;
import flashbed.harness.internal.plan.RunSpec;
import flashbed.harness.internal.plan.Traces;
import flashbed.settings.SettingException;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/** The folder of {@code --out}. docs/metrics.md describes its files. */
public record ResultFolder(Path path) {
    public static final int FORMAT_VERSION = 1;

    public static final String MANIFEST = "run.json";
    public static final String SUMMARY = "summary.csv";
    public static final String LATENCY = "latency.csv";
    public static final List<String> FILES =
            List.of("results.csv", "timeseries.csv", LATENCY, SUMMARY, "report.html", MANIFEST);

    /** Writes the text of one file. */
    @FunctionalInterface
    public interface Content {
        void writeTo(Writer out) throws IOException;
    }

    /** The version of flashbed. */
    public static String version() {
        return Objects.requireNonNullElse(ResultFolder.class.getPackage().getImplementationVersion(), "unpackaged");
    }

    /**
     * Refuses, before anything runs, a folder that cannot be written or whose results would be lost. The same runs on the
     * same bytes by the same {@code code} give the same results, so those may be written again.
     */
    public void check(Plan plan, Traces traces, String code, boolean overwrite) {
        checkWritable();
        for (String name : FILES) {
            if (Files.exists(path.resolve(name)) && !overwrite) {
                if (holdsSameRuns(plan, traces, code)) {
                    return;
                }
                throw new SettingException("--out " + path + " already holds a " + name
                        + " of other runs; name another folder, or give --overwrite to replace it");
            }
        }
    }

    public void checkWritable() {
        Path existing = path.toAbsolutePath();
        while (!Files.exists(existing)) {
            existing = Objects.requireNonNull(existing.getParent());
        }
        if (!Files.isDirectory(existing) || !Files.isWritable(existing)) {
            throw new SettingException(
                    "--out " + path + ": " + existing + " is not a folder that can be written to; name one");
        }
    }

    /** How many runs the folder's results have. */
    public int countRuns() {
        return manifest().path("runs").size();
    }

    private JsonNode manifest() {
        try {
            return new ObjectMapper().readTree(path.resolve(MANIFEST).toFile());
        } catch (IOException e) {
            return MissingNode.getInstance();
        }
    }

    private boolean holdsSameRuns(Plan plan, Traces traces, String code) {
        JsonNode manifest = manifest();
        var ids = new ArrayList<String>();
        manifest.path("runs").forEach(run -> ids.add(run.path("run").asText()));
        if (!manifest.path("code").asText().equals(code)
                || !ids.equals(plan.runs().stream().map(RunSpec::id).toList())) {
            return false;
        }
        var stored = new LinkedHashMap<String, String>();
        manifest.path("traces")
                .forEach(trace -> stored.put(
                        trace.path("trace").asText(), trace.path("sha256").asText()));
        var present = new LinkedHashMap<String, String>();
        plan.runs().stream()
                .map(RunSpec::trace)
                .distinct()
                .forEach(trace -> present.putAll(traces.source(trace).checksums()));
        return present.equals(stored);
    }

    /**
     * @param command the arguments of the command that made the results
     * @param code names the build and plug-ins; empty for a sweep, which keeps that with each run
     */
    public void write(List<RunResult> results, List<String> axes, List<String> command, String code) {
        // An earlier sweep's summary would not be of these results.
        path.resolve(SUMMARY).toFile().delete();
        replace(
                "results.csv",
                out -> RowWriter.csv(results.stream().map(RunResult::row).toList(), out));
        replace("timeseries.csv", out -> RowWriter.csv(joined(results, RunResult::series), out));
        if (results.stream().allMatch(result -> result.latencies().isEmpty())) {
            path.resolve(LATENCY).toFile().delete();
        } else {
            replace(LATENCY, out -> RowWriter.csv(joined(results, RunResult::latencies), out));
        }
        replace(MANIFEST, out -> writeManifest(results, axes, command, code, out));
    }

    /** One run's rows after another's, of which only one run's are in memory at a time. */
    private static Iterable<Row> joined(List<RunResult> results, Function<RunResult, List<Row>> rows) {
        return () ->
                results.stream().flatMap(result -> rows.apply(result).stream()).iterator();
    }

    /** Writes a file of the folder whole or not at all. */
    public void replace(String name, Content content) {
        WholeFile.replace(path.resolve(name), bytes -> {
            try (Writer out = new BufferedWriter(new OutputStreamWriter(bytes, StandardCharsets.UTF_8))) {
                content.writeTo(out);
            }
        });
    }

    private static void writeManifest(
            List<RunResult> results, List<String> axes, List<String> command, String code, Writer out)
            throws IOException {
        var checksums = new LinkedHashMap<String, String>();
        results.forEach(result -> checksums.putAll(result.checksums()));
        Map<String, String> seedGroups = RunResult.seedGroupByRun(results);
        try (JsonGenerator json = RowWriter.jsonOn(out)) {
            json.writeStartObject();
            json.writeNumberField("format_version", FORMAT_VERSION);
            json.writeStringField("version", version());
            if (!code.isEmpty()) {
                json.writeStringField("code", code);
            }
            writeStrings(json, "command", command);
            writeStrings(json, "axes", axes);
            json.writeArrayFieldStart("traces");
            for (Map.Entry<String, String> trace : checksums.entrySet()) {
                json.writeStartObject();
                json.writeStringField("trace", trace.getKey());
                json.writeStringField("sha256", trace.getValue());
                json.writeEndObject();
            }
            json.writeEndArray();
            json.writeArrayFieldStart("runs");
            for (RunResult result : results) {
                json.writeStartObject();
                json.writeStringField("run", result.spec().id());
                if (seedGroups.containsKey(result.spec().id())) {
                    json.writeStringField(
                            "seed_group", seedGroups.get(result.spec().id()));
                }
                writeStrings(json, "trace", result.spec().trace());
                json.writeFieldName("settings");
                RowWriter.writeObject(json, result.spec().used());
                writeStrings(json, "notices", result.notices());
                json.writeEndObject();
            }
            json.writeEndArray();
            json.writeEndObject();
            json.writeRaw('\n');
        }
    }

    private static void writeStrings(JsonGenerator json, String name, List<String> values) throws IOException {
        json.writeFieldName(name);
        json.writeArray(values.toArray(String[]::new), 0, values.size());
    }
}
