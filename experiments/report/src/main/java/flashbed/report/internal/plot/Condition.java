package flashbed.report.internal.plot;

import flashbed.report.internal.chart.Names;
import flashbed.report.internal.chart.Unit;
import flashbed.report.internal.data.Header;
import flashbed.report.internal.data.Row;
import flashbed.settings.SettingException;
import flashbed.settings.internal.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** One {@code --where}: a column, and the values or ranges of which it must hold one. */
record Condition(String column, List<Predicate<Row>> choices) {
    static Condition parse(String text) {
        String[] sides = text.split("=", 2);
        if (sides.length < 2) {
            throw new SettingException("--where " + text + ": expected COLUMN=VALUE, such as flash=1GiB");
        }
        String column = Header.column(sides[0]);
        var choices = new ArrayList<Predicate<Row>>();
        choices.add(row -> row.text(column).equals(sides[1]));
        for (String choice : sides[1].split(",", -1)) {
            String[] ends = choice.split("\\.\\.", 2);
            double low = number(column, ends[0]);
            double high = number(column, ends[ends.length - 1]);
            String compact = choice.replace(" ", "");
            choices.add(row -> (row.numberOrNaN(column) >= low && row.numberOrNaN(column) <= high)
                    || (!Double.isNaN(row.numberOrNaN(column))
                            ? Names.value(row, column).replace(" ", "").equalsIgnoreCase(compact)
                            : row.text(column).equalsIgnoreCase(choice)));
        }
        return new Condition(column, choices);
    }

    /** NaN if the text is a name. */
    private static double number(String column, String text) {
        try {
            if (Unit.of(column) == Unit.BYTES) {
                return (double) Values.parseSize(text);
            }
            return text.endsWith("%") ? Values.parseShare(text) : Double.parseDouble(text);
        } catch (IllegalArgumentException e) {
            return Double.NaN;
        }
    }

    boolean holdsFor(Row row) {
        return choices.stream().anyMatch(choice -> choice.test(row));
    }
}
