package flashbed.report.internal.plot;

import static flashbed.report.internal.Plots.shown;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import flashbed.report.internal.Folder;
import flashbed.report.internal.Plots;
import flashbed.report.internal.chart.Look;
import flashbed.report.internal.chart.Panel;
import flashbed.report.internal.chart.Scale;
import flashbed.report.internal.chart.Series;
import flashbed.report.internal.data.Estimate;
import flashbed.settings.SettingException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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

    private final Plots plots = new Plots();
    private final List<String> notices = plots.notices();
    private Folder folder;

    @BeforeEach
    void makeFolder(@TempDir Path dir) {
        folder = new Folder(dir);
    }

    private Panel plot(Path csv, String x, String y, String by, String... where) {
        return plots.panel(
                csv,
                "--x " + x + " --y " + y + (by.isEmpty() ? "" : " --by " + by)
                        + Stream.of(where)
                                .map(condition -> " --where " + condition)
                                .collect(Collectors.joining()));
    }

    @Test
    void splitsRowsThatDifferInASettingAndNamesIt() {
        assertThat(shown(plot(folder.results(RESULTS), "flash", "hit_ratio", "")))
                .containsExactly("quick[0.5, 0.6]", "hot[0.7, 0.8]");
        assertThat(notices).anyMatch(notice -> notice.contains("also differ in gc,"));
    }

    @Test
    void leavesOutWhatWasNotMeasuredButDrawsZero() {
        Panel figure = plot(folder.results(RESULTS), "cache", "nand_write_bytes", "gc", "flash=1MiB,");
        assertThat(figure.kind()).isEqualTo(Panel.Kind.BARS);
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
        Panel figure = plot(csv, "flash", "hit_ratio", "bloom_bytes");
        assertThat(figure.across().ticks()).extracting(Scale.Tick::label).containsExactly("10%");
        assertThat(figure.series().get(0).points().get(0).y()).isEqualTo(new Estimate(0.5, 0.01));
    }

    @Test
    void refusesRowsThatNothingTellsApart() {
        Path csv = folder.results("gc,hit_ratio\nhot,0.1\nhot,0.2\n");
        assertThatThrownBy(() -> plot(csv, "gc", "hit_ratio", "")).hasMessageContaining("lines 2 and 3");
    }

    @Test
    void givesManySeriesLooksOfTheirOwnAndRefusesMoreThanItHas() {
        Path csv = folder.results(IntStream.rangeClosed(0, Look.MOST)
                .mapToObj(i -> "hot," + i + ",0.5\n")
                .collect(Collectors.joining("", "gc,luns,hit_ratio\n", "")));
        assertThat(plot(csv, "gc", "hit_ratio", "", "luns=1..20").series())
                .extracting(Series::look)
                .hasSize(20)
                .doesNotHaveDuplicates();
        assertThatThrownBy(() -> plot(csv, "gc", "hit_ratio", "")).hasMessageContaining("--where luns=VALUE");
    }

    @Test
    void namesARunWithoutTheSettingByItsCacheAndKeepsLikeNamesApart() {
        Path csv = folder.results("""
                cache,gc,flash,hit_ratio
                slab,lru,1024,0.1
                fatcache,,1024,0.2
                """);
        assertThat(shown(plot(csv, "flash", "hit_ratio", "gc"))).containsExactly("lru[0.1]", "fatcache[0.2]");

        folder.results("cache,gc,luns,hit_ratio\nslab,lru,1,0.1\nlru,,1,0.2\n");
        assertThat(shown(plot(csv, "luns", "hit_ratio", "gc"))).containsExactly("slab, lru[0.1]", "lru[0.2]");
    }

    @Test
    void drawsAndChoosesSizesAsTheSharesThatTheyWereGivenAs() {
        Path csv = folder.results("""
                run,trace,flash,requests,hit_ratio,flash_share
                a,x/t,55134208,9,0.1,0.05
                b,x/t,441073664,9,0.4,0.4
                c,y/u,1000,9,0.2,0.05
                d,y/u,8000,9,0.3,0.4
                """);
        Panel lines = plot(csv, "flash", "hit_ratio", "trace");

        assertThat(lines.across().ticks()).extracting(Scale.Tick::label).containsExactly("5%", "40%");
        assertThat(shown(lines)).containsExactly("t[0.1, 0.4]", "u[0.2, 0.3]");
        assertThat(shown(plot(csv, "trace", "hit_ratio", "", "flash=40%"))).containsExactly("[0.4, 0.3]");
        assertThatThrownBy(() -> plot(csv, "trace", "hit_ratio", "", "flash=30%"))
                .hasMessageEndingWith("5%, 40%");
    }

    @Test
    void panelsShareTheirScaleAndTheLooksOfTheirSeries() {
        List<Panel> panels = plots.figure(
                        folder.results(RESULTS), "--x cache --y hit_ratio --facet flash --by gc --where cache=slab")
                .panels();

        assertThat(panels).extracting(Panel::title).containsExactly("flash 2 MiB", "flash 1 MiB");
        assertThat(panels).extracting(Panel::up).containsOnly(panels.get(0).up());
        assertThat(panels)
                .extracting(Plots::shown)
                .containsExactly(List.of("quick[0.6]", "hot[0.8]"), List.of("quick[0.5]", "hot[0.7]"));
        assertThat(panels).extracting(panel -> panel.series().get(1).look()).containsOnly(new Look(1));
    }

    @Test
    void takesTheUsersLabelsLimitsAndNames() {
        Path csv = folder.results(RESULTS);
        String base = "--x flash --y hit_ratio --by gc ";
        Panel panel = plots.panel(
                csv, base + "--xlabel Size --ylabel Hits --xlim 0..4MiB --ylim 55%.. --rename hot=Ours, tuned");

        assertThat(List.of(panel.across().title(), panel.up().title())).containsExactly("Size", "Hits");
        assertThat(List.of(
                        panel.across().min(), panel.across().max(), panel.up().min()))
                .containsExactly(0.0, 4194304.0, 0.55);
        assertThat(panel.series()).extracting(Series::name).containsExactly("quick", "Ours, tuned");
        assertThat(notices).contains("the limits of the axes cut off 1 point");
        assertThatThrownBy(() -> plots.figure(csv, base + "--rename cold=x")).hasMessageEndingWith("quick; hot");
        assertThatThrownBy(() -> plots.figure(csv, base + "--ylim 2..3")).hasMessageContaining("every point");
        assertThatThrownBy(() -> plots.figure(csv, base + "--ylim 1..0")).hasMessageContaining("lower first");
        assertThatThrownBy(() -> plots.figure(csv, base + "--ylim 0..1 --logy")).hasMessageContaining("over 0");
        assertThatThrownBy(() -> plots.figure(csv, base + "--smooth 1s")).hasMessageContaining("timeseries.csv");
    }

    @Test
    void joinsOneResultAgainstAnotherInTheOrderOfTheSweptSetting() {
        Panel figure = plot(folder.results(RESULTS), "nand_write_bytes", "new_count", "gc");
        assertThat(figure.kind()).isEqualTo(Panel.Kind.LINES);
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
        Panel figure = plots.panel(folder.results(RESULTS), "--x flash --y nand_write_bytes --by gc --logx --logy");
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
