package flashbed.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScaledRunTest {
    @TempDir
    Path folder;

    private Replay workload(int valueBytes, double skew) throws IOException {
        return Replay.of(Files.writeString(folder.resolve("load.yaml"), """
                version: 1
                keys: {all: {count: 400000, value_size: {uniform: {min: %d, max: %d}}}}
                phases: [{requests: 500000, rate: 2000, operations: {get: 70%%, set: 30%%}, popularity: {zipf: %s}}]
                """.formatted(valueBytes / 2, valueBytes, skew))
                .toString());
    }

    @ParameterizedTest
    @CsvSource({
        "cache=slab, 0.01",
        "cache=soc, 0.01",
        "cache=winnow, 0.01",
        "cache=nemo, 0.01",
        "cache=log dram-budget=4MiB, 0.01",
        // So little is admitted that even popular keys miss, and it matters more which of them were drawn.
        "cache=log admission=budget write-budget=200KB/s, 0.02"
    })
    void aTenthOfTheKeysEstimatesTheFullRunAndItsRowShowsTheFullSizes(String settings, double tolerance)
            throws IOException {
        Replay replay = workload(800, 0.9).with("flash", "64MiB").with("warmup", "200000");
        for (String setting : settings.split(" ", -1)) {
            replay = replay.with(
                    setting.substring(0, setting.indexOf('=')), setting.substring(setting.indexOf('=') + 1));
        }

        List<Result> results = replay.with("scale", "100%,10%").run();

        Result full = results.get(0);
        Result scaled = results.get(1);
        assertThat(scaled.number("miss_ratio")).isCloseTo(full.number("miss_ratio"), within(tolerance));
        for (String column : List.of("nand_write_bytes", "dwpd", "objects")) {
            assertThat(scaled.number(column)).as(column).isCloseTo(full.number(column), withinPercentage(10));
        }
        for (String column :
                List.of("flash", "block_size", "raw_bytes", "gets", "sets", "virtual_seconds", "dram_budget")) {
            assertThat(scaled.row().get(column)).as(column).isEqualTo(full.row().get(column));
        }
        assertThat(scaled.number("get_p99_us")).isNaN();
        assertThat(scaled.latencies()).isEmpty();
        assertThat(scaled.series().stream()
                        .filter(row -> row.get("warmup").equals("0"))
                        .mapToDouble(row -> Double.parseDouble(row.get("nand_write_bytes")))
                        .sum())
                .isEqualTo(scaled.number("nand_write_bytes"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"slab", "kangaroo", "fairywren", "nemo", "winnow"})
    void buffersThatCannotShrinkAreNotScaledBackUp(String cache) throws IOException {
        List<Result> results = workload(2000, 0.5)
                .with("limit", "250000")
                .with("flash", "128MiB")
                .with("cache", cache)
                .with("scale", "100%,4%")
                .run();

        assertThat(results.get(1).number("dram_bytes"))
                .isCloseTo(results.get(0).number("dram_bytes"), withinPercentage(20));
    }

    @Test
    void veryHotKeysDecideNeitherTheMissesNorTheWritesWhicheverAreDrawn() throws IOException {
        // The hottest key has a fifth of the requests, and the first twenty have over half.
        List<Result> results = workload(200, 1.2)
                .with("cache", "lru")
                .with("dram", "4MiB")
                .with("seed", "1,2,3")
                .with("scale", "100%,2%")
                .run();

        for (int i = 0; i < results.size(); i += 2) {
            Result full = results.get(i);
            Result scaled = results.get(i + 1);
            assertThat(scaled.number("miss_ratio")).isCloseTo(full.number("miss_ratio"), within(0.01));
            assertThat(scaled.number("inserted_bytes")).isCloseTo(full.number("inserted_bytes"), withinPercentage(10));
        }
    }

    private Replay uniform(String keys, String phase) throws IOException {
        String text = "version: 1\nkeys: {all: {%s}}\nphases: [{rate: 4000, popularity: uniform, %s}]\n";
        return Replay.of(Files.writeString(folder.resolve("uniform.yaml"), text.formatted(keys, phase))
                .toString());
    }

    @Test
    void aRunOfNumberedKeysGivesJustItsShareAndStandInsAddNoMisses() throws IOException {
        // Every key misses once, and many become very hot for a sample this small.
        Result scaled = uniform("count: 20000, value_size: 100", "requests: 1500000, operations: get")
                .with("cache", "lru")
                .with("dram", "16MiB")
                .with("scale", "1%")
                .run()
                .get(0);

        assertThat(scaled.number("misses")).isCloseTo(20_000, withinPercentage(2));
    }

    @Test
    void aScaledRunKeepsExpiryThroughFillsAndChangesEvenIfTheFirstTtlComesLate() throws IOException {
        var rows = new StringBuilder();
        // Only the last gets miss: the keys of the first rows have no TTL, and those of the others run out at 110.
        for (String step : List.of(
                "0,old%d,8,50,1,set,0",
                "10,new%d,8,50,1,set,100",
                "50,new%d,8,50,1,incr,0",
                "60,new%d,8,50,1,get,0",
                "200,old%d,8,50,1,get,0",
                "201,new%d,8,50,1,get,0")) {
            IntStream.range(0, 20_000)
                    .forEach(key -> rows.append(step.formatted(key)).append('\n'));
        }
        List<Result> results = Replay.of(
                        Files.writeString(folder.resolve("twitter.csv"), rows).toString())
                .with("cache", "lru")
                .with("dram", "64MiB")
                .with("scale", "100%,20%")
                .run();

        assertThat(results.get(0).number("misses")).isEqualTo(20_000);
        assertThat(results.get(1).number("misses")).isCloseTo(20_000, withinPercentage(5));
    }

    @Test
    void whatAWorkloadFillsExpiresInAScaledRunToo() throws IOException {
        Path file = Files.writeString(folder.resolve("ttl.yaml"), """
                version: 1
                ttl_on_gets: false
                keys: {all: {count: 50000, value_size: 100, ttl: 10}}
                phases: [{requests: 300000, rate: 4000, operations: {get: 98%, set: 2%}, popularity: uniform}]
                """);
        List<Result> results = Replay.of(file.toString())
                .with("cache", "lru")
                .with("dram", "64MiB")
                .with("scale", "100%,20%")
                .run();

        assertThat(results.get(1).number("miss_ratio")).isCloseTo(results.get(0).number("miss_ratio"), within(0.01));
    }

    @Test
    void smallerSlabsThatWasteMoreStillHoldAsMuch() throws IOException {
        List<Result> results = uniform(
                        "count: 300000, value_size: {uniform: {min: 300, max: 700}}",
                        "requests: 600000, operations: get")
                .with("flash", "67MB")
                .with("gc", "fifo")
                .with("scale", "100%,5%")
                .run();

        assertThat(results.get(1).row().get("raw_bytes"))
                .isEqualTo(results.get(0).row().get("raw_bytes"));
        for (String column : List.of("objects", "app_wa")) {
            assertThat(results.get(1).number(column))
                    .as(column)
                    .isCloseTo(results.get(0).number(column), withinPercentage(1.5));
        }
    }

    @Test
    void gcThatCopiesFromSlabsOfFewObjectsGetsANotice() throws IOException {
        List<Result> results = uniform("count: 14000, value_size: 9000", "requests: 300000, operations: set")
                .with("flash", "192MiB")
                .with("gc", "greedy,fifo")
                .with("scale", "20%")
                .run();

        assertThat(results.get(0).notices()).anyMatch(notice -> notice.contains("scaled slabs hold under"));
        assertThat(results.get(1).notices()).noneMatch(notice -> notice.contains("scaled slabs"));
    }

    /** At the higher rate GC falls behind, self-tuning grows the reserve, and GC has less room to work in. */
    @ParameterizedTest
    @ValueSource(strings = {"2000", "6000"})
    void gcKeepsUpInAScaledRunJustIfItDoesInTheFullOne(String rate) throws IOException {
        List<Result> results = uniform("count: 30000, value_size: 4000", "requests: 300000, operations: set")
                .with("flash", "192MiB")
                .with("gc", "greedy")
                .with("rate", rate)
                .with("scale", "100%,20%")
                .run();

        for (String column : List.of("app_wa", "dram_bytes")) {
            assertThat(results.get(1).number(column))
                    .as(column)
                    .isCloseTo(results.get(0).number(column), withinPercentage(10));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"log", "kangaroo", "nemo"})
    void aScaledRunThatFillsItsDramBudgetIsNotShownOverIt(String cache) throws IOException {
        List<Result> results = workload(100, 0.9)
                .with("limit", "5000")
                .with("flash", "20GB")
                .with("dram-budget", "160MB")
                .with("cache", cache)
                .with("scale", "1%,1.3%,1.7%,2%,3%")
                .run();

        assertThat(results)
                .allSatisfy(run -> assertThat(run.number("dram_bytes")).isBetween(159e6, 160e6));
    }

    @Test
    void anObjectWaitsInAScaledKangarooLogAsLongAsInTheFullOne() throws IOException {
        List<Result> results = uniform(
                        "count: 200000, value_size: 1000", "requests: 800000, operations: {get: 50%, set: 50%}")
                .with("cache", "kangaroo")
                .with("flash", "256MiB")
                .with("scale", "100%,2%")
                .run();

        assertThat(results.get(1).number("log_hits")).isCloseTo(results.get(0).number("log_hits"), withinPercentage(6));
    }

    /** The tables of the full system alone would take over ten gigabytes. */
    @ParameterizedTest
    @ValueSource(strings = {"soc", "kangaroo", "hybrid", "fairywren"})
    void aStudyOfTerabytesBuildsOnlyItsShare(String cache) throws IOException {
        Replay replay =
                workload(100, 0.9).with("limit", "5000").with("flash", "2TB").with("cache", cache);

        assertThat(replay.with("scale", "0.01%").run().get(0).number("raw_bytes"))
                .isCloseTo(2e12, withinPercentage(0.1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"kangaroo", "fairywren", "nemo"})
    void moreSetsThanCanBeNumberedAreRefused(String cache) throws IOException {
        Replay replay =
                workload(100, 0.9).with("flash", "20TB").with("cache", cache).with("scale", "0.01%");

        assertThatThrownBy(replay::run).hasMessageContainingAll("2^31", "lower --flash");
    }

    @ParameterizedTest
    @CsvSource({"fairywren, spare sets", "nemo, one set"})
    void aScaleTooSmallForADesignsOwnMarginsIsRefused(String cache, String reason) throws IOException {
        Replay replay =
                workload(100, 0.9).with("limit", "5000").with("flash", "128MiB").with("cache", cache);

        assertThatThrownBy(replay.with("scale", "1%")::run).hasMessageContainingAll(reason, "Use --scale");
    }

    @ParameterizedTest
    @ValueSource(strings = {"open-channel", "ftl"})
    void aScaleThatCannotKeepObjectsToABlockIsRefusedWithOneThatCan(String ssd) throws IOException {
        Replay replay = workload(20_000, 0.9).with("limit", "5000").with("ssd", ssd);

        assertThatThrownBy(replay.with("scale", "0.4%")::run)
                .hasMessageContaining("too small")
                .satisfies(refusal -> {
                    String advised = refusal.getMessage().replaceAll(".*Use --scale (\\S+)", "$1");
                    assertThat(replay.with("scale", advised).run()).hasSize(1);
                });
    }
}
