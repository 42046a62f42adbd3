package flashbed.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class TextTableTest {
    private static TextTable table(String name) {
        var table = new TextTable(1);
        table.add(List.of("trace", "hit ratio", "device WA", "normal GC", "get p99"));
        table.add(List.of(name, "0.5000", "1.25 ± 0.01", "12,345", "45 us"));
        return table;
    }

    @Test
    void fitsAnyWindowAndLosesNoFigure() {
        for (int width = 30; width < 120; width++) {
            int most = width;
            String text =
                    table("a/very/long/path/to/the/first/of/the/traces.csv").fitted(width);

            assertThat(text.lines()).allMatch(line -> line.length() <= most);
            assertThat(text).containsSubsequence("0.5000", "1.25 ± 0.01", "12,345", "45 us");
            assertThat(text.lines().filter(line -> line.matches(".*[0-9],?[0-9].*") && !line.contains("p99")))
                    .allMatch(line -> line.contains("es.csv"));
        }
    }

    @Test
    void usersTextStaysTextInLatexAndMarkdown() {
        TextTable table = table("[a]_5%|\\input{x} <b>");

        assertThat(table.latex().lines())
                .contains("{[}a]\\_5\\%$|$\\textbackslash{}input\\{x\\} $<$b$>$ & 0.5000 & 1.25 $\\pm$ 0.01 & 12,345"
                        + " & 45 $\\mu$s \\\\");
        assertThat(table.markdown().lines())
                .containsSequence(
                        "|---|---:|---:|---:|---:|",
                        "| \\[a\\]\\_5%\\|\\\\input{x} \\<b\\> | 0.5000 | 1.25 ± 0.01 | 12,345 | 45 us |");
    }
}
