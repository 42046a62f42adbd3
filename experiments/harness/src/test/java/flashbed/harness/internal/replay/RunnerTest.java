package flashbed.harness.internal.replay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import flashbed.harness.internal.plan.Catalog;
import flashbed.harness.internal.plan.Grid;
import flashbed.harness.internal.plan.Planner;
import flashbed.harness.internal.plan.RunSpec;
import flashbed.harness.internal.plan.Traces;
import flashbed.harness.internal.results.RunResult;
import flashbed.settings.SettingException;
import flashbed.settings.internal.Extensions;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RunnerTest {
    private final Catalog catalog = new Catalog(Extensions.builtIn());
    private final Traces traces =
            new Traces(InputStream.nullInputStream(), getClass().getClassLoader());

    private List<RunResult> run(long budgetBytes, Map<String, List<String>> values) throws InterruptedException {
        var grid = new Grid(List.of("synthetic:kvcache-no-garbage"), values);
        var results = new ArrayList<RunResult>();
        new Runner(catalog, traces, 2, budgetBytes)
                .run(
                        new Planner(catalog, traces, notice -> {})
                                .plan(List.of(grid))
                                .runs(),
                        false,
                        new Listener() {
                            @Override
                            public void finished(RunResult result) {
                                results.add(result);
                            }

                            @Override
                            public void failed(RunSpec run, Throwable cause) {
                                throw new IllegalStateException(cause);
                            }
                        });
        return results;
    }

    @Test
    void aRunThatCannotFitSaysWhatItNeedsAndWhichSampleWould() throws InterruptedException {
        assertThatThrownBy(() -> run(10 << 20, Map.of("flash", List.of("2GiB"))))
                .isInstanceOf(SettingException.class)
                .hasMessageContaining("needs about 37")
                .hasMessageContaining("--sample 23%");

        assertThat(run(10 << 20, Map.of("flash", List.of("471MiB"), "sample", List.of("23%"))))
                .hasSize(1);
    }

    @Test
    void aTraceThatIsReplacedAfterItWasCountedFailsItsRuns(@TempDir Path folder) throws Exception {
        Path trace = Files.writeString(folder.resolve("t.csv"), "0,a,1,500,1,set,0\n1,a,1,500,1,get,0\n");
        var grid =
                new Grid(List.of(trace.toString()), Map.of("cache", List.of("lru", "fifo"), "dram", List.of("200%")));
        List<RunSpec> runs =
                new Planner(catalog, traces, notice -> {}).plan(List.of(grid)).runs();
        Files.writeString(trace, "0,b,1,5,1,set,0\n");
        var outcomes = new ArrayList<String>();

        new Runner(catalog, traces, 2, 1 << 30).run(runs, true, new Listener() {
            @Override
            public void finished(RunResult result) {
                outcomes.add("finished");
            }

            @Override
            public void failed(RunSpec run, Throwable cause) {
                outcomes.add(cause.toString());
            }
        });

        assertThat(outcomes).hasSize(2).allMatch(outcome -> outcome.contains("t.csv") && outcome.contains("changed"));
    }

    @Test
    void aLargeFlashIsNoReasonToRefuseATraceWithFewKeys() throws InterruptedException {
        assertThat(run(100 << 20, Map.of("flash", List.of("1TiB")))).hasSize(1);
    }

    @Test
    void theAutomaticIntervalGrowsToKeepTheSeriesShortAndLosesNoRequest() throws InterruptedException {
        RunResult result = run(1 << 30, Map.of("limit", List.of("3000"), "rate", List.of("0.01")))
                .get(0);

        assertThat(result.series()).hasSizeBetween(1000, 8193);
        assertThat(result.series().stream()
                        .mapToDouble(row -> row.value("requests"))
                        .sum())
                .isEqualTo(3000);
    }
}
