package flashbed.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Replays on one LUN, whose queue a recursion can follow exactly. */
class LatencyTest {
    private static final double READ_US = 45;
    private static final double PROGRAM_US = 205;
    private static final double START_US = 1e6;

    @TempDir
    Path folder;

    /** One page is written, and then requested at these times. */
    private Replay onOneLun(String op, double[] arrivalsUs) throws IOException {
        var rows = new StringBuilder("time_ns,op,offset,size\n0,w,0,4096\n");
        for (double arrivalUs : arrivalsUs) {
            rows.append(Math.round(arrivalUs * 1000)).append(',').append(op).append(",0,4096\n");
        }
        return Replay.of(Files.writeString(folder.resolve("t.csv"), rows).toString())
                .with("cache", "none")
                .with("flash", "64MiB")
                .with("channels", "1")
                .with("luns", "1")
                .with("warmup", "1");
    }

    private static double[] poisson(int count, double meanGapUs) {
        var random = new SplittableRandom(7);
        double[] arrivals = new double[count];
        Arrays.setAll(arrivals, i -> i == 0 ? START_US : arrivals[i - 1] + random.nextExponential() * meanGapUs);
        return arrivals;
    }

    /** Lindley's recursion. */
    private static double[] ends(double[] arrivals, double serviceUs) {
        double[] ends = new double[arrivals.length];
        Arrays.setAll(ends, i -> Math.max(arrivals[i], i == 0 ? 0 : ends[i - 1]) + serviceUs);
        return ends;
    }

    private static double[] readLatencies(double[] arrivals) {
        double[] ends = ends(arrivals, READ_US);
        Arrays.setAll(ends, i -> ends[i] - arrivals[i]);
        return ends;
    }

    private static double percentile(double[] values, double share) {
        return Arrays.stream(values).sorted().toArray()[(int) Math.ceil(share * values.length - 1e-9) - 1];
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.3, 0.9, 1.5})
    void readsWaitAsTheRecursionSaysAtAnyLoad(double load) throws IOException {
        double[] arrivals = poisson(20_000, READ_US / load);
        double[] expected = readLatencies(arrivals);

        Result result = onOneLun("r", arrivals).run().get(0);

        Map.of("get_p50_us", 0.5, "get_p99_us", 0.99, "get_p999_us", 0.999, "get_max_us", 1.0, "flash_get_p99_us", 0.99)
                .forEach((column, share) -> assertThat(result.number(column))
                        .as(column)
                        .isCloseTo(percentile(expected, share), withinPercentage(0.5)));
        assertThat(result.number("get_mean_us"))
                .isCloseTo(Arrays.stream(expected).average().orElseThrow(), withinPercentage(0.1));
        assertThat(result.number("virtual_seconds") * 1e6)
                .isCloseTo(arrivals[arrivals.length - 1] - START_US, withinPercentage(0.001));
        assertThat(result.notices().toString().contains("could not keep up")).isEqualTo(load > 1);
    }

    @Test
    void aBacklogOfWritesIsLatencyAndDrainsInALull() throws IOException {
        int depth = 8;
        double[] arrivals = new double[4000];
        Arrays.setAll(arrivals, i -> START_US + (i < 1000 ? i * 100 : 100_000 + (i - 1000) * 410));
        double[] ends = ends(arrivals, PROGRAM_US);
        double[] waits = new double[arrivals.length];
        Arrays.setAll(waits, i -> i < depth ? 0 : Math.max(0, ends[i - depth] - arrivals[i]));
        long delayed = 0;
        for (int i = 1; i < arrivals.length; i++) {
            delayed += arrivals[i - 1] + waits[i - 1] > arrivals[i] ? 1 : 0;
        }

        Result result = onOneLun("w", arrivals)
                .with("queue-depth", "" + depth)
                .with("interval", "100ms")
                .run()
                .get(0);

        assertThat(result.number("set_p99_us")).isCloseTo(percentile(waits, 0.99), withinPercentage(0.5));
        assertThat(result.number("delayed_requests"))
                .isEqualTo((double) delayed)
                .isBetween(1400.0, 1600.0);
        assertThat(result.series().get(result.series().size() - 1)).containsEntry("delayed_requests", "0");
    }

    @Test
    void theHistogramHoldsEveryGetAndInsertAndGivesTheRowsPercentile() {
        Result result = Replay.of("synthetic:zipf")
                .with("limit", "100000")
                .with("warmup", "10000")
                .with("flash", "16MiB")
                .run()
                .get(0);
        Map<String, Double> seen = new HashMap<>();
        double p99 = Double.NaN;
        for (Map<String, String> row : result.latencies()) {
            double count = seen.merge(row.get("op"), Double.parseDouble(row.get("count")), Double::sum);
            if (Double.isNaN(p99) && row.get("op").equals("get") && count >= 0.99 * result.number("gets")) {
                p99 = Double.parseDouble(row.get("latency_us"));
            }
        }

        assertThat(seen).isEqualTo(Map.of("get", result.number("gets"), "set", result.number("inserts")));
        assertThat(p99).isPositive().isCloseTo(result.number("get_p99_us"), withinPercentage(0.8));
        assertThat(result.number("get_p50_us")).isZero();
        assertThat(result.number("flash_get_p50_us")).isGreaterThanOrEqualTo(READ_US);
    }

    @Test
    void theP99OfEachIntervalIsThatOfItsOwnGetsEvenAfterRowsWereMerged() throws IOException {
        // Bursts of 1 to 9 reads every second, for long enough that the interval is doubled twice.
        var random = new SplittableRandom(3);
        double[] arrivals = IntStream.range(1, 17_000)
                .boxed()
                .flatMapToDouble(
                        second -> IntStream.range(0, 1 + random.nextInt(9)).mapToDouble(i -> second * 1e6 + 500 + i))
                .toArray();
        double[] expected = readLatencies(arrivals);

        List<Map<String, String>> series = onOneLun("r", arrivals).run().get(0).series();

        assertThat(series.get(9)).containsEntry("interval_seconds", "4");
        int from = 0;
        for (Map<String, String> row : series.subList(1, series.size())) {
            int to = from + Integer.parseInt(row.get("gets"));
            assertThat(Double.parseDouble(row.get("get_p99_us")))
                    .isCloseTo(percentile(Arrays.copyOfRange(expected, from, to), 0.99), withinPercentage(0.8));
            from = to;
        }
        assertThat(from).isEqualTo(arrivals.length);
    }

    @Test
    void aCacheWithoutFlashHasNoLatencies() {
        Result result = Replay.of("synthetic:zipf")
                .with("limit", "1000")
                .with("cache", "lru")
                .with("dram", "1MiB")
                .run()
                .get(0);

        assertThat(result.latencies()).isEmpty();
        assertThat(result.row()).containsEntry("get_mean_us", "").containsEntry("get_max_us", "");
        assertThat(result.series().get(0)).containsEntry("get_p99_us", "");
    }
}
