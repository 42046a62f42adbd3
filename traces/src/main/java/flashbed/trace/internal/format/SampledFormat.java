package flashbed.trace.internal.format;

import flashbed.trace.Row;
import flashbed.trace.TextFormat;
import flashbed.trace.internal.read.TextRow;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** A text format that looks at a file's first rows to know how to read it. */
abstract class SampledFormat implements TextFormat {
    private final String name;
    private final String summary;

    SampledFormat(String name, String summary) {
        this.name = name;
        this.summary = summary;
    }

    @Override
    public final String name() {
        return name;
    }

    @Override
    public String summary() {
        return summary;
    }

    @Override
    public final Decoder decoder(List<String> header, Map<String, String> settings) {
        return decoder(header, List.of(), settings);
    }

    @Override
    public abstract Decoder decoder(List<String> header, List<Row> firstRows, Map<String, String> settings);

    /** The field's numbers in those rows that have one there. */
    static long[] numbers(List<Row> rows, int field) {
        long[] numbers = new long[rows.size()];
        int count = 0;
        for (Row row : rows) {
            if (row instanceof TextRow text && field < row.fields() && text.digits(field) >= 0) {
                numbers[count++] = text.digits(field);
            }
        }
        return Arrays.copyOf(numbers, count);
    }
}
