package flashbed.report.internal.data;

import flashbed.settings.SettingException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A line of a result file. A column that the file lacks reads as empty, which means not measured. */
public final class Row {
    /** Columns that hold the user's text, however much it looks like a number. */
    private static final Set<String> TEXT = Set.of(Header.RUN, Header.TRACE, "label", "device_path", "size_classes");

    /** In these, a percentage is a share of the trace that summary.csv kept as it was typed, and not an amount. */
    private static final Set<String> AMOUNTS = Set.of("flash", "dram", "dram_budget", "warmup");

    private final Header header;
    private final long line;
    private final List<String> cells;
    private final Map<String, Double> derived;

    Row(Header header, long line, List<String> cells) {
        this(header, line, cells, Map.of());
    }

    private Row(Header header, long line, List<String> cells, Map<String, Double> derived) {
        this.derived = derived;
        this.header = header;
        this.line = line;
        this.cells = cells;
    }

    public long line() {
        return line;
    }

    public String text(String column) {
        Double number = derived.get(column);
        if (number != null) {
            return number.isNaN() ? "" : number.toString();
        }
        int position = header.position(column);
        return position < 0 ? "" : cells.get(position);
    }

    /** A copy with other text in some columns, which the file must have. */
    public Row with(Map<String, String> texts) {
        var changed = new ArrayList<>(cells);
        texts.forEach((column, text) -> changed.set(header.position(column), text));
        return new Row(header, line, changed, derived);
    }

    /** A copy in which some columns hold numbers that were worked out, and not read. */
    public Row withNumbers(Map<String, Double> numbers) {
        return new Row(header, line, cells, numbers);
    }

    public List<String> texts(List<String> columns) {
        return columns.stream().map(this::text).toList();
    }

    /** NaN if the cell is empty or holds text. */
    public double numberOrNaN(String column) {
        Double number = derived.get(column);
        if (number != null) {
            return number;
        }
        boolean typedShare = AMOUNTS.contains(column) && text(column).endsWith("%");
        return typedShare || TEXT.contains(column)
                ? Double.NaN
                : header.numbers().parse(text(column));
    }

    /** NaN if the cell is empty; text is refused. */
    public double number(String column) {
        double value = numberOrNaN(column);
        if (Double.isNaN(value) && !text(column).isEmpty()) {
            throw new SettingException(header.file() + ", line " + line + ": " + column + " is '" + text(column)
                    + "', where a plain number such as 1234.5 or an empty cell is needed");
        }
        return value;
    }
}
