package flashbed.cli.internal.sweep;

import static flashbed.cli.internal.sweep.Lab.flashbed;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StudyFileTest {
    private final Lab lab;

    StudyFileTest(@TempDir Path folder) {
        lab = new Lab(folder);
    }

    @Test
    void givesTheRowsOfTheSameReplayForAnyJobs() throws IOException {
        lab.study("trace: synthetic:gc-demo", "limit: 20000", "gc: [quick, normal]", "flash: [8MiB, 16MiB]");
        lab.sweep("one", "--jobs", 1).expect(0);
        lab.sweep("three", "--jobs", 3).expect(0);
        flashbed(
                        "replay",
                        "synthetic:gc-demo",
                        "--limit=20000",
                        "--gc=quick,normal",
                        "--flash=8MiB,16MiB",
                        "--out",
                        lab.path("replay"))
                .expect(0);

        assertThat(lab.cells("one", "gc", "flash"))
                .containsExactly("quick 8388608", "quick 16777216", "normal 8388608", "normal 16777216");
        lab.assertSameResults("one", "replay");
        lab.assertSameResults("three", "replay");
    }

    @Test
    void extraRunsKeepTheAxesThatTheyDoNotReplace() throws IOException {
        lab.study(
                "cache: lru",
                "dram: [1000, 2000]",
                "limit: 50",
                "runs:",
                "- cache: fifo",
                "- {cache: s3fifo, dram: 90000, limit: ~}",
                "- {dram: 2000}");
        lab.sweep("out").expect(0);
        assertThat(lab.cells("out", "cache", "dram", "requests"))
                .containsExactly("lru 1000 50", "lru 2000 50", "fifo 1000 50", "fifo 2000 50", "s3fifo 90000 12000");
    }

    @Test
    void withoutATraceOfItsOwnAStudyIsOnlyItsListedRuns() throws IOException {
        lab.study("dram: 1MiB", "runs: [{trace: load.yaml, cache: lru}, {trace: load.yaml, cache: fifo}]")
                .sweep("out")
                .expect(0);
        assertThat(lab.cells("out", "cache")).containsExactly("lru", "fifo");
    }

    @Test
    void aTraceMayHaveSettingsOfItsOwnInEveryRunOnIt() throws IOException {
        lab.write("sized.csv", "key,size\n1,10\n2,10\n");
        lab.write("a.keys", "1\n2\n1\n");
        lab.write("b.keys", "1\n2\n3\n");
        lab.study(
                        "cache: lru",
                        "dram: 1MiB",
                        "object-size: 100",
                        "trace:",
                        "- sized.csv",
                        "- a.keys",
                        "- {trace: b.keys, object-size: 4KiB}",
                        "runs: [{cache: fifo}]")
                .sweep("out")
                .expect(0);

        assertThat(lab.cells("out", "cache", "trace", "inserted_bytes"))
                .containsExactly(
                        "lru sized.csv 20",
                        "lru a.keys 200",
                        "lru b.keys 12288",
                        "fifo sized.csv 20",
                        "fifo a.keys 200",
                        "fifo b.keys 12288");
    }

    @Test
    void aLargeStudySaysThatItIsBeingChecked() throws IOException {
        String values = IntStream.rangeClosed(1, 40).mapToObj(String::valueOf).collect(Collectors.joining(", "));
        assertThat(lab.study("cache: lru", "dram: " + values, "limit: " + values)
                        .sweep("out", "--shard", "1/1600")
                        .expect(0)
                        .err())
                .startsWith("note: checking the study's 1,600 combinations");
    }

    @Test
    void aNestedListIsOneTrace() throws IOException {
        lab.write("a.csv", "key,size\n1,10\n2,10\n");
        lab.write("b,c.csv", "key,size\n1,10\n");
        lab.study("cache: lru", "dram: 1KiB", "trace:", "- a.csv", "- b,c.csv", "- [a.csv, 'b,c.csv']")
                .sweep("out")
                .expect(0);
        assertThat(lab.cells("out", "trace", "gets", "hits"))
                .containsExactly("a.csv 2 0", "b,c.csv 1 0", "a.csv + b,c.csv 3 1");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            fill: [off, yes]            | fill         | off;on
            fill: No                    | fill         | off
            limit: 1e3                  | requests     | 1000
            limit: [010, 1_000]         | requests     | 10;1000
            warmup: 10%                 | requests     | 10800
            gc: quick, normal           | gc           | quick;normal
            GC_Jobs: 3                  | gc_jobs      | 3
            label: 12:30, no            | label        | 12:30, no
            size-classes: [4KiB, 1024]  | size_classes | 1024,4096
            """)
    void valuesMeanWhatTheyDoOnTheCommandLine(String line, String column, String expected) throws IOException {
        lab.study("flash: 8MiB", line).sweep("out").expect(0);
        assertThat(String.join(";", lab.cells("out", column))).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void readsWhatWindowsSaves(String charset) throws IOException {
        lab.study();
        Files.write(
                lab.path("study.yaml"),
                "\uFEFFtrace: load.yaml\r\ncache: lru\r\ndram: 1KiB\r\nlabel: é\r\n".getBytes(charset));
        lab.sweep("out").expect(0);
        assertThat(lab.cells("out", "label")).containsExactly("é");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            falsh: 1GiB                  | 2 | did you mean flash?
            traces: load.yaml            | 2 | did you mean trace?
            gc:;- quick;- nromal         | 4 | did you mean normal?
            gc: quick;runs:;- gc: quik   | 4 | did you mean quick?
            flash: 16MiB                 | 2 | already given on line 1
            dram: 3 parsecs              | 2 | expected a size
            gc:                          | 2 | gc has no value
            gc: []                       | 2 | empty list
            gc: [[quick]]                | 2 | list within a list
            limit: [1,000]               | 2 | thousands separators
            limit: 1,000                 | 2 | thousands separators
            ftl-spare: 20%               | 2 | used by none of these runs
            version: 2                   | 2 | version 1 only
            jobs: 2                      | 2 | on the command line
            trace: gone.csv              | 2 | no such file
            trace:;- {trace: gone.csv}   | 3 | no such file
            trace:;- {limit: 5}          | 3 | name no trace
            trace: "-"                   | 2 | pipe
            plugins: gone.jar            | 2 | no such file
            runs: [quick]                | 2 | expected settings
            runs: [{plugins: a.jar}]     | 2 | top level
            gc: [quick;ops: static       | 3 | not valid YAML
            """)
    void aFaultIsNamedWithItsLineBeforeAnythingRuns(String lines, int line, String message) throws IOException {
        assertThat(lab.study("flash: 8MiB", lines.replace(';', '\n'))
                        .sweep("out")
                        .expect(2)
                        .err())
                .contains("study.yaml, line " + line + ": ", message);
        assertThat(lab.path("out")).doesNotExist();
    }

    @Test
    void resultsDoNotDependOnWhereTheStudyLies() throws IOException {
        for (String place : List.of("here", "far/away")) {
            var other = new Lab(lab.path(place));
            other.write("traces/keys.txt", "1\n2\n1\n");
            other.study("trace: traces/keys.txt", "flash: 8MiB", "device: file", "device-path: flash.img")
                    .sweep("out")
                    .expect(0);
            assertThat(other.path("flash.img")).exists();
        }
        lab.assertSameResults("here/out", "far/away/out");
        assertThat(lab.cells("here/out", "trace", "device_path")).containsExactly("traces/keys.txt flash.img");
    }

    @Test
    void seedsGiveAMeanAndAStudentInterval() throws IOException {
        Lab.Ran ran = lab.study("cache: [lru, fifo]", "dram: 10%", "seed: [1, 2, 3]")
                .sweep("out")
                .expect(0);

        List<Map<String, String>> summary = lab.rows("out/summary.csv");
        assertThat(summary)
                .extracting(row -> row.get("cache") + " " + row.get("dram") + " " + row.get("seeds"))
                .containsExactly("lru 10% 3", "fifo 10% 3");
        double[] hits = lab.cells("out", "hits").stream()
                .skip(3)
                .mapToDouble(Double::parseDouble)
                .toArray();
        double mean = Arrays.stream(hits).sum() / 3;
        double variance = Arrays.stream(hits)
                        .map(value -> (value - mean) * (value - mean))
                        .sum()
                / 2;
        // With two degrees of freedom, the quantile has a closed form.
        double t = 0.95 * Math.sqrt(2 / (1 - 0.95 * 0.95));
        assertThat(variance).isPositive();
        assertThat(Double.parseDouble(summary.get(1).get("hits"))).isCloseTo(mean, within(1e-6));
        assertThat(Double.parseDouble(summary.get(1).get("hits_ci95")))
                .isCloseTo(t * Math.sqrt(variance / 3), within(1e-4));
        assertThat(summary.get(1)).containsEntry("erases", "").containsEntry("erases_ci95", "");
        assertThat(ran.out()).containsPattern("fifo +3 +0\\.\\d{4} ± 0\\.\\d{4}");
    }

    @Test
    void theReportAveragesTheSeedsOfAShareAsTheSummaryDoes() throws IOException {
        lab.study("cache: [lru, fifo]", "dram: [10%, 20%]", "seed: [1, 2, 3]")
                .sweep("out")
                .expect(0);

        assertThat(lab.cells("out", "dram").subList(0, 3)).doesNotHaveDuplicates();
        String report = Files.readString(lab.path("out/report.html"));
        assertThat(lab.rows("out/summary.csv"))
                .hasSize(4)
                .allSatisfy(row -> assertThat(report)
                        .contains(String.format(
                                Locale.ROOT,
                                "%.4f ± %.4f",
                                Double.parseDouble(row.get("hit_ratio")),
                                Double.parseDouble(row.get("hit_ratio_ci95")))));
    }

    @Test
    void aRunWithNothingRandomHasNoInterval() throws IOException {
        lab.write("keys.txt", "1\n2\n1\n");
        lab.study("trace: keys.txt", "flash: 8MiB", "admission: [all, random]", "seed: 1, 2")
                .sweep("out")
                .expect(0);
        assertThat(lab.rows("out/summary.csv"))
                .extracting(row -> row.get("seeds") + " " + row.get("gets_ci95"))
                .containsExactly("1 ", "2 0");
    }
}
