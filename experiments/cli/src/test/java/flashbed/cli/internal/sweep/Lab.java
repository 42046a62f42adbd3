package flashbed.cli.internal.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.csv.CsvMapper;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import flashbed.cli.internal.Console;
import flashbed.cli.internal.Main;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A folder in which a test writes studies and traces, and runs commands on them. */
public record Lab(Path folder) {
    public static final Path CHECKOUT = Path.of(System.getProperty("flashbed.root"));

    /** A workload that is quick to replay, and differs with the seed. */
    static final String WORKLOAD = """
            version: 1
            keys:
              all: {count: 8000, value_size: {uniform: {min: 500, max: 3000}}}
            phases:
              - {requests: 12000, rate: 4000, operations: {get: 50%, set: 50%}, popularity: {zipf: 0.7}}
            """;

    public record Ran(int status, String out, String err) {
        public Ran expect(int expected) {
            assertThat(status).as(err).isEqualTo(expected);
            return this;
        }
    }

    public static Ran flashbed(Object... arguments) {
        var out = new StringWriter();
        var err = new StringWriter();
        List<String> words = Stream.of(arguments).map(String::valueOf).toList();
        int status = Main.run(
                new Console(InputStream.nullInputStream(), new PrintWriter(out), new PrintWriter(err), false, words));
        return new Ran(status, out.toString(), err.toString());
    }

    /** One of the public traces. The test skips if their folder is missing, and fails if only this file is. */
    public static Path publicTrace(String name) {
        Path traces = Path.of(System.getProperty("flashbed.testTraces", "none"));
        assumeTrue(Files.isDirectory(traces), "the public traces are not in " + traces);
        return traces.resolve(name);
    }

    public Path path(String name) {
        return folder.resolve(name);
    }

    public Path write(String name, String text) throws IOException {
        Files.createDirectories(path(name).getParent());
        return Files.writeString(path(name), text);
    }

    /** Writes study.yaml, with the workload as its trace unless it names another. */
    public Lab study(String... lines) throws IOException {
        String text = String.join("\n", lines) + "\n";
        write("load.yaml", WORKLOAD);
        write("study.yaml", text.contains("trace") ? text : text + "trace: load.yaml\n");
        return this;
    }

    public Ran sweep(String out, Object... options) {
        return flashbed(Stream.concat(Stream.of("sweep", path("study.yaml"), "--out", path(out)), Stream.of(options))
                .toArray());
    }

    /** The rows of a CSV file, without the one column that may differ between equal runs. */
    public List<Map<String, String>> rows(String name) throws IOException {
        try (var rows = new CsvMapper()
                .readerForMapOf(String.class)
                .with(CsvSchema.emptySchema().withHeader())
                .<Map<String, String>>readValues(path(name).toFile())) {
            List<Map<String, String>> all = rows.readAll();
            all.forEach(row -> row.remove("wall_seconds"));
            return all;
        }
    }

    /** For each row of a folder's results, its cells in these columns, joined by spaces. */
    public List<String> cells(String out, String... columns) throws IOException {
        return rows(out + "/results.csv").stream()
                .map(row -> Stream.of(columns)
                        .map(row::get)
                        .collect(Collectors.joining(" "))
                        .strip())
                .toList();
    }

    public void assertSameResults(String out, String expected) throws IOException {
        assertThat(rows(out + "/results.csv")).isEqualTo(rows(expected + "/results.csv"));
        assertThat(path(out + "/timeseries.csv")).hasSameTextualContentAs(path(expected + "/timeseries.csv"));
        assertThat(path(out + "/latency.csv").toFile().length())
                .isEqualTo(path(expected + "/latency.csv").toFile().length());
        assertThat(manifest(out)).isEqualTo(manifest(expected));
        assertThat(path(out + "/report.html")).isNotEmptyFile();
    }

    private JsonNode manifest(String out) throws IOException {
        var manifest =
                (ObjectNode) new ObjectMapper().readTree(path(out + "/run.json").toFile());
        return manifest.remove(List.of("command", "version", "code"));
    }

    /** The content of each saved run by its file's name. It holds the time of saving, so a redone run differs. */
    Map<String, String> saved(String out) throws IOException {
        var saved = new TreeMap<String, String>();
        for (String name :
                Objects.requireNonNullElse(path(out + "/sweep/runs").toFile().list(), new String[0])) {
            if (name.endsWith(".jsonl")) {
                saved.put(name, Files.readString(path(out + "/sweep/runs/" + name)));
            }
        }
        return saved;
    }

    /** Java in this folder, with all its output in the file {@code log}. */
    public ProcessBuilder java(String log, String classPath, String... arguments) {
        var command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                classPath));
        command.addAll(List.of(arguments));
        return new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(path(log).toFile());
    }

    /** Starts a sweep in a process of its own, from within the study's folder. */
    Process start(String log, String... options) throws IOException {
        ProcessBuilder java =
                java(log, System.getProperty("java.class.path"), Main.class.getName(), "sweep", "study.yaml");
        java.command().addAll(List.of(options));
        return java.start();
    }
}
