package flashbed.cli.internal.trace;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import flashbed.cli.internal.Console;
import flashbed.cli.internal.Main;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TraceCommandsTest {
    private static final String TWITTER = "0,a,1,99,0,set,60\n0,a,1,99,0,get,0\n1,b,1,9,0,get,0\n2,a,1,0,0,delete,0\n";

    @TempDir
    Path folder;

    private record Result(int status, String out, String err) {
        /** The cells of a CSV of one row. */
        Map<String, String> cells() {
            List<String[]> lines = out.lines().map(line -> line.split(",", -1)).toList();
            return IntStream.range(0, lines.get(0).length)
                    .boxed()
                    .collect(Collectors.toMap(i -> lines.get(0)[i], i -> lines.get(1)[i]));
        }
    }

    /** Runs {@code flashbed trace}, where a word that starts with {@code @} is a file in the test's folder. */
    private Result trace(String stdin, String line) {
        List<String> words = Arrays.stream(("trace " + line).split(" "))
                .map(word ->
                        word.startsWith("@") ? folder.resolve(word.substring(1)).toString() : word)
                .toList();
        var out = new StringWriter();
        var err = new StringWriter();
        int status = Main.run(new Console(
                new ByteArrayInputStream(stdin.getBytes(UTF_8)),
                new PrintWriter(out),
                new PrintWriter(err),
                false,
                words));
        return new Result(status, out.toString(), err.toString());
    }

    @Test
    void infoGivesTheSameFiguresInEveryOutput() {
        assertThat(trace(TWITTER, "info - --output csv").cells())
                .containsAllEntriesOf(Map.of(
                        "format",
                        "twitter",
                        "requests",
                        "4",
                        "gets",
                        "2",
                        "sets",
                        "1",
                        "deletes",
                        "1",
                        "keys",
                        "2",
                        "unique_bytes",
                        "110",
                        "one_hit_wonder_share",
                        "0.500000",
                        "zipf_alpha",
                        "",
                        "estimated",
                        ""));
        assertThat(trace(TWITTER, "info - --output json").out())
                .contains("\"unique_bytes\" : 110", "\"zipf_alpha\" : null");
        assertThat(trace(TWITTER, "info -").out())
                .containsPattern("\nunique_bytes +110\n")
                .doesNotContain("zipf_alpha");
    }

    @Test
    void infoGivesBytesForATraceWithNoSizesOnlyWhenToldOne() {
        assertThat(trace("1\n2\n1", "info - --output csv").cells())
                .containsEntry("keys", "2")
                .containsEntry("unique_bytes", "");
        assertThat(trace("1\n2\n1", "info - --output csv --object-size 1KB").cells())
                .containsEntry("unique_bytes", "2000");
    }

    @Test
    void aBadRowGivesNoResultUnlessItIsSkipped() {
        Result refused = trace(TWITTER + "oops\n", "info -");
        Result skipped = trace(TWITTER + "oops\n", "info - --skip-bad-rows --output csv");

        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.out()).isEmpty();
        assertThat(refused.err()).contains("line 5");
        assertThat(skipped.cells()).containsEntry("requests", "4").containsEntry("skipped_rows", "1");
        assertThat(skipped.err()).contains("Skipped 1 bad row");
    }

    @ParameterizedTest
    @ValueSource(strings = {"t.csv", "t.csv.zst", "t.oracleGeneral", "t.oracleGeneral.bin.zst"})
    void aGeneratedFileHoldsItsWorkload(String name) {
        assertThat(trace("", "generate synthetic:zipf --limit 5000 --seed 7 --out @" + name)
                        .err())
                .contains("wrote 5,000 requests");

        Map<String, String> file = trace("", "info --output csv @" + name).cells();
        Map<String, String> workload = trace("", "info --output csv synthetic:zipf --limit 5000 --seed 7")
                .cells();
        assertThat(file.get("format")).isEqualTo(name.contains("csv") ? "twitter" : "oracleGeneral");
        for (String figure : List.of("requests", "gets", "keys", "unique_bytes", "size_p90_bytes")) {
            assertThat(file.get(figure)).as(figure).isEqualTo(workload.get(figure));
        }
    }

    @Test
    void convertWritesTwitterCsvToStandardOutput() {
        assertThat(trace("op,key,size\nput,7,100\nread,7,100", "convert - --rate 0.5 --out -"))
                .isEqualTo(new Result(0, "0,7,0,100,0,set,0\n2,7,0,100,0,get,0\n", ""));
    }

    @Test
    void aFileIsReplacedOnlyWithForceAndOnlyByAWholeOne() throws IOException {
        Path file = Files.writeString(folder.resolve("t.csv"), "precious");

        assertThat(trace(TWITTER, "convert - --out @t.csv").err()).contains("exists", "--force");
        assertThat(trace(TWITTER + "oops", "convert - --out @t.csv --force").status())
                .isEqualTo(2);
        assertThat(file).hasContent("precious");
        assertThat(trace(TWITTER, "convert - --out @t.csv --force").status()).isZero();
        assertThat(Files.readAllLines(file)).hasSize(4);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            info - --split off                       | --split means nothing for this twitter trace
            info - --limit 1,2                       | --limit '1,2'
            info - --repeat 2                        | save it to a file
            info @missing                            | no such file
            convert -                                | --out
            convert - --out @t                       | add --to twitter or
            convert - --out @t --to lcs              | the known ones are twitter, oracleGeneral
            convert - --out @t.csv.gz                | only zstd
            convert - --out - --zstd                 | only plain Twitter CSV
            convert - --out @no/t.csv                | does not exist
            convert - --out @. --to twitter --force  | not a plain file
            convert - --out @t.bin --format msr      | line 1
            generate - --out @t.csv                  | use flashbed trace convert
            """)
    void badUsageIsExplainedAndLeavesNothing(String line, String message) {
        Result result = trace(TWITTER, line);

        assertThat(result.status()).isEqualTo(2);
        assertThat(result.out()).isEmpty();
        assertThat(result.err()).contains(message);
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void infoShowsTheKeysColumnAndTheFirstRequestsAsUnderstood() {
        String rows = "id:ts:url:bytes:op\n1:1500:/a:2000:7\n2:1750:/b:30:8\n3:1900:/a:2000:8\n";
        String line = "info - --delimiter : --time-unit ms --op-codes 7=set,8=get";

        assertThat(trace(rows, line).out())
                .contains("The key is column 3 'url'.", "at 1.5 s, set key '/a', value of 2,000 bytes");
        assertThat(trace(rows, line + " --output csv").cells()).containsEntry("key_column", "3 'url'");
        assertThat(trace(rows, line + " --output markdown").out()).contains("| keys");
    }

    @Test
    void aLayoutSettingThatTheFormatDoesNotHeedIsRefused() {
        assertThat(trace(TWITTER, "info - --time-unit ms").err()).contains("--time-unit means nothing");
    }

    @Test
    void convertingWritesTtlsAndCountersAsTheRowsHaveThem() {
        String rows = "0,1,1,9,0,set,60\n5,1,1,9,0,get,0\n6,1,1,9,0,incr,0\n";

        assertThat(trace(rows, "convert - --out -").out()).isEqualTo(rows);
    }
}
