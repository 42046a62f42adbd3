package flashbed.trace.internal.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import flashbed.trace.Op;
import flashbed.trace.RequestSink;
import flashbed.trace.internal.Read;
import flashbed.trace.internal.Request;
import flashbed.trace.internal.TraceStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TraceWriterTest {
    private static final Path SCRATCH = Path.of(System.getProperty("java.io.tmpdir"));

    @TempDir
    Path folder;

    /** Twitter rows that begin with a set, with ids from the whole 64 bits. */
    private static String randomTrace(long seed, int requests) {
        Random random = new Random(seed);
        long[] ids = random.longs(1 + requests / 3).toArray();
        List<String> ops = List.of("set", "get", "get", "add", "replace", "delete");
        StringBuilder text = new StringBuilder();
        for (int i = 0, second = 0; i < requests; i++, second += random.nextInt(50) / 49) {
            text.append(second + "," + Long.toUnsignedString(ids[random.nextInt(ids.length)]) + ","
                    + random.nextInt(250) + "," + random.nextInt(1 << 20) + ",7,"
                    + ops.get(i == 0 ? 0 : random.nextInt(6)) + "," + random.nextInt(3) * 60 + "\n");
        }
        return text.toString();
    }

    private static byte[] written(String trace, String format, boolean zstd) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (TraceStream stream = Read.text(trace).open()) {
            new TraceWriter(format, zstd).write(stream, out, SCRATCH);
        }
        return out.toByteArray();
    }

    @Property(tries = 40, seed = "1")
    void twitterCsvRoundTrips(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 9000) int requests, @ForAll boolean zstd)
            throws IOException {
        String trace = randomTrace(seed, requests);

        assertThat(Read.bytes(written(trace, "twitter", zstd)).requests())
                .isEqualTo(Read.text(trace).requests());
    }

    @Property(tries = 40, seed = "2")
    void oracleGeneralRoundTripsWhatItCanHold(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 9000) int requests, @ForAll boolean zstd)
            throws IOException {
        String trace = randomTrace(seed, requests);
        List<Request> expected = Read.text(trace).requests().stream()
                .filter(r -> r.op() != Op.DELETE && (r.op() != Op.GET || r.valueBytes() > 0))
                .map(r -> new Request(
                        r.timeNs() / RequestSink.SECOND_NS, Op.GET, r.id(), 0, r.keyBytes() + r.valueBytes(), 0))
                .toList();

        assertThat(Read.bytes(written(trace, "oracleGeneral", zstd)).requests().stream()
                        .map(r -> r.at(r.timeNs() / RequestSink.SECOND_NS))
                        .toList())
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(ints = {OracleEncoder.KEYS_PER_PASS, 500})
    void nextAccessIsThePlaceFromOneOfTheKeysNextRecord(int keysPerPass) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        List<String> notices = new ArrayList<>();
        try (TraceStream stream = Read.text(randomTrace(3, 12_000)).open()) {
            new OracleEncoder(folder, keysPerPass).write(stream, out, notices);
        }

        ByteBuffer records = ByteBuffer.wrap(out.toByteArray()).order(ByteOrder.LITTLE_ENDIAN);
        Map<Long, Long> later = new HashMap<>();
        for (int i = records.limit() / 24 - 1; i >= 0; i--) {
            Long next = later.put(records.getLong(24 * i + 4), i + 1L);
            assertThat(records.getLong(24 * i + 16)).isEqualTo(next == null ? -1 : next);
        }
        assertThat(notices).singleElement().asString().contains("became gets");
        assertThat(folder).isEmptyDirectory();
    }

    @ParameterizedTest
    @ValueSource(strings = {"twitter", "oracleGeneral"})
    void aFailureLeavesTheFolderAsItWas(String format) throws IOException {
        Path target = Files.writeString(folder.resolve("out"), "precious");
        TraceWriter writer = new TraceWriter(format, true);

        assertThatThrownBy(() -> writer.write(Read.text("1,2,3").open(), target, false))
                .hasMessageContaining("--force");
        assertThatThrownBy(() -> writer.write(Read.text("1,2,3\n1,2,3\n1,x").open(), target, true))
                .hasMessageContaining("line 3");
        assertThat(target).hasContent("precious");
        assertThat(folder.toFile().list()).containsExactly("out");

        assertThat(writer.write(Read.text("1,2,3").open(), target, true).requests())
                .isOne();
        assertThat(Read.files(target).briefs()).containsExactly("0 get 2 0+3");
    }

    @Test
    void anObjectTooLargeForOracleGeneralIsRefused() {
        assertThatThrownBy(() -> written("1,2,5000000000", "oracleGeneral", false))
                .hasMessageContaining("32 bits");
    }

    @Test
    void requestsWithNoSizeAreLeftOutBeforeRecordsAreNumbered() throws IOException {
        Path target = folder.resolve("out");
        TraceWriter.Written written = new TraceWriter("oracleGeneral", false)
                .write(
                        Read.text("0,5,1,9,0,get,0\n1,5,1,0,0,get,0\n2,5,1,9,0,get,0")
                                .open(),
                        target,
                        false);

        assertThat(written.requests()).isEqualTo(2);
        assertThat(written.notices()).singleElement().asString().contains("Left out 1 request with no size");
        assertThat(ByteBuffer.wrap(Files.readAllBytes(target))
                        .order(ByteOrder.LITTLE_ENDIAN)
                        .getLong(16))
                .isEqualTo(2);
        assertThat(Read.bytes(Read.sampleOf("oracleGeneral")).outcome().notices())
                .singleElement()
                .asString()
                .contains("libCacheSim skips");
    }
}
