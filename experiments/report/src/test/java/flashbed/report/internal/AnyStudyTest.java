package flashbed.report.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The report of studies of many shapes, with cells that are empty or 0. */
class AnyStudyTest {
    private static final List<String> DESIGNS = List.of(
            "slab,fifo,", "slab,hot,", "slab,hot,4096", "log,fifo,", "soc,,", "lru,,1024", "lru,,2048", "bound,,");

    @TempDir
    Path dir;

    @Test
    void drawsEveryChartThatHasValues() {
        var random = new Random(1);
        for (int study = 0; study < 60; study++) {
            write(random);

            assertThat(HtmlReport.of(dir).replaceAll("A chart of [a-z.]+ is left out: nothing to draw", ""))
                    .as("study %d", study)
                    .doesNotContain("NaN", "Infinity", "is left out: ");
        }
    }

    private void write(Random random) {
        var results = new StringBuilder(
                "run,trace,seed,warmup,cache,gc,dram,flash,flash_share,requests,gets,misses,hit_ratio,"
                        + "miss_ratio,total_wa,nand_write_bytes,get_p99_us\n");
        var series = new StringBuilder(
                "run,time_seconds,warmup,gets,hits,hit_ratio,free_blocks,high_watermark,get_p99_us\n");
        var latencies = new StringBuilder("run,op,latency_us,count\n");
        List<String> designs = DESIGNS.stream()
                .filter(design -> random.nextBoolean() || design.equals("soc,,"))
                .toList();
        int traces = 1 + random.nextInt(3);
        int sizes = 1 + random.nextInt(3);
        int seeds = 1 + random.nextInt(2);
        boolean shares = random.nextBoolean();
        int zeros = random.nextInt(4);
        Supplier<Integer> figure = () -> random.nextInt(3) < zeros ? 0 : 1 + random.nextInt(1 << random.nextInt(20));
        for (int i = 0; i < traces * sizes * seeds * designs.size(); i++) {
            int trace = i % traces;
            int size = 1 + i / traces % sizes;
            String design = designs.get(i / traces / sizes / seeds);
            boolean dramOnly = design.startsWith("lru");
            if (dramOnly && size > 1) {
                continue;
            }
            int misses = figure.get() % 101;
            results.append("r" + i + ",t" + trace + "," + i / traces / sizes % seeds + ",0," + design + ","
                    + (dramOnly ? "," : shares ? 1000 * size * (trace + 1) + ",0." + size : 1000 * size + ",")
                    + ",100,100," + misses + "," + (100 - misses) / 100.0 + "," + misses / 100.0 + ","
                    + (dramOnly || design.startsWith("bound") ? ",," : "1.5," + figure.get() + "," + figure.get())
                    + "\n");
            for (int second = 1; second <= (design.startsWith("bound") ? 0 : 1 + 3 * trace); second++) {
                int gets = figure.get();
                series.append("r" + i + "," + second + "," + (second < 2 ? zeros % 2 : 0) + "," + gets + "," + gets / 2
                        + "," + (gets == 0 ? "" : "0.5") + "," + figure.get() + ",4," + figure.get() + "\n");
                latencies.append(dramOnly ? "" : "r" + i + ",get," + figure.get() + ",5\n");
            }
        }
        var folder = new Folder(dir);
        folder.results(results.toString());
        folder.write("timeseries.csv", series.toString());
        folder.write("latency.csv", latencies.toString());
    }
}
