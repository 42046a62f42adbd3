package flashbed.harness.internal.sweep;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import flashbed.harness.internal.plan.RunSpec;
import flashbed.harness.internal.results.Row;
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
 * A finished run on disk, as lines of JSON: a head, then an array for each row of the time series. The series stays on
 * disk until it is asked for, so a study of any size can be put together.
 */
record SavedRun(Path file, Head head) {
    static final int FORMAT_VERSION = 1;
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
            int seriesRows) {}

    static void write(RunResult result, Code code, Writer out) throws IOException {
        RunSpec spec = result.spec();
        List<Row> series = result.series();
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
                series.isEmpty() ? List.of() : List.copyOf(series.get(0).cells().keySet()),
                series.size());
        out.write(JSON.writeValueAsString(head) + "\n");
        for (Row row : series) {
            out.write(JSON.writeValueAsString(row.cells().values()) + "\n");
        }
    }

    /** Null if the file is missing, or is not whole, as after a power cut or a broken copy. */
    static @Nullable SavedRun read(Path file) {
        try (BufferedReader in = Files.newBufferedReader(file)) {
            Head head = JSON.readValue(Objects.requireNonNullElse(in.readLine(), ""), Head.class);
            long whole = in.lines()
                    .filter(line -> line.startsWith("[\"") && line.endsWith("\"]"))
                    .count();
            return head.formatVersion() == FORMAT_VERSION && whole == head.seriesRows()
                    ? new SavedRun(file, head)
                    : null;
        } catch (IOException | UncheckedIOException e) {
            return null;
        }
    }

    /** Enough of the run to name it and write its results, but not to carry it out. */
    RunSpec spec() {
        return new RunSpec(
                head.run(), head.trace(), head.traceName(), head.typed(), Map.of(), Map.of(), head.used(), 0, 0);
    }

    RunResult result(RunSpec spec) {
        var row = new Row();
        head.row().forEach(row::text);
        List<Row> series = new AbstractList<>() {
            @Override
            public Iterator<Row> iterator() {
                return readSeries().iterator();
            }

            @Override
            public Row get(int index) {
                return readSeries().get(index);
            }

            @Override
            public int size() {
                return head.seriesRows();
            }
        };
        return new RunResult(spec, row, series, head.notices(), head.checksums());
    }

    private List<Row> readSeries() {
        try {
            List<String> lines = Files.readAllLines(file);
            var rows = new ArrayList<Row>();
            for (String line : lines.subList(1, lines.size())) {
                String[] cells = JSON.readValue(line, String[].class);
                var row = new Row();
                for (int i = 0; i < cells.length; i++) {
                    row.text(head.seriesColumns().get(i), cells[i]);
                }
                rows.add(row);
            }
            return rows;
        } catch (IOException e) {
            throw new UncheckedIOException("cannot read " + file + "; delete it, and sweep again", e);
        }
    }
}
