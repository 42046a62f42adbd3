package flashbed.report.internal.plot;

import static flashbed.report.internal.Plots.shown;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import flashbed.report.internal.Folder;
import flashbed.report.internal.Plots;
import flashbed.report.internal.canvas.Box;
import flashbed.report.internal.chart.Guide;
import flashbed.report.internal.chart.Panel;
import flashbed.report.internal.chart.Series;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Figures of the files that have many rows for a run. */
class SamplesTest {
    private final Plots plots = new Plots();
    private Folder folder;
    private Path series;

    @BeforeEach
    void write(@TempDir Path dir) {
        folder = new Folder(dir);
        folder.results("run,trace,gc,requests\na,t,fifo,9\nb,t,hot,9\n");
        series = folder.write("timeseries.csv", """
                run,time_seconds,warmup,gets,hits,hit_ratio,erases,free_blocks,get_p99_us
                a,1,1,10,0,0,1,8,50
                a,2,0,90,90,1,2,4,70
                a,3,0,0,0,,3,2,
                a,4,0,10,0,0,4,2,20
                b,1,1,10,0,0,2,8,50
                b,2,0,90,45,0.5,2,4,70
                b,3,0,0,0,,6,2,
                b,4,0,10,5,0.5,1,2,20
                """);
    }

    private List<String> ofFifo(String options) {
        return shown(plots.panel(series, "--x time_seconds --where gc=fifo " + options));
    }

    @Test
    void smoothingWorksOutEachKindOfColumnFromItsIntervals() {
        assertThat(ofFifo("--y hit_ratio --smooth 2s")).containsExactly("[0.9, 0.0]");
        assertThat(ofFifo("--y erases --smooth 2s")).containsExactly("[3.0, 7.0]");
        assertThat(ofFifo("--y free_blocks --smooth 2s")).containsExactly("[6.0, 2.0]");
        assertThat(ofFifo("--y get_p99_us --smooth 2s")).containsExactly("[70.0, 20.0]");
    }

    @Test
    void totalsStartAfterTheWarmUp() {
        assertThat(ofFifo("--y hit_ratio --cumulative")).containsExactly("[1.0, 1.0, 0.9]");
        assertThat(ofFifo("--y erases --cumulative")).containsExactly("[2.0, 5.0, 9.0]");
        assertThatThrownBy(() -> ofFifo("--y get_p99_us --cumulative")).hasMessageContaining("try --smooth");
    }

    @Test
    void aTimeSeriesIsDividedByTheBaselineAtEachTime() {
        assertThat(shown(plots.panel(series, "--x time_seconds --y erases --relative-to gc=fifo --where gc=hot")))
                .containsExactly("[2.0, 1.0, 2.0, 0.25]");
    }

    @Test
    void aRatioOfManySparseIntervalsBecomesOneUnbrokenLine() {
        var rows = new StringBuilder("run,time_seconds,gets,hits,hit_ratio\n");
        for (int second = 1; second <= 3000; second++) {
            boolean quiet = second % 5 != 0 || (second > 1000 && second <= 2000);
            rows.append("a," + second + (quiet ? ",0,0,\n" : second % 10 == 0 ? ",3,3,1\n" : ",1,0,0\n"));
        }
        folder.write("timeseries.csv", rows.toString());

        assertThat(plots.panel(series, "--x time_seconds --y hit_ratio")
                        .series()
                        .get(0)
                        .points())
                .hasSizeBetween(20, 75)
                .allSatisfy(point -> assertThat(point.y().mean()).isEqualTo(0.75));
        assertThat(plots.notices()).anyMatch(notice -> notice.startsWith("each point covers 1 min"));
        assertThat(plots.panel(series, "--x time_seconds --y hit_ratio --smooth off")
                        .series()
                        .get(0)
                        .points())
                .hasSize(3000);
    }

    @Test
    void aHistogramIsDrawnAsItsCdfOrItsTail() {
        Path csv = folder.write("latency.csv", """
                run,op,latency_us,count
                a,get,0,50
                a,get,45,40
                a,get,3000,10
                a,set,7,5
                """);
        Panel cdf = plots.panel(csv, "");

        assertThat(cdf.across().log()).isTrue();
        assertThat(cdf.series().get(0).points())
                .extracting(Series.Point::x)
                .containsExactly(30.0, 45.0, 45.0, 3000.0, 3000.0);
        assertThat(shown(cdf)).containsExactly("[0.5, 0.5, 0.9, 0.9, 1.0]");
        assertThat(shown(plots.panel(csv, "--logy"))).containsExactly("[0.5, 0.5, 0.1, 0.1]");
        assertThat(shown(plots.panel(csv, "--where op=set"))).containsExactly("[0.0, 0.0, 1.0]");
    }

    @Test
    void aBlockIsDrawnInItsStreamsColourWhileItHoldsData() {
        Path csv = folder.write("blocks.csv", """
                run,requests,time_seconds,block,stream,live_share
                a,1,1,0,0,1
                a,1,1,3,,
                a,2,2,0,0,1
                a,2,2,3,1,0.5
                a,3,3,0,,
                a,3,3,3,1,0
                """);
        List<Guide.Tiles> streams = plots.panel(csv, "").guides().stream()
                .map(Guide.Tiles.class::cast)
                .toList();

        assertThat(streams.get(0).byLevel().get(10)).containsExactly(new Box(0, 3, 2, 0));
        assertThat(streams.get(1).byLevel().get(5)).containsExactly(new Box(1, 6, 2, 3));
        assertThat(streams.get(1).byLevel().get(0)).containsExactly(new Box(2, 6, 3, 3));
    }
}
