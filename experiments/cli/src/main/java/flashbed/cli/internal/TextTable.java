package flashbed.cli.internal;

import java.util.ArrayList;
import java.util.List;

/** Aligned columns of text. */
public final class TextTable {
    private final int leftAligned;
    private final List<List<String>> rows = new ArrayList<>();

    /** @param leftAligned how many columns hold names; the rest hold figures */
    public TextTable(int leftAligned) {
        this.leftAligned = leftAligned;
    }

    public void add(List<String> cells) {
        rows.add(cells.stream()
                .map(cell -> Console.printable(cell).replace('\n', ' '))
                .toList());
    }

    @Override
    public String toString() {
        int[] widths = new int[rows.stream().mapToInt(List::size).max().orElse(0)];
        for (List<String> row : rows) {
            for (int column = 0; column < row.size(); column++) {
                widths[column] = Math.max(widths[column], row.get(column).length());
            }
        }
        var text = new StringBuilder();
        for (List<String> row : rows) {
            var line = new StringBuilder();
            for (int column = 0; column < row.size(); column++) {
                String padding = " ".repeat(widths[column] - row.get(column).length());
                line.append(column < leftAligned ? row.get(column) + padding : padding + row.get(column))
                        .append("  ");
            }
            text.append(line.toString().stripTrailing()).append('\n');
        }
        return text.toString();
    }
}
