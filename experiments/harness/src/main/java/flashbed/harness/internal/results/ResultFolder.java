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
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** The folder of {@code --out}. docs/metrics.md describes its files. */
public record ResultFolder(Path path) {
    public static final int FORMAT_VERSION = 1;

    /** Rises when results are corrected. A {@code run.json} that names none has version 1. */
    public static final int MODEL_VERSION = 2;

    public static final String MANIFEST = "run.json";
    public static final String RESULTS = "results.csv";
    public static final String SUMMARY = "summary.csv";

    private static final String SERIES = "timeseries.csv";
    private static final String LATENCY = "latency.csv";
    private static final String BLOCKS = "blocks.csv";
    private static final int MOST_RUNS_WITH_BLOCKS = 8;

    /** In the order in which they are deleted. */
    public static final List<String> FILES =
            List.of(RESULTS, SERIES, LATENCY, BLOCKS, SUMMARY, "report.html", MANIFEST);

    /** Writes the text of one file. */
    @FunctionalInterface
    public interface Content {
        void writeTo(Writer out) throws IOException;
    }

    /**
     * What made some results.
     *
     * @param command the arguments of the command
     * @param code names the build and plug-ins; empty for a sweep, which keeps that with each run
     */
    public record Origin(List<String> command, String code, int modelVersion) {}

    /** The version of flashbed. */
    public static String version() {
        return Objects.requireNonNullElse(ResultFolder.class.getPackage().getImplementationVersion(), "unpackaged");
    }

    /**
     * Takes the folder for this command, and removes what a killed one left there.
     *
     * @throws SettingException if it cannot be written, or another command is at work there
     */
    public FolderLock lock(Consumer<String> notices) {
        return lock(FolderLock.WHOLE, notices);
    }

    /** Like {@link #lock(Consumer)}, for one of the shards that may share the folder. */
    public FolderLock lock(int part, Consumer<String> notices) {
        checkWritable();
        FolderLock lock = FolderLock.take(path, part, notices);
        WholeFile.removeLeftovers(path);
        return lock;
    }

    /**
     * Refuses, before anything runs, a folder whose results would be lost. The same runs on the same bytes by the same
     * {@code code} give the same results, so those may be written again, and so may files that were never completed.
     */
    public void check(Plan plan, Traces traces, String code, List<String> command) {
        Optional<String> held = FILES.stream().filter(this::has).findFirst();
        if (held.isEmpty()) {
            return;
        }
        List<String> planned = plan.runs().stream().map(RunSpec::id).toList();
        JsonNode manifest = manifest();
        List<String> stored = has(MANIFEST)
                ? manifest.path("runs")
                        .valueStream()
                        .map(run -> run.path("run").asText())
                        .toList()
                : runsOfResults();
        // The same command stores fewer runs than it plans if some of them fail.
        boolean sameCommand = manifest.path("command")
                .valueStream()
                .map(JsonNode::asText)
                .toList()
                .equals(command);
        String fault;
        if (!(stored.equals(planned) || (sameCommand && Set.copyOf(planned).containsAll(stored)))) {
            fault = "of other runs";
        } else if (!has(MANIFEST) || !has(RESULTS)) {
            return;
        } else if (!manifest.path("code").asText().equals(code)) {
            fault = "that another build of flashbed or of a plug-in made";
        } else if (!hasSameTraces(manifest, plan, traces)) {
            fault = "of other runs, whose trace had other content";
        } else {
            return;
        }
        throw new SettingException("--out " + path + " already holds a " + held.get() + " " + fault
                + "; name another folder, or give --overwrite to replace it");
    }

    public boolean has(String name) {
        return Files.exists(path.resolve(name));
    }

    private List<String> runsOfResults() {
        try (Stream<String> lines = Files.lines(path.resolve(RESULTS))) {
            return lines.skip(1).map(line -> line.split(",", 2)[0]).toList();
        } catch (IOException | UncheckedIOException e) {
            return List.of();
        }
    }

    private void checkWritable() {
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

    /** Whether the folder has results that were made before the latest corrections. */
    public boolean predatesCorrections() {
        return manifest().path("model_version").asInt(1) < MODEL_VERSION && has(MANIFEST);
    }

    private static boolean hasSameTraces(JsonNode manifest, Plan plan, Traces traces) {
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
     * Replaces the folder's results. All files are written before any is moved into place, so a full disk leaves the
     * earlier results whole. The old manifest goes last and the new one comes first, so whenever the process is killed,
     * the files there are those of the manifest; and {@code results.csv} is there only if the others are.
     */
    public void write(List<RunResult> results, List<String> axes, Origin origin) {
        var tables = new LinkedHashMap<String, Iterable<Row>>();
        tables.put(SERIES, joined(results, RunResult::series));
        if (results.stream().anyMatch(result -> !result.latencies().isEmpty())) {
            tables.put(LATENCY, joined(results, RunResult::latencies));
        }
        if (results.size() <= MOST_RUNS_WITH_BLOCKS
                && results.stream().anyMatch(result -> !result.blocks().isEmpty())) {
            tables.put(BLOCKS, joined(results, RunResult::blocks));
        }
        tables.put(RESULTS, results.stream().map(RunResult::row).toList());
        var files = new ArrayList<WholeFile>();
        try {
            files.add(prepare(MANIFEST, out -> writeManifest(results, axes, origin, out)));
            tables.forEach((name, rows) -> files.add(prepare(name, out -> RowWriter.csv(rows, out))));
            files.forEach(WholeFile::sync);
            FILES.stream().filter(name -> !name.equals(MANIFEST)).forEach(this::delete);
            files.forEach(WholeFile::commit);
        } finally {
            files.forEach(WholeFile::close);
        }
    }

    /** Deletes a file of the folder, if it is there. */
    public void delete(String name) {
        try {
            Files.deleteIfExists(path.resolve(name));
        } catch (IOException e) {
            throw new UncheckedIOException("cannot delete " + path.resolve(name) + ": " + e, e);
        }
    }

    /** One run's rows after another's, of which only one run's are in memory at a time. */
    private static Iterable<Row> joined(List<RunResult> results, Function<RunResult, List<Row>> rows) {
        return () ->
                results.stream().flatMap(result -> rows.apply(result).stream()).iterator();
    }

    /** Writes a file of the folder whole or not at all. */
    public void replace(String name, Content content) {
        try (WholeFile file = prepare(name, content)) {
            file.sync();
            file.commit();
        }
    }

    /** The file, written but not yet in its place. */
    public WholeFile prepare(String name, Content content) {
        return WholeFile.prepare(path.resolve(name), bytes -> {
            try (Writer out = new BufferedWriter(new OutputStreamWriter(bytes, StandardCharsets.UTF_8))) {
                content.writeTo(out);
            }
        });
    }

    private static void writeManifest(List<RunResult> results, List<String> axes, Origin origin, Writer out)
            throws IOException {
        var checksums = new LinkedHashMap<String, String>();
        results.forEach(result -> checksums.putAll(result.checksums()));
        Map<String, String> seedGroups = RunResult.seedGroupByRun(results);
        try (JsonGenerator json = RowWriter.jsonOn(out)) {
            json.writeStartObject();
            json.writeNumberField("format_version", FORMAT_VERSION);
            json.writeStringField("version", version());
            json.writeNumberField("model_version", origin.modelVersion());
            if (!origin.code().isEmpty()) {
                json.writeStringField("code", origin.code());
            }
            writeStrings(json, "command", origin.command());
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
