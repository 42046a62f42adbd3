package flashbed.trace.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import flashbed.trace.Op;
import flashbed.trace.internal.tools.TraceWriter;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Published traces, read with no flags. The counts come from other programs. */
class PublicTracesTest {
    private static Path trace(String name) {
        Path folder = Path.of(System.getProperty("flashbed.testTraces", "none"));
        assumeTrue(Files.isDirectory(folder), "the public traces are not in " + folder);
        return folder.resolve(name);
    }

    @ParameterizedTest
    @CsvSource({
        "cloudPhysicsIO.vscsi, vscsi, 4096, 485700, 656169, 0, 269210",
        "cloudPhysicsIO.csv, vscsi-csv, 4096, 485700, 656169, 0, 269210",
        "cloudPhysicsIO.vscsi, vscsi, 0, 46974, 66898, 0, 48974",
        "cloudPhysicsIO.csv, vscsi-csv, 0, 46974, 66898, 0, 48974",
        "cloudPhysicsIO.oracleGeneral.bin, oracleGeneral, 4096, 113872, 0, 0, 48974",
        "cloudPhysicsIO.txt, keys, 4096, 113872, 0, 0, 48974",
        "twitter-head100.csv, twitter, 4096, 93, 7, 0, 85",
        "meta-kv-2024.csv, meta, 4096, 678, 10, 3, 52",
        "msr-wdev1.csv, msr, 4096, 0, 1354, 0, 369",
        "tencent-time-id-size.tsv, time-id-size, 4096, 100001, 0, 0, 50350",
        "ibm-object-store.txt, ibm, 4096, 1890, 110, 0, 543"
    })
    void givesThePublishedCounts(String name, String format, int split, long gets, long sets, long deletes, long keys) {
        Read read = Read.files(trace(name)).split(split);
        Read.Outcome outcome = read.outcome();

        assertThat(read.traits().format()).isEqualTo(format);
        assertThat(outcome.requests().stream().filter(r -> r.op() == Op.GET).count())
                .isEqualTo(gets);
        assertThat(outcome.requests().stream().filter(r -> r.op() == Op.DELETE).count())
                .isEqualTo(deletes);
        assertThat(read.census().requests()).isEqualTo(gets + sets + deletes);
        assertThat(read.census().keys()).isEqualTo(keys);
    }

    @ParameterizedTest
    @CsvSource({
        "formats/OLTP.lis.zst, arc, 914145, 186880",
        "formats/P3.lis.zst, arc, 611918, 102348",
        "formats/mqsim-tpcc-small.trace, disksim, 20669, 20470",
        "formats/tencent-cbs.bz2, tencent, 378253, 348239",
        "formats/rsrch_1.csv, msr, 42413, 28775",
        "formats/wikipedia-head200.tsv, wikipedia, 199, 192",
        "formats/meta-storage.csv, meta-storage, 848232, 812350",
        "corpus/spc-fin1.csv.zst, csv, 130821, 31150",
        "corpus/tencent-3906.tsv, time-id-size, 100001, 58147",
        "corpus/wikipedia-2018.txt, time-id-size, 50000, 32945",
        "corpus/arc-P3.csv.zst, csv, 611918, 102348",
        "corpus/arc-P6.csv.zst, csv, 2021684, 101903",
        "corpus/arc-OLTP.keys.zst, keys, 914145, 186880",
        "corpus/orm-night.keys.zst, keys, 5000000, 86466",
        "corpus/mooncake-conversation.csv.zst, csv, 288500, 182790"
    })
    void isReadWithNoFlags(String name, String format, long requests, long keys) {
        Read read = Read.files(trace(name));

        assertThat(read.traits().format()).isEqualTo(format);
        assertThat(read.census())
                .extracting(TraceCensus::requests, TraceCensus::keys)
                .containsExactly(requests, keys);
    }

    @ParameterizedTest
    @CsvSource({"formats/orm-night.trace.xz, keys32, 5000000, 86466", "formats/corda.gz, keys64, 135702, 90468"})
    void bareKeysAreRefusedUntilTheyAreNamed(String name, String format, long requests, long keys) {
        Read read = Read.files(trace(name));

        assertThat(read.error()).contains("It could be keys32 or keys64");
        assertThat(read.format(format).census())
                .extracting(TraceCensus::requests, TraceCensus::keys)
                .containsExactly(requests, keys);
    }

    @ParameterizedTest
    @ValueSource(strings = {"vscsi", "csv", "txt"})
    void everyEncodingOfOneTraceGivesTheSameIds(String suffix) {
        assertThat(Read.files(trace("cloudPhysicsIO." + suffix)).split(0).ids())
                .isEqualTo(Read.files(trace("cloudPhysicsIO.oracleGeneral.bin")).ids());
    }

    @Test
    void convertingGivesLibCacheSimsOwnIdsAndNextAccesses(@TempDir Path folder) throws IOException {
        Path converted = folder.resolve("out");
        try (TraceStream stream =
                Read.files(trace("cloudPhysicsIO.vscsi")).split(0).open()) {
            new TraceWriter("oracleGeneral", false).write(stream, converted, false);
        }

        assertThat(idsAndNextAccesses(converted))
                .isEqualTo(idsAndNextAccesses(trace("cloudPhysicsIO.oracleGeneral.bin")));
    }

    private static long[] idsAndNextAccesses(Path file) throws IOException {
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN);
        return IntStream.range(0, bytes.limit() / 12)
                .mapToLong(i -> bytes.getLong(12 * i + 4))
                .toArray();
    }
}
