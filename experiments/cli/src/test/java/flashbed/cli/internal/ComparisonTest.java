package flashbed.cli.internal;

import static flashbed.cli.internal.sweep.Lab.flashbed;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;

class ComparisonTest {
    private static String replay(String options) {
        return flashbed((Object[]) ("replay synthetic:zipf --limit 60000 " + options).split(" "))
                .expect(0)
                .out();
    }

    /** The cells of a Markdown table's column. */
    private static List<String> column(String markdown, String heading) {
        List<List<String>> rows = markdown.lines()
                .filter(line -> line.startsWith("| "))
                .map(line -> List.of(line.substring(2, line.length() - 2).split(" \\| ", -1)))
                .toList();
        assertThat(rows.get(0)).contains(heading);
        return rows.stream()
                .skip(1)
                .map(row -> row.get(rows.get(0).indexOf(heading)))
                .toList();
    }

    @Test
    void showsWhatDiffersBetweenRowsWithoutHavingBeenVaried() {
        String out = replay("--flash 64MiB --cache log,soc,kangaroo --output markdown");

        assertThat(column(out, "ssd")).containsExactly("open-channel", "ftl", "ftl");
        assertThat(column(out, "admission")).containsExactly("all", "all", "random");
        assertThat(column(out, "dram size")).containsExactly("0", "0", "512 KiB");
        assertThat(column(out, "DRAM")).doesNotHaveDuplicates().allMatch(cell -> cell.endsWith("iB"));
        assertThat(out.lines().takeWhile(line -> !line.startsWith("|")))
                .noneMatch(line -> line.contains("open-channel"));
    }

    @Test
    void showsADefaultThatFollowsTheSize() {
        assertThat(column(replay("--flash 64MiB,1GiB --output markdown"), "block-size"))
                .doesNotHaveDuplicates();
    }

    @Test
    void measuresRunsAgainstTheBoundWhichNeverWins() {
        String options = "--flash 8MiB --block-size 32KiB --dram-budget 1MiB --write-budget 1GB/s --cache log,bound";
        List<String> csv = replay(options + " --output csv").lines().toList();
        int misses = List.of(csv.get(0).split(",")).indexOf("misses");
        double ratio = Double.parseDouble(csv.get(1).split(",", -1)[misses])
                / Double.parseDouble(csv.get(2).split(",", -1)[misses]);

        assertThat(replay(options))
                .contains(String.format(Locale.ROOT, "  %+.1f%%", 100 * (ratio - 1)))
                .contains("cache=log has the best hit ratio", "cache=bound knows the future");
    }

    @Test
    void aPapersTableHasTheMeansOfSeeds() {
        assertThat(replay("--cache lru,fifo --dram 1MiB --seed 1,2,3 --output latex")
                        .lines()
                        .filter(line -> !line.startsWith("%")))
                .hasSize(8)
                .startsWith("\\begin{tabular}{lrrr}")
                .anyMatch(line -> line.matches("lru & 3 & 0\\.[0-9]{4} \\$\\\\pm\\$ 0\\.[0-9]{4} & .*"));
    }
}
