package flashbed.cli.internal;

import static flashbed.cli.internal.sweep.Lab.flashbed;
import static flashbed.cli.internal.sweep.Lab.publicTrace;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import flashbed.cli.internal.sweep.Lab;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReplayCommandTest {
    private static final String DEMO = "synthetic:gc-demo";

    private Lab lab;
    private int folders;

    @BeforeEach
    void createLab(@TempDir Path folder) {
        lab = new Lab(folder);
    }

    private static Lab.Ran replay(Object trace, String flags, Object... more) {
        return flashbed(Stream.of(
                        Stream.of("replay", trace),
                        Stream.of(flags.split(" ")).filter(word -> !word.isEmpty()),
                        Stream.of(more))
                .flatMap(words -> words)
                .toArray());
    }

    /** Replays into a new folder, and gives its name. */
    private String results(Object trace, String flags) {
        String out = "out" + folders++;
        replay(trace, flags, "--out", lab.path(out)).expect(0);
        return out;
    }

    /** A Twitter trace of rows written as "second op key size ttl", with keys of 10 bytes. */
    private Path twitter(String... rows) throws IOException {
        var text = new StringBuilder();
        for (String row : rows) {
            String[] field = row.split(" ", -1);
            text.append(String.join(",", field[0], field[2], "10", field[3], "1", field[1], field[4]))
                    .append('\n');
        }
        return lab.write("trace.csv", text.toString());
    }

    @Test
    void dramCachesMissExactlyAsLibCacheSimDoes() throws IOException {
        String out = results(
                publicTrace("cloudPhysicsIO.oracleGeneral.bin"), "--cache fifo,lru,s3fifo --dram 64MiB,256MiB,1GiB");

        assertThat(lab.cells(out, "misses"))
                .containsExactly("94342", "89386", "72140", "94203", "89783", "71704", "92531", "82387", "70355");
    }

    @ParameterizedTest
    @CsvSource({
        "cloudPhysicsIO.vscsi, '', 1141869 485700 656169 0",
        "cloudPhysicsIO.vscsi, --split off, 113872 46974 66898 0",
        "cloudPhysicsIO.oracleGeneral.bin, '', 113872 113872 0 0",
        "twitter-head100.csv, '', 100 93 7 0",
        "meta-kv-2024.csv, '', 691 678 10 3"
    })
    void publicTracesReplayWithTheirKnownCounts(String name, String flags, String counts) throws IOException {
        assertThat(lab.cells(results(publicTrace(name), flags), "requests", "gets", "sets", "deletes"))
                .containsExactly(counts);
    }

    @Test
    void aRealTraceGivesTheSameRowsOnAllFourDevicesAndNoWrongValue() throws IOException {
        String out = results(
                publicTrace("cloudPhysicsIO.vscsi"),
                "--limit 60000 --flash 16MiB --verify --device sim,memory,rocksdb,file");
        List<Map<String, String>> rows = lab.rows(out + "/results.csv");
        rows.forEach(row -> List.of("run", "device").forEach(row::remove));

        assertThat(rows).hasSize(4).containsOnly(rows.get(0));
        assertThat(rows.get(0))
                .containsEntry("wrong_values", "0")
                .doesNotContainEntry("erases", "0")
                .doesNotContainEntry("flash_reads", "0");
    }

    @Test
    void resultsDependNeitherOnJobsNorOnTheIntervalNorOnTheLocale() throws IOException {
        String flags = "--limit 200000 --flash 32MiB --cache slab,soc --gc adaptive,hot --warmup 33333 ";
        List<Map<String, String>> first = lab.rows(results(DEMO, flags + "--jobs 1") + "/results.csv");
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.GERMANY);
        try {
            List<Map<String, String>> second =
                    lab.rows(results(DEMO, flags + "--jobs 3 --interval 37ms") + "/results.csv");
            Stream.concat(first.stream(), second.stream())
                    .forEach(row -> List.of("run", "interval").forEach(row::remove));

            assertThat(second).hasSize(3).isEqualTo(first);
        } finally {
            Locale.setDefault(before);
        }
    }

    @Test
    void theTimeSeriesAfterTheWarmupAddsUpToTheRun() throws IOException {
        String out = results(DEMO, "--limit 300000 --flash 32MiB --ssd ftl --gc greedy --warmup 10% --interval 7s");
        Map<String, String> run = lab.rows(out + "/results.csv").get(0);
        List<Map<String, String>> series = lab.rows(out + "/timeseries.csv");

        assertThat(run).containsEntry("requests", "270000").containsEntry("warmup", "30000");
        for (String column : List.of(
                "requests",
                "hits",
                "inserted_bytes",
                "nand_write_bytes",
                "erases",
                "gc_dropped_bytes",
                "flash_reads",
                "stall_seconds")) {
            double sum = series.stream()
                    .filter(row -> row.get("warmup").equals("0"))
                    .mapToDouble(row -> Double.parseDouble(row.get(column)))
                    .sum();
            assertThat(sum).as(column).isCloseTo(Double.parseDouble(run.get(column)), within(1e-6));
        }
        assertThat(series.stream().map(row -> row.get("time_seconds") + " " + row.get("warmup")))
                .startsWith("7 1", "7.5 1", "14 0");
    }

    @ParameterizedTest
    @CsvSource({"--flash 16MiB", "--cache lru --dram 1MiB", "--cache soc --flash 64MiB --device memory"})
    void requestsMeanWhatMemcachedSays(String flags) throws IOException {
        Path trace = twitter(
                "0 get a 0 0",
                "0 set a 100 0",
                "0 get a 100 0",
                "1 get b 50 0",
                "1 get b 999 0",
                "2 add a 7 0",
                "2 replace c 7 0",
                "2 get c 0 0",
                "2 add c 30 5",
                "2 incr c 40 5",
                "6 get c 0 0",
                "7 get c 0 0",
                "8 delete b 0 0",
                "8 get b 0 0",
                "9 set a 9000000 0",
                "9 get a 0 0");

        assertThat(lab.cells(
                        results(trace, flags + " --verify"),
                        "gets",
                        "hits",
                        "sets",
                        "deletes",
                        "inserts",
                        "inserted_bytes",
                        "rejected",
                        "objects",
                        "wrong_values"))
                .containsExactly("9 3 6 1 5 " + (110 + 60 + 40 + 50 + 9_000_010) + " 1 0 0");
    }

    @Test
    void withoutFillAMissInsertsNothing() throws IOException {
        assertThat(lab.cells(results(twitter("0 get a 5 0", "1 get a 5 0"), "--fill on,off"), "hits"))
                .containsExactly("1", "0");
    }

    @Test
    void anIdleFlashAnswersInOnePageReadAndWhatWasNotMeasuredIsEmpty() throws IOException {
        Path workload = lab.write("load.yaml", """
                version: 1
                keys: {all: {count: 3200, value_size: 4076}}
                phases:
                  - {requests: 3200, rate: 100, operations: set, popularity: sequential}
                  - {requests: 3000, rate: 100, operations: get, popularity: sequential}
                """);
        String out = results(workload, "--cache slab,lru --dram 1KiB --flash 64MiB --size-classes 4096");

        assertThat(lab.cells(
                        out, "get_p50_us", "get_p999_us", "flash_reads", "erases", "device_wa", "wrong_values", "gc"))
                .containsExactly("45 45 3000 0 1.000000  adaptive", "");
    }

    @Test
    void aSettingThatARunDoesNotUseIsEmptyAndDoesNotMultiplyIt() throws IOException {
        String out = results(DEMO, "--limit 10 --cache slab,fatcache --gc quick,normal --flash 256MiB,2GiB");

        assertThat(lab.cells(out, "cache", "gc", "flash", "block_size"))
                .containsExactly(
                        "slab quick 268435456 262144",
                        "slab quick 2147483648 2097152",
                        "slab normal 268435456 262144",
                        "slab normal 2147483648 2097152",
                        "fatcache  268435456 262144",
                        "fatcache  2147483648 2097152");
    }

    @Test
    void sizesCanBeSharesOfTheTrace() throws IOException {
        assertThat(lab.cells(
                        results(
                                twitter("0 set a 990 0", "1 set b 990 0", "2 get a 990 0"),
                                "--cache lru --dram 50%,100% --repeat 2"),
                        "dram",
                        "hits"))
                .containsExactly("1000 0", "2000 2");
    }

    @Test
    void runJsonHoldsTheVersionedSettingsAndTheChecksum() throws Exception {
        Path trace = twitter("0 set a 5 0");
        JsonNode manifest = new ObjectMapper()
                .readTree(
                        lab.path(results(trace, "--flash 256MiB") + "/run.json").toFile());

        assertThat(manifest.get("format_version").asInt()).isEqualTo(1);
        assertThat(manifest.at("/runs/0/settings/slab-memory").asLong()).isEqualTo(10 << 20);
        assertThat(manifest.at("/traces/0/sha256").asText())
                .isEqualTo(HexFormat.of()
                        .formatHex(MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(trace))));
    }

    @Test
    void otherResultsAreNeverReplacedUnasked() throws IOException {
        Path trace = twitter("0 set a 5 0");
        Path out = lab.path(results(trace, "--gc quick"));
        replay(trace, "--gc quick", "--out", out).expect(0);
        String first = Files.readString(out.resolve("results.csv"));

        assertThat(replay(trace, "--gc normal", "--out", out).expect(2).err()).contains("--overwrite");
        replay(twitter("0 set b 6 0"), "--gc quick", "--out", out).expect(2);
        assertThat(out.resolve("results.csv")).hasContent(first);
        replay(trace, "--gc normal --overwrite", "--out", out).expect(0);
    }

    @Test
    void eventsAddUpToEachRunsCountsWithAnyNumberOfJobs() throws IOException {
        String flags = "--limit 120000 --warmup 30000 --flash 16MiB --gc greedy --ssd open-channel,ftl --events ";
        String out = results(DEMO, flags + lab.path("two.csv") + " --jobs 2");
        replay(DEMO, flags + lab.path("one.csv") + " --jobs 1").expect(0);

        assertThat(lab.path("two.csv")).hasSameTextualContentAs(lab.path("one.csv"));
        List<Map<String, String>> events = lab.rows("two.csv");
        for (Map<String, String> run : lab.rows(out + "/results.csv")) {
            Map<String, Long> counts = events.stream()
                    .filter(row -> row.get("run").equals(run.get("run"))
                            && row.get("warmup").equals("0"))
                    .collect(Collectors.groupingBy(row -> row.get("event"), Collectors.counting()));
            Map.of("flush", "flushed_slabs", "gc", "reclaimed_slabs", "erase", "erases")
                    .forEach((event, column) -> assertThat(counts).containsEntry(event, Long.valueOf(run.get(column))));
        }
    }

    @Test
    void eventsReplaceOnlyTheirOwnFile() throws IOException {
        String flags = "--limit 20000 --flash 8MiB --events ";
        Path events = lab.path("events.csv");
        replay(DEMO, flags + events).expect(0);
        replay(DEMO, flags + events).expect(0);
        assertThat(replay(DEMO, flags + events + " --gc fifo").expect(2).err()).contains("--overwrite");
        replay(DEMO, flags + events + " --gc fifo --overwrite").expect(0);

        Path notes = lab.write("notes.csv", "run,mine\n");
        replay(DEMO, flags + notes + " --overwrite").expect(2);
        assertThat(notes).hasContent("run,mine");
    }

    @Test
    void aBadRowLeavesNoResultThatCouldPassForAWholeOne() throws IOException {
        Path trace = lab.write("bad.csv", "0,a,1,5,1,set,0\n".repeat(20_000) + "0,a,1,five,1,set,0\n");
        Lab.Ran ran =
                replay(trace, "--gc quick,normal", "--out", lab.path("out")).expect(2);

        assertThat(ran.out()).isEmpty();
        assertThat(ran.err()).containsOnlyOnce("20001").contains("bad.csv").doesNotContain("\tat ");
        assertThat(lab.path("out")).doesNotExist();
    }

    @Test
    void runsThatShareAFileTakeTurnsAndAForeignFileIsLeftAlone() throws IOException {
        Path image = lab.path("image");
        replay(DEMO, "--limit 20000 --flash 8MiB --gc quick,fifo --device file", "--device-path", image)
                .expect(0);

        Path notes = lab.write("notes.txt", "mine");
        assertThat(replay(DEMO, "--limit 10 --device file", "--device-path", notes)
                        .expect(2)
                        .err())
                .contains("--force");
        assertThat(notes).hasContent("mine");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--limit 1000 --flash 1GiB | GC never ran",
                "--limit 50000 --flash 8MiB --rate 1e6 | could not keep up",
                "--limit 1000 --size-classes 512 | 100% of the objects were rejected",
                "--limit 50000 --flash 8MiB --growth-factor 1.01 --slab-memory 256KiB | flushed part full",
                "--limit 50000 --flash 8MiB --index-memory 20KiB | index filled up",
                "--limit 50000 --flash 4MiB --pe-cycles 12 | wore out",
                "--limit 50000 --warmup 50% --flash 4MiB --growth-factor 1.01 --pe-cycles 2 | no good flash left",
                "--limit 100000 --cache soc --flash 32MiB --rate 100 | reserve blocks take",
                "--limit 1000 --verify | keeps no bytes"
            })
    void aResultThatWouldMisleadComesWithANotice(String flags, String notice) {
        assertThat(replay(DEMO, flags).expect(0).err()).contains(notice);
    }

    @Test
    void aSoundResultComesWithNone() {
        assertThat(replay(DEMO, "--limit 600000 --flash 256MiB").expect(0).err())
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--gc adaptiv | did you mean adaptive?",
                "--flsh 1GiB | did you mean --flash?",
                "--flash 256M | KiB, MiB",
                "--rate 10,000 | thousands separators",
                "--ftl-spare 20% | used by none of these runs",
                "--cache lru | --dram 256MiB",
                "--flash 512KiB | the smallest that works is --flash 1MiB",
                "--cache none | block trace",
                "--limit 10 --warmup 10 | leaves none",
                "--rate 0.001 | 68 years",
                "--admission budget | --write-budget",
                "--low-min 20% | is above",
                "--device file,rocksdb --device-path x | both a file"
            })
    void badSettingsAreRefusedWithTheRemedy(String flags, String message) {
        Lab.Ran ran = replay(DEMO, flags).expect(2);

        assertThat(ran.err()).contains(message).hasLineCount(1);
        assertThat(ran.out()).isEmpty();
    }

    @Test
    void noCacheSendsABlockTraceToTheSsdAndNamesTheSizeThatItNeeds() throws IOException {
        Path trace = publicTrace("cloudPhysicsIO.vscsi");
        String refusal = replay(trace, "--cache none --flash 256MiB").expect(2).err();
        String flash = refusal.strip().substring(refusal.lastIndexOf("--flash"));

        assertThat(refusal).contains("1.027GiB usable");
        assertThat(lab.cells(results(trace, "--cache none " + flash), "host_write_bytes", "objects"))
                .containsExactly(656_169L * 4096 + " 208696");
    }

    @Test
    void standardInputIsReadOnceForAllRunsAndRefusesWhatNeedsTwoPasses() {
        for (Map.Entry<String, Integer> flags : Map.of("--gc quick,normal", 0, "--warmup 10%", 2, "--rate 5,6", 2)
                .entrySet()) {
            var out = new StringWriter();
            var in = new ByteArrayInputStream("0,a,1,5,1,set,0\n1,a,1,5,1,get,0\n".getBytes(StandardCharsets.UTF_8));
            List<String> words = List.of(("replay - " + flags.getKey()).split(" "));

            assertThat(Main.run(
                            new Console(in, new PrintWriter(out), new PrintWriter(new StringWriter()), false, words)))
                    .isEqualTo(flags.getValue());
            assertThat(out.toString().lines().filter(line -> line.contains("1.0000")))
                    .hasSize(flags.getValue() == 0 ? 2 : 0);
        }
    }

    @Test
    void theBestRunInsideAWriteBudgetIsNamed() {
        String out = replay(
                        "synthetic:zipf",
                        "--limit 1000000 --flash 32MiB --gc hot --admission all,reject-first --write-budget 1MB/s")
                .expect(0)
                .out();

        assertThat(out).contains("Inside the write budget of 1MB/s, admission=reject-first has the best hit ratio");
    }

    @Test
    void onlyRunsOnTheSameWorkloadCompeteForABudgetAndSeedsCountOnce() {
        String out = replay(
                        "synthetic:zipf",
                        "--limit 300000 --flash 32MiB --rate 1000,10000 --seed 1,2 --admission all,reject-first --write-budget 1MB/s")
                .expect(0)
                .out();

        assertThat(out.lines().filter(line -> line.startsWith("Inside")))
                .satisfiesExactly(
                        slow -> assertThat(slow).contains("with rate=1000, admission=all has"),
                        fast -> assertThat(fast).contains("with rate=10000, admission=reject-first has"));
    }

    @Test
    void reportSaysWhenASweepsFolderLacksRuns() throws IOException {
        lab.study("gc: [quick, fifo]").sweep("out", "--shard", "1/2").expect(0);

        assertThat(flashbed("report", lab.path("out")).expect(1).err()).contains("lack 1 run");
    }

    @Test
    void aLabelStaysTextInASpreadsheet() {
        assertThat(replay(DEMO, "--limit 1 --output csv", "--label", "=SUM(1,\"2\")")
                        .expect(0)
                        .out())
                .contains(",\"'=SUM(1,\"\"2\"\")\",");
    }

    @Test
    void progressShowsItsRateAndTimeLeftOnATerminalOnly() throws InterruptedException {
        var err = new StringWriter();
        try (var progress = new Progress(new Console(null, null, new PrintWriter(err), true, List.of()))) {
            for (int tries = 0; tries < 600 && !err.toString().contains("left"); tries++) {
                progress.update(0.25, 1_000_000);
                Thread.sleep(50);
            }
        }
        assertThat(err.toString()).containsPattern(" 25% \\[=+>? +\\] [0-9.]+ M requests/s, \\d+ s left");
    }
}
