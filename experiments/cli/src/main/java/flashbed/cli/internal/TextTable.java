package flashbed.cli.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A table whose first row is its headings, as aligned text, Markdown or LaTeX. */
public final class TextTable {
    private static final String GAP = "  ";
    /** A name is not cut to less than this, however narrow the window. */
    private static final int SHORTEST_NAME = 12;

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
        return text(
                rows,
                widths(rows),
                IntStream.range(0, widths(rows).length).boxed().toList());
    }

    /**
     * For a window of {@code width} characters. Where the table is too wide, its headings take two lines; then long names
     * lose their middle, and the figures that are left over follow in another table, under the same names.
     */
    public String fitted(int width) {
        if (span(widths(rows), widths(rows).length) <= width) {
            return toString();
        }
        List<List<String>> lines = withStackedHeadings();
        int[] widths = widths(lines);
        int forFigures = Math.max(
                width / 3, Arrays.stream(widths).skip(leftAligned).max().orElse(0) + GAP.length());
        while (span(widths, widths.length) > width && span(widths, leftAligned) > width - forFigures) {
            int widest = IntStream.range(0, leftAligned)
                    .boxed()
                    .max(Comparator.comparingInt(column -> widths[column]))
                    .orElse(-1);
            if (widest < 0 || widths[widest] <= SHORTEST_NAME) {
                break;
            }
            widths[widest]--;
        }
        var parts = new ArrayList<String>();
        for (int next = leftAligned; next < widths.length || parts.isEmpty(); ) {
            var columns =
                    new ArrayList<>(IntStream.range(0, leftAligned).boxed().toList());
            int used = span(widths, leftAligned);
            while (next < widths.length
                    && (columns.size() == leftAligned || used + GAP.length() + widths[next] <= width)) {
                used += GAP.length() + widths[next];
                columns.add(next++);
            }
            parts.add(text(lines, widths, columns));
        }
        return String.join("\n", parts);
    }

    private List<List<String>> withStackedHeadings() {
        var upper = new ArrayList<String>();
        var lower = new ArrayList<String>();
        for (String heading : rows.get(0)) {
            int cut = Math.max(heading.lastIndexOf(' '), heading.lastIndexOf('-')) + 1;
            upper.add(heading.substring(0, cut).strip());
            lower.add(heading.substring(cut));
        }
        return Stream.concat(
                        Stream.<List<String>>of(upper, lower), rows.stream().skip(1))
                .toList();
    }

    private static int[] widths(List<List<String>> lines) {
        int[] widths = new int[lines.stream().mapToInt(List::size).max().orElse(0)];
        for (List<String> line : lines) {
            for (int column = 0; column < line.size(); column++) {
                widths[column] = Math.max(widths[column], line.get(column).length());
            }
        }
        return widths;
    }

    private static int span(int[] widths, int columns) {
        return Arrays.stream(widths).limit(columns).sum() + GAP.length() * (columns - 1);
    }

    private String text(List<List<String>> lines, int[] widths, List<Integer> columns) {
        var text = new StringBuilder();
        for (List<String> line : lines) {
            var cells = new StringBuilder();
            for (int column : columns) {
                String cell = cut(column < line.size() ? line.get(column) : "", widths[column]);
                String padding = " ".repeat(widths[column] - cell.length());
                cells.append(column < leftAligned ? cell + padding : padding + cell)
                        .append(GAP);
            }
            text.append(cells.toString().stripTrailing()).append('\n');
        }
        return text.toString();
    }

    /** Keeps more of the end, where the names of files tend to differ. */
    private static String cut(String cell, int width) {
        int head = width / 4;
        return cell.length() <= width
                ? cell
                : cell.substring(0, head) + ".." + cell.substring(cell.length() - (width - head - 2));
    }

    public String markdown() {
        List<String> lines = new ArrayList<>(rows.stream()
                .map(row -> row.stream().map(TextTable::inMarkdown).collect(Collectors.joining(" | ", "| ", " |\n")))
                .toList());
        lines.add(
                1, "|" + "---|".repeat(leftAligned) + "---:|".repeat(rows.get(0).size() - leftAligned) + "\n");
        return String.join("", lines);
    }

    /** Text that Markdown shows as it is. */
    static String inMarkdown(String text) {
        return text.replaceAll("[\\\\`*_\\[\\]<>|&~$#]", "\\\\$0");
    }

    /** A {@code tabular} that needs no package. */
    public String latex() {
        List<String> lines = rows.stream()
                .map(row -> row.stream().map(TextTable::inLatex).collect(Collectors.joining(" & ", "", " \\\\\n")))
                .toList();
        return "\\begin{tabular}{" + "l".repeat(leftAligned)
                + "r".repeat(rows.get(0).size() - leftAligned)
                + "}\n\\hline\n" + lines.get(0) + "\\hline\n" + String.join("", lines.subList(1, lines.size()))
                + "\\hline\n\\end{tabular}\n";
    }

    private static String inLatex(String cell) {
        var text = new StringBuilder();
        for (int i = 0; i < cell.length(); i++) {
            char c = cell.charAt(i);
            text.append(
                    switch (c) {
                        case '&', '%', '$', '#', '_', '{', '}' -> "\\" + c;
                        case '\\' -> "\\textbackslash{}";
                        case '~' -> "\\textasciitilde{}";
                        case '^' -> "\\textasciicircum{}";
                        case '<', '>', '|' -> "$" + c + "$";
                        // At the start of a row, these would be read as part of the \\ before them.
                        case '[', '*' -> "{" + c + "}";
                        case '±' -> "$\\pm$";
                        default -> String.valueOf(c);
                    });
        }
        return text.toString().replace("$>$= ", "$\\geq$ ").replaceFirst("^([0-9].*) us$", "$1 \\$\\\\mu\\$s");
    }

    /** Breaks lines of prose at spaces, so that they fit a window. */
    static String wrapped(String text, int width) {
        var wrapped = new StringBuilder();
        for (String line : text.lines().toList()) {
            String rest = line;
            while (rest.length() > width && rest.lastIndexOf(' ', width) > GAP.length()) {
                int space = rest.lastIndexOf(' ', width);
                wrapped.append(rest, 0, space).append('\n');
                rest = GAP + rest.substring(space + 1);
            }
            wrapped.append(rest).append('\n');
        }
        return wrapped.toString();
    }
}
