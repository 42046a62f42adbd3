package flashbed.harness.internal.sweep;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.node.ObjectNode;
import flashbed.harness.internal.plan.RunSpec;
import flashbed.harness.internal.results.ResultFolder;
import flashbed.harness.internal.results.Row;
import flashbed.harness.internal.results.RowWriter;
import flashbed.harness.internal.results.RunResult;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A finished run on disk, as lines of JSON: a head, then an array for each row of the time series, then one for each
 * row of the latency histogram. Those rows stay on disk until they are asked for, so a study of any size can be put
 * together. Format 1 has no histogram.
 */
record SavedRun(Path file, Head head) {
    static final int FORMAT_VERSION = 2;
    static final ObjectMapper JSON = new ObjectMapper()
            .setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
            .enable(DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES);

    /** @param checksums of the trace's parts, by their names in the study */
    record Head(
            int formatVersion,
            long savedAtMs,
            Code code,
            Map<String, String> checksums,
            String run,
            List<String> trace,
            String traceName,
            Map<String, String> typed,
            Map<String, String> used,
            Map<String, String> row,
            List<String> notices,
            List<String> seriesColumns,
            int seriesRows,
            List<String> latencyColumns,
            int latencyRows) {}

    static void write(RunResult result, Code code, Writer out) throws IOException {
        RunSpec spec = result.spec();
        var head = new Head(
                FORMAT_VERSION,
                System.currentTimeMillis(),
                code,
                result.checksums(),
                spec.id(),
                spec.trace(),
                spec.traceName(),
                spec.typed(),
                spec.used(),
                result.row().cells(),
                result.notices(),
                RowWriter.columns(result.series()),
                result.series().size(),
                RowWriter.columns(result.latencies()),
                result.latencies().size());
        out.write(JSON.writeValueAsString(head) + "\n");
        writeRows(result.series(), head.seriesColumns(), out);
        writeRows(result.latencies(), head.latencyColumns(), out);
    }

    private static void writeRows(List<Row> rows, List<String> columns, Writer out) throws IOException {
        for (Row row : rows) {
            out.write(JSON.writeValueAsString(RowWriter.cells(row, columns)) + "\n");
        }
    }

    /** Null if the file is missing, or is not whole, as after a power cut or a broken copy. */
    static @Nullable SavedRun read(Path file) {
        try (BufferedReader in = Files.newBufferedReader(file)) {
            if (!(JSON.readTree(Objects.requireNonNullElse(in.readLine(), "")) instanceof ObjectNode fields)) {
                return null;
            }
            int version = fields.path("format_version").asInt();
            if (version == 1) {
                fields.put("latency_rows", 0).putArray("latency_columns");
            } else if (version != FORMAT_VERSION) {
                return null;
            }
            Head head = JSON.treeToValue(fields, Head.class);
            long whole = in.lines()
                    .filter(line -> line.startsWith("[\"") && line.endsWith("\"]"))
                    .count();
            return whole == head.seriesRows() + head.latencyRows() ? new SavedRun(file, head) : null;
        } catch (IOException | UncheckedIOException e) {
            return null;
        }
    }

    /** The corrections came with format 2. */
    int modelVersion() {
        return head.formatVersion() == 1 ? 1 : ResultFolder.MODEL_VERSION;
    }

    /** Enough of the run to name it and write its results, but not to carry it out. */
    RunSpec spec() {
        return new RunSpec(head.run(), head.trace(), head.traceName(), head.typed(), Map.of(), head.used(), 0, 0);
    }

    RunResult result(RunSpec spec) {
        var row = new Row();
        head.row().forEach(row::text);
        return new RunResult(
                spec,
                row,
                onDisk(0, head.seriesRows(), head.seriesColumns()),
                onDisk(head.seriesRows(), head.latencyRows(), head.latencyColumns()),
                head.notices(),
                head.checksums());
    }

    private List<Row> onDisk(int first, int count, List<String> columns) {
        return new AbstractList<>() {
            @Override
            public Iterator<Row> iterator() {
                return readRows(first, count, columns).iterator();
            }

            @Override
            public Row get(int index) {
                return readRows(first, count, columns).get(index);
            }

            @Override
            public int size() {
                return count;
            }
        };
    }

    private List<Row> readRows(int first, int count, List<String> columns) {
        try {
            var rows = new ArrayList<Row>();
            for (String line : Files.readAllLines(file).subList(1 + first, 1 + first + count)) {
                String[] cells = JSON.readValue(line, String[].class);
                var row = new Row();
                for (int i = 0; i < cells.length; i++) {
                    row.text(columns.get(i), cells[i]);
                }
                rows.add(row);
            }
            return rows;
        } catch (IOException e) {
            throw new UncheckedIOException("cannot read " + file + "; delete it, and sweep again", e);
        }
    }
}
