package flashbed.trace.internal.format;

import flashbed.common.internal.Words;
import flashbed.trace.Row;
import flashbed.trace.internal.Dialect;
import flashbed.trace.internal.read.Detection;
import flashbed.trace.internal.read.Role;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Any delimited text, by the names in its header or by {@code --columns}. */
public final class Csv extends SampledFormat {
    private static final int MIN_ROWS_TO_JUDGE = 12;

    public Csv() {
        super(Detection.CSV, "any columns, by their header names or --columns");
    }

    @Override
    public Decoder decoder(List<String> header, List<Row> firstRows, Map<String, String> settings) {
        String given = settings.get(Dialect.COLUMNS);
        Columns columns = given == null ? Columns.named(header, firstRows) : Columns.given(given, header);
        ColumnDecoder decoder = new ColumnDecoder(columns, ColumnDecoder.Units.USUAL, firstRows, settings)
                .expecting(header.size(), header.isEmpty() ? Integer.MAX_VALUE : header.size());
        List<String> unread = new ArrayList<>();
        for (int field = 0; given == null && field < header.size(); field++) {
            if (!columns.reads(field)) {
                unread.add(Words.quote(header.get(field)));
            }
        }
        if (!unread.isEmpty()) {
            decoder.notice(
                    "These columns were not read: " + String.join(", ", unread) + ". To use one, give --columns.");
            int key = columns.first(Role.KEY);
            if (key != Columns.NONE && countsUp(numbers(firstRows, key))) {
                decoder.notice("The key is " + Words.quote(header.get(key))
                        + ", which looks like a row number. If another column is the key, give --columns.");
            }
        }
        return decoder;
    }

    private static boolean countsUp(long[] numbers) {
        return numbers.length >= MIN_ROWS_TO_JUDGE
                && IntStream.range(1, numbers.length).allMatch(i -> numbers[i] == numbers[i - 1] + 1);
    }
}
