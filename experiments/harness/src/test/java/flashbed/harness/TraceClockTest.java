package flashbed.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Twenty seconds of writes with short lives, which one slow LUN takes several times as long to store. */
class TraceClockTest {
    private Replay replay = Replay.of();

    @BeforeEach
    void writeWorkload(@TempDir Path folder) throws IOException {
        Path workload = Files.writeString(folder.resolve("load.yaml"), """
                version: 1
                keys: {all: {count: 8000, value_size: 4000, ttl: 4}}
                phases: [{requests: 40000, rate: 2000, operations: {get: 50%, set: 50%}, popularity: uniform}]
                """);
        replay = Replay.of(workload.toString())
                .with("cache", "log")
                .with("flash", "256MiB")
                .with("channels", "1")
                .with("luns", "1")
                .with("pe-cycles", "3000")
                .with("nand-program", "4ms");
    }

    @Test
    void aSlowDriveChangesNeitherExpiryNorTheRateOfWear() {
        Result slow = replay.run().get(0);
        Result fast = replay.with("nand-program", "1us").run().get(0);

        assertThat(slow.number("stall_seconds")).isGreaterThan(60);
        assertThat(slow.number("get_max_us")).isGreaterThan(40e6);
        assertThat(slow.number("delayed_requests")).isGreaterThan(30_000);
        assertThat(fast.number("delayed_requests")).isZero();
        for (String column : List.of("hits", "objects", "virtual_seconds", "requests_per_second")) {
            assertThat(slow.number(column)).as(column).isEqualTo(fast.number(column));
        }
        assertThat(slow.number("lifetime_years")).isCloseTo(fast.number("lifetime_years"), withinPercentage(1));
        assertThat(slow.series()).hasSize(20);
    }

    @Test
    void underABacklogTheIntervalStillChangesNoResult() {
        List<Result> results =
                replay.with("flash", "16MiB").with("interval", "13ms,1s,1h").run();

        assertThat(results.stream().map(TraceClockTest::measures).distinct()).hasSize(1);
    }

    @Test
    void aWarmupInTimeEndsAtThatTimeOfTheTrace() {
        List<Result> results = replay.with("warmup", "7.5s,15000").run();

        assertThat(results.get(0).row()).containsEntry("warmup", "7.5s").containsEntry("requests", "25000");
        assertThat(measures(results.get(0))).isEqualTo(measures(results.get(1)));
        assertThatThrownBy(replay.with("warmup", "1m")::run).hasMessageContaining("leaves none");
    }

    private static Map<String, String> measures(Result result) {
        var row = new HashMap<>(result.row());
        List.of("run", "interval", "warmup", "wall_seconds").forEach(row::remove);
        return row;
    }
}
