package flashbed.report.internal.plot;

import static flashbed.report.internal.Plots.shown;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import flashbed.report.internal.Folder;
import flashbed.report.internal.Plots;
import flashbed.report.internal.chart.Guide;
import flashbed.report.internal.chart.Panel;
import flashbed.report.internal.chart.Series;
import flashbed.report.internal.data.Estimate;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RelativeTest {
    private static final String RESULTS = """
            run,trace,cache,dram_budget,gc,flash,requests,miss_ratio,nand_write_bytes,flash_share
            a,t,slab,,fifo,100,9,0.5,1000,0.1
            b,t,slab,,hot,100,9,0.25,4000,0.1
            c,t,log,4,fifo,100,9,0.4,100,0.1
            d,t,bound,4,,100,9,0.1,,0.1
            e,u,slab,,fifo,700,9,0.1,50,0.1
            f,u,slab,,hot,700,9,0.2,50,0.1
            g,u,log,28,fifo,700,9,0.1,0,0.1
            h,u,bound,28,,700,9,0.08,,0.1
            i,t,slab,,fifo,300,9,0.2,800,0.3
            j,t,slab,,hot,300,9,0.1,800,0.3
            k,u,slab,,fifo,2100,9,0.08,40,0.3
            l,u,slab,,hot,2100,9,0.01,10,0.3
            """;
    private static final String HEADLINE =
            "--x nand_write_bytes --y miss_ratio --relative-to cache=slab,gc=fifo --mean-over trace --facet flash";

    private final Plots plots = new Plots();
    private Path csv;

    @BeforeEach
    void write(@TempDir Path dir) {
        csv = new Folder(dir).results(RESULTS);
        new Folder(dir).write("run.json", """
                {"format_version": 1, "axes": ["trace", "cache", "gc", "dram-budget", "flash"]}""");
    }

    @Test
    void aDesignIsOnePointForEachSizeAtItsGeometricMeansOverTheTraces() {
        List<Panel> panels = plots.figure(csv, HEADLINE).panels();

        assertThat(panels).extracting(Panel::title).containsExactly("flash 10%", "flash 30%");
        // hot has 0.5 and 2 times the misses, and 4 and 1 times the writes. log wrote nothing on one trace.
        assertThat(shown(panels.get(0)))
                .containsExactly("slab, fifo[1.0]", "slab, hot[1.0]", "log (1 of 2 traces)[0.8]");
        assertThat(panels.get(0).series().get(1).points().get(0).x()).isCloseTo(2, within(1e-9));
        assertThat(shown(panels.get(1))).containsExactly("slab, fifo[1.0]", "slab, hot[0.25]");
        assertThat(panels.get(0).guides())
                .filteredOn(guide ->
                        guide instanceof Guide.Level level && level.name().equals("bound"))
                .singleElement()
                .satisfies(bound -> assertThat(((Guide.Level) bound).y()).isCloseTo(0.4, within(1e-9)));
        assertThat(panels.get(0).up().title())
                .isEqualTo("Miss ratio relative to slab, fifo (geometric mean of 2 traces)");
    }

    @Test
    void aDefaultThatFollowsTheTraceDoesNotSplitADesignWhereAnotherWasGivenAValue(@TempDir Path dir) {
        Path results = new Folder(dir).results("""
                run,trace,cache,block_size,flash,requests,miss_ratio,nand_write_bytes,flash_share
                a,t,slab,128,100,9,0.5,1000,0.1
                b,t,soc,32,100,9,0.25,4000,0.1
                c,u,slab,256,700,9,0.4,50,0.1
                d,u,soc,32,700,9,0.05,50,0.1
                """);
        new Folder(dir).write("run.json", """
                {"format_version": 1, "axes": ["trace", "cache", "block-size"]}""");

        String options = "--x nand_write_bytes --y miss_ratio --relative-to cache=slab --mean-over trace";
        assertThat(shown(plots.figure(results, options).panels().get(0))).containsExactly("slab[1.0]", "soc[0.25]");
    }

    @Test
    void theBaselineNeedNotBeDrawn() {
        assertThat(shown(plots.panel(
                        csv, "--x trace --y miss_ratio --relative-to gc=fifo --where gc=hot --where flash=10%")))
                .containsExactly("[0.5, 2.0]");
    }

    @Test
    void refusesABaselineThatIsInDoubtOrMissing() {
        assertThatThrownBy(() -> plots.figure(csv, "--x trace --y miss_ratio --relative-to cache=slab"))
                .hasMessageContaining("differ in gc; name one, as by adding gc=fifo");
        assertThatThrownBy(() -> plots.figure(csv, "--x trace --y miss_ratio --relative-to gc=lru"))
                .hasMessageContaining("its values are: fifo, hot");
    }

    @Test
    void eachSeedIsDividedByItsOwn() {
        new Folder(csv.getParent()).results("gc,seed,misses\nfifo,1,10\nfifo,2,100\nhot,1,5\nhot,2,50\n");

        assertThat(plots.panel(csv, "--x gc --y misses --relative-to gc=fifo")
                        .series()
                        .get(0)
                        .points())
                .extracting(Series.Point::y)
                .containsExactly(new Estimate(1, 0), new Estimate(0.5, 0));
    }
}
