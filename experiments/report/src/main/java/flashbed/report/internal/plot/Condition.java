package flashbed.report.internal.plot;

import flashbed.report.internal.chart.Names;
import flashbed.report.internal.chart.Naming;
import flashbed.report.internal.chart.Unit;
import flashbed.report.internal.data.Header;
import flashbed.report.internal.data.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** One {@code --where} or part of {@code --relative-to}: a column, and the values or ranges of which it must hold one. */
record Condition(String column, List<Predicate<Row>> choices) {
    static Condition parse(Option option, String text) {
        String[] sides = text.split("=", 2);
        Request.require(sides.length == 2, option.flag() + " " + text + ": expected COLUMN=VALUE, such as gc=fifo");
        String column = Header.column(sides[0]);
        var choices = new ArrayList<Predicate<Row>>();
        choices.add(row -> row.text(column).equals(sides[1]));
        for (String choice : sides[1].split(",", -1)) {
            boolean share = choice.endsWith("%") && Header.isShareOfSize(Header.shareOf(column));
            choices.add(choice(share ? Header.shareOf(column) : column, choice));
            choices.add(row -> row.text(column).equalsIgnoreCase(choice));
            // Figures show a trace without its folders and endings.
            choices.add(row -> column.equals(Header.TRACE)
                    && (row.text(column).endsWith("/" + choice)
                            || Naming.stem(row.text(column)).equals(choice)));
        }
        return new Condition(column, choices);
    }

    /** A number, a range of them, or a number as figures round it. */
    private static Predicate<Row> choice(String column, String choice) {
        String[] ends = choice.split("\\.\\.", 2);
        double low = Unit.of(column).parse(ends[0]);
        double high = Unit.of(column).parse(ends[ends.length - 1]);
        String compact = choice.replace(" ", "");
        return row -> {
            double number = row.numberOrNaN(column);
            return (number >= low && number <= high)
                    || (!Double.isNaN(number)
                            && Names.value(row, column).replace(" ", "").equalsIgnoreCase(compact));
        };
    }

    boolean holdsFor(Row row) {
        return choices.stream().anyMatch(choice -> choice.test(row));
    }
}
