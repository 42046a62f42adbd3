package flashbed.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code --cache none}. */
class BlockRequestTest {
    @TempDir
    Path folder;

    private Replay drive(String header, String... rows) throws IOException {
        Path trace = Files.writeString(folder.resolve("t.csv"), header + "\n" + String.join("\n", rows) + "\n");
        return Replay.of(trace.toString()).with("cache", "none").with("flash", "128MiB");
    }

    @ParameterizedTest
    @CsvSource({"time, 5, 64", "time_us, 5000000, 64", "time, 5, 6000"})
    void aLongReadHasOneLatencyWhateverTheClockOrTheBatch(String clock, String later, int pages) throws IOException {
        Result result = drive(clock + ",op,offset,size", "0,w,0," + pages * 4096, later + ",r,0," + pages * 4096)
                .run()
                .get(0);

        // Eight LUNs read a page each in 45 µs.
        assertThat(result.number("get_p50_us")).isCloseTo(pages / 8.0 * 45, withinPercentage(2));
        assertThat(result.row()).containsEntry("block_reads", "1").containsEntry("gets", "" + pages);
        assertThat(result.latencies())
                .extracting(row -> row.get("op") + row.get("count"))
                .containsExactly("get1", "set1");
    }

    @ParameterizedTest
    @CsvSource({"16KiB, 262144, 1", "4KiB, 1024, 4", "16KiB, 1024, 16", "8KiB, 12288, 1.333333"})
    void writeAmplificationIsOverTheRequestsOwnBytes(String page, int bytes, double amplification) throws IOException {
        Replay replay = drive("time,op,offset,size", "0,w,0," + bytes, "1,w,1048576," + bytes)
                .with("page-size", page);

        for (Result result :
                List.of(replay.run().get(0), replay.with("split", "4KiB").run().get(0))) {
            assertThat(result.number("total_wa")).isEqualTo(amplification);
            assertThat(result.number("inserted_bytes")).isEqualTo(2 * bytes);
        }
    }

    @Test
    void aDiscardFreesOnlyWholePages() throws IOException {
        Result result = drive("time,op,offset,size", "0,w,0,12288", "1,delete,1024,10240", "2,r,0,12288")
                .run()
                .get(0);

        assertThat(result.row()).containsEntry("hits", "2").containsEntry("misses", "1");
    }

    @Test
    void aUsedDriveReadsEveryPageFromFlashUnlessItWasDiscarded() throws IOException {
        Result result = drive("time,op,offset,size", "0,r,0,4096", "1,r,40960,4096", "2,delete,0,4096", "3,r,0,4096")
                .with("precondition", "on")
                .run()
                .get(0);

        assertThat(result.latencies())
                .extracting(row -> row.get("count") + " of " + row.get("latency_us"))
                .containsExactly("1 of 0", "2 of 45");
        assertThat(result.row()).containsEntry("nand_write_bytes", "0").containsEntry("erases", "0");
    }

    @Test
    void everyPageOfTheFlashIsLiveDeadOrFree() throws IOException {
        Result result = drive("time,op,offset,size", "0,w,0,409600", "1,w,0,122880", "2,delete,368640,40960")
                .run()
                .get(0);

        assertThat(result.number("ftl_dead_pages")).isEqualTo(30 + 10);
        assertThat(result.number("ftl_free_pages")).isEqualTo(result.number("raw_bytes") / 4096 - 130);
    }

    @Test
    void withFdpEachVolumeHasAHandleSoThatASequentialOneIsNeverCopied() throws IOException {
        // One volume is rewritten in order, beside another that is written once.
        var rows = new ArrayList<String>();
        for (int i = 0; i < 60_000; i++) {
            rows.add("7,W," + i % 2000 * 4096 + ",4096," + i * 10_000L);
            if (i % 6 == 0) {
                rows.add("3,W," + i / 6 * 4096 + ",4096," + i * 10_000L);
            }
        }
        Path trace = Files.write(folder.resolve("volumes.csv"), rows);

        List<Result> results = Replay.of(trace.toString())
                .with("format", "alibaba")
                .with("cache", "none")
                .with("flash", "64MiB")
                .with("block-size", "32KiB")
                .with("ssd", "fdp")
                .with("fdp-handles", "1,2")
                .run();

        assertThat(results.get(0).number("device_wa")).isGreaterThan(1.1);
        assertThat(results.get(1).number("device_wa")).isEqualTo(1);
    }

    @Test
    void readsOfUnwrittenPagesComeWithANotice() throws IOException {
        Result result = drive("time,op,offset,size", "0,r,0,4096", "1,r,40960,4096")
                .run()
                .get(0);

        assertThat(result.number("get_max_us")).isZero();
        assertThat(result.notices()).singleElement().asString().contains("never wrote", "--precondition on");
    }
}
