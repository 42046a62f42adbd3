package flashbed.harness.internal.results;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.dataformat.csv.CsvFactory;
import com.fasterxml.jackson.dataformat.csv.CsvGenerator;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import java.io.IOException;
import java.io.Writer;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Writes rows as CSV or JSON, leaving the writer open. */
public final class RowWriter {
    private static final Pattern NUMBER = Pattern.compile("-?(0|[1-9][0-9]*)(\\.[0-9]+)?");
    /** Columns that hold the user's text, however much it looks like a number. */
    private static final Set<String> TEXT = Set.of("trace", "label", "device_path");

    private RowWriter() {}

    /** RFC 4180, with the {@link #columns} of all rows. Text that a spreadsheet would run gets an apostrophe before it. */
    public static void csv(Iterable<Row> rows, Writer out) throws IOException {
        try (CsvGenerator csv = new CsvFactory().createGenerator(out)) {
            csv.disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET);
            csv.enable(CsvGenerator.Feature.STRICT_CHECK_FOR_QUOTING);
            csv.setSchema(CsvSchema.emptySchema().withLineSeparator("\n"));
            List<String> columns = columns(rows);
            if (!columns.isEmpty()) {
                writeLine(csv, columns);
            }
            for (Row row : rows) {
                writeLine(csv, cells(row, columns));
            }
        }
    }

    /** The columns that any of the rows has, in the order in which they first appear. */
    public static List<String> columns(Iterable<Row> rows) {
        var columns = new LinkedHashSet<String>();
        rows.forEach(row -> columns.addAll(row.cells().keySet()));
        return List.copyOf(columns);
    }

    /** A row's cells in these columns, empty in those that it lacks. */
    public static List<String> cells(Row row, List<String> columns) {
        Map<String, String> cells = row.cells();
        return columns.stream().map(column -> cells.getOrDefault(column, "")).toList();
    }

    private static void writeLine(CsvGenerator csv, Collection<String> cells) throws IOException {
        csv.writeStartArray();
        for (String cell : cells) {
            boolean formula = !cell.isEmpty()
                    && "=+-@\t\r".indexOf(cell.charAt(0)) >= 0
                    && !NUMBER.matcher(cell).matches();
            csv.writeString(formula ? "'" + cell : cell);
        }
        csv.writeEndArray();
    }

    /** An array with an object for each row, in which numbers are numbers and empty cells are null. */
    public static void json(Iterable<Row> rows, Writer out) throws IOException {
        try (JsonGenerator json = jsonOn(out)) {
            json.writeStartArray();
            for (Row row : rows) {
                writeObject(json, row.cells());
            }
            json.writeEndArray();
            json.writeRaw('\n');
        }
    }

    static JsonGenerator jsonOn(Writer out) throws IOException {
        return new JsonFactory()
                .createGenerator(out)
                .disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET)
                .useDefaultPrettyPrinter();
    }

    static void writeObject(JsonGenerator json, Map<String, String> cells) throws IOException {
        json.writeStartObject();
        for (Map.Entry<String, String> cell : cells.entrySet()) {
            json.writeFieldName(cell.getKey());
            if (cell.getValue().isEmpty()) {
                json.writeNull();
            } else if (!TEXT.contains(cell.getKey().replace('-', '_'))
                    && NUMBER.matcher(cell.getValue()).matches()) {
                json.writeNumber(cell.getValue());
            } else {
                json.writeString(cell.getValue());
            }
        }
        json.writeEndObject();
    }
}
