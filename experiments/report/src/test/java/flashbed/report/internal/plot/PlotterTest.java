package flashbed.report.internal.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import flashbed.report.internal.Folder;
import flashbed.report.internal.chart.Scale;
import flashbed.report.internal.chart.Series;
import flashbed.report.internal.data.Estimate;
import flashbed.settings.SettingException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlotterTest {
    private static final String RESULTS = """
            run,trace,cache,gc,quick_victim,flash,requests,hit_ratio,nand_write_bytes,new_count
            a,t,slab,quick,oldest,2097152,9,0.6,300,1
            b,t,slab,quick,oldest,1048576,9,0.5,400,2
            c,t,slab,hot,,1048576,9,0.7,0,3
            d,t,slab,hot,,2097152,9,0.8,500,4
            e,t,lru,,,,9,0.9,,5
            """;

    private final List<String> notices = new ArrayList<>();
    private Folder folder;

    @BeforeEach
    void makeFolder(@TempDir Path dir) {
        folder = new Folder(dir);
    }

    private Figure plot(Path csv, String x, String y, String by, String... where) {
        List<String> keys = by.isEmpty() ? List.of() : List.of(by);
        return Plotter.figure(
                new Request(csv, x, List.of(y.split(",")), keys, List.of(where), false, false), notices::add);
    }

    private static List<String> shown(Figure figure) {
        return figure.series().stream()
                .map(series -> series.name()
                        + series.points().stream()
                                .map(point -> point.y().mean())
                                .toList())
                .toList();
    }

    @Test
    void splitsRowsThatDifferInASettingAndNamesIt() {
        assertThat(shown(plot(folder.results(RESULTS), "flash", "hit_ratio", "")))
                .containsExactly("quick[0.5, 0.6]", "hot[0.7, 0.8]");
        assertThat(notices).anyMatch(notice -> notice.contains("also differ in gc,"));
    }

    @Test
    void leavesOutWhatWasNotMeasuredButDrawsZero() {
        Figure figure = plot(folder.results(RESULTS), "cache", "nand_write_bytes", "gc", "flash=1MiB,");
        assertThat(figure.kind()).isEqualTo(Figure.Kind.BARS);
        assertThat(figure.across().ticks()).extracting(Scale.Tick::label).containsExactly("slab");
        assertThat(shown(figure)).containsExactly("quick[400.0]", "hot[0.0]");
        assertThat(notices).anyMatch(notice -> notice.startsWith("1 of 3 configurations are left out"));
    }

    @Test
    void averagesSeedsWithAStudentInterval() {
        Path csv = folder.results("gc,seed,hit_ratio\nhot,1,0.1\nhot,2,0.2\nhot,3,0.3\nhot,3,0.3\n");
        Estimate y =
                plot(csv, "gc", "hit_ratio", "").series().get(0).points().get(0).y();
        assertThat(y.mean()).isCloseTo(0.2, within(1e-12));
        // Tables give t = 4.303 for two degrees of freedom. The row that stands twice counts once.
        assertThat(y.margin()).isCloseTo(4.303 * 0.1 / Math.sqrt(3), within(1e-4));
        assertThat(shown(plot(csv, "gc", "hit_ratio", "seed")))
                .containsExactly("seed 1[0.1]", "seed 2[0.2]", "seed 3[0.3]");
    }

    @Test
    void drawsTheIntervalsOfASummary() {
        Path csv = folder.write(
                "summary.csv",
                "trace,flash,bloom_bytes,seeds,requests,hit_ratio,hit_ratio_ci95\nt,10%,8,3,9,0.5,0.01\n");
        Figure figure = plot(csv, "flash", "hit_ratio", "bloom_bytes");
        assertThat(figure.across().ticks()).extracting(Scale.Tick::label).containsExactly("10%");
        assertThat(figure.series().get(0).points().get(0).y()).isEqualTo(new Estimate(0.5, 0.01));
    }

    @Test
    void refusesRowsThatNothingTellsApart() {
        Path csv = folder.results("gc,hit_ratio\nhot,0.1\nhot,0.2\n");
        assertThatThrownBy(() -> plot(csv, "gc", "hit_ratio", "")).hasMessageContaining("lines 2 and 3");
    }

    @Test
    void refusesMoreSeriesThanCanBeToldApart() {
        Path csv = folder.results(IntStream.range(0, 9)
                .mapToObj(i -> "hot," + i + ",0.5\n")
                .collect(Collectors.joining("", "gc,luns,hit_ratio\n", "")));
        assertThatThrownBy(() -> plot(csv, "gc", "hit_ratio", "")).hasMessageContaining("--where luns=VALUE");
    }

    @Test
    void joinsOneResultAgainstAnotherInTheOrderOfTheSweptSetting() {
        Figure figure = plot(folder.results(RESULTS), "nand_write_bytes", "new_count", "gc");
        assertThat(figure.kind()).isEqualTo(Figure.Kind.LINES);
        assertThat(shown(figure)).containsExactly("quick[2.0, 1.0]", "hot[3.0, 4.0]");
    }

    @Test
    void takesTheSettingsOfATimeSeriesFromTheResults() {
        folder.results(RESULTS);
        Path csv = folder.write(
                "timeseries.csv", "run,time_seconds,hit_ratio\nb,1,0.1\nb,2,\nb,3,0.3\nb,4,1\nc,1,0.4\nd,1,0.9\n");
        assertThat(shown(plot(csv, "time_seconds", "hit_ratio", "gc", "flash=1MiB", "time_seconds=0..3")))
                .containsExactly("quick[0.1, NaN, 0.3]", "hot[0.4]");
    }

    @Test
    void saysWhenALogAxisDropsZeros() {
        Figure figure = Plotter.figure(
                new Request(
                        folder.results(RESULTS),
                        "flash",
                        List.of("nand_write_bytes"),
                        List.of("gc"),
                        List.of(),
                        true,
                        true),
                notices::add);
        assertThat(figure.series())
                .extracting(Series::measured)
                .extracting(List::size)
                .containsExactly(2, 1);
        assertThat(notices).contains("hot: a log axis cannot show 0, so 1 of 2 points are left out");
    }

    @Test
    void explainsEachMistake() {
        Path csv = folder.results(RESULTS);
        assertThatThrownBy(() -> plot(csv, "flash", "hit_rate", ""))
                .isInstanceOf(SettingException.class)
                .hasMessageContainingAll("did you mean hit_ratio?", "run, trace, cache, gc");
        assertThatThrownBy(() -> plot(csv, "gc", "hit_ratio", "", "flash=3MiB"))
                .hasMessageContaining("2 MiB, 1 MiB, (empty)");
        assertThatThrownBy(() -> plot(csv, "gc", "hit_ratio,nand_write_bytes", ""))
                .hasMessageContaining("different units");
        assertThatThrownBy(() -> plot(csv, "flash", "gc", "")).hasMessageContaining("line 2: gc is 'quick'");
    }
}
