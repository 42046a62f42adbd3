package flashbed.trace.internal.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.github.luben.zstd.ZstdOutputStream;
import flashbed.trace.TraceException;
import flashbed.trace.internal.Read;
import flashbed.trace.internal.Request;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

class CompressionTest {
    private static byte[] rows(int from, int to) {
        return IntStream.range(from, to)
                .mapToObj(i -> i / 100 + "," + i * 7919L % 10_007 + ",100\n")
                .collect(Collectors.joining())
                .getBytes(UTF_8);
    }

    private static byte[] compress(Compression kind, byte[] plain) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = switch (kind) {
            case ZSTD -> new ZstdOutputStream(packed).setChecksum(true);
            case GZIP -> new GZIPOutputStream(packed);
            case XZ -> new XZOutputStream(packed, new LZMA2Options(0));
            case BZIP2 -> new BZip2CompressorOutputStream(packed, 1);
        }) {
            out.write(plain);
        }
        return packed.toByteArray();
    }

    private static byte[] join(byte[] first, byte[] second) {
        return ByteBuffer.allocate(first.length + second.length)
                .put(first)
                .put(second)
                .array();
    }

    @ParameterizedTest
    @EnumSource
    void readsStreamsThatWereJoined(Compression kind) throws IOException {
        byte[] joined = join(compress(kind, rows(0, 15_000)), compress(kind, rows(15_000, 30_000)));

        assertThat(Read.bytes(joined).requests())
                .isEqualTo(Read.bytes(rows(0, 30_000)).requests());
    }

    @ParameterizedTest
    @EnumSource
    void readsCompressedBinaryAndUtf16(Compression kind) throws IOException {
        for (byte[] plain : List.of(Read.sampleOf("vscsi"), "1,2,3\n".getBytes(StandardCharsets.UTF_16))) {
            assertThat(Read.bytes(compress(kind, plain)).requests())
                    .isEqualTo(Read.bytes(plain).requests());
        }
    }

    @ParameterizedTest
    @EnumSource
    void aTruncatedArchiveIsAnErrorEvenWhenBadRowsAreSkipped(Compression kind) throws IOException {
        byte[] small = compress(kind, rows(0, 20));
        for (int length = 10; length < small.length; length++) {
            assertThat(Read.bytes(Arrays.copyOf(small, length)).skipBadRows().error())
                    .contains("standard input, near byte", kind + " data", "truncated");
        }
        byte[] large = compress(kind, rows(0, 40_000));
        for (int missing : List.of(1, 4, large.length / 10)) {
            assertThat(Read.bytes(Arrays.copyOf(large, large.length - missing))
                            .skipBadRows()
                            .error())
                    .contains("truncated");
        }
    }

    @ParameterizedTest
    @EnumSource
    void aDamagedArchiveNeverGivesOtherRequests(Compression kind) throws IOException {
        byte[] whole = compress(kind, rows(0, 20));
        List<Request> expected = Read.bytes(whole).requests();
        int refused = 0;
        for (int at = 0; at < whole.length; at++) {
            byte[] damaged = whole.clone();
            damaged[at] ^= 0x11;
            try {
                assertThat(Read.bytes(damaged).skipBadRows().requests())
                        .as("byte %d", at)
                        .isEqualTo(expected);
            } catch (TraceException e) {
                assertThat(e).hasMessageStartingWith("standard input");
                refused++;
            }
        }
        assertThat(refused).isGreaterThan(whole.length * 3 / 4);
    }

    @Test
    void readsATarOfOneFileAndRefusesOneOfSeveral() throws IOException {
        byte[] trace = rows(0, 30_000);
        byte[] one = tar(trace, "day/._a.csv", "day/a.csv");

        assertThat(Read.bytes(compress(Compression.GZIP, one)).requests())
                .isEqualTo(Read.bytes(trace).requests());
        assertThat(Read.bytes(Arrays.copyOf(one, one.length - 5000)).error()).contains("tar data", "truncated");
        assertThat(Read.bytes(tar(trace, "a.csv", "b.csv")).error())
                .contains("several files, among them 'a.csv' and 'b.csv'");
    }

    @ParameterizedTest
    @CsvSource({"50, true", "50, false", "100000, true", "100000, false"})
    void aSmallTableBesideTheTraceIsLeftOut(int requests, boolean tableFirst) throws IOException {
        List<byte[]> files = new ArrayList<>(List.of(rows(0, requests)));
        files.add(tableFirst ? 0 : 1, "0,4096000\n1,8192000\n".getBytes(UTF_8));
        Read.Outcome outcome = Read.bytes(compress(Compression.ZSTD, tar(files, "0.csv", "1.csv")))
                .outcome();

        assertThat(outcome.requests()).hasSize(requests);
        assertThat(outcome.notices())
                .singleElement()
                .asString()
                .contains("left out 1 small file", tableFirst ? "0.csv" : "1.csv");
    }

    @Test
    void afterALargeTraceOnlyAnotherOfItsFormatIsRefused() throws IOException {
        byte[] large = rows(0, 100_000);

        assertThat(Read.bytes(tar(List.of(large, "id,size\n1,900\n".getBytes(UTF_8)), "a", "b"))
                        .census()
                        .requests())
                .isEqualTo(100_000);
        assertThat(Read.bytes(tar(List.of(large, rows(0, 9)), "a", "b")).error())
                .contains("several files");
    }

    private static byte[] tar(byte[] content, String... names) throws IOException {
        return tar(Collections.nCopies(names.length, content), names);
    }

    private static byte[] tar(List<byte[]> contents, String... names) throws IOException {
        ByteArrayOutputStream archive = new ByteArrayOutputStream();
        try (var out = new TarArchiveOutputStream(archive)) {
            for (int i = 0; i < names.length; i++) {
                byte[] content = contents.get(i);
                TarArchiveEntry entry = new TarArchiveEntry(names[i]);
                entry.setSize(content.length);
                out.putArchiveEntry(entry);
                out.write(content);
                out.closeArchiveEntry();
            }
        }
        return archive.toByteArray();
    }

    @Test
    void readsZstdWithASkippableFrameAndA2GibWindow() throws IOException {
        byte[] frame = compress(Compression.ZSTD, rows(0, 30_000));
        assertThat(frame[4] & 0x20).as("the frame states a window").isZero();
        frame[5] = (byte) ((31 - 10) << 3);
        byte[] skippable = {0x53, 0x2a, 0x4d, 0x18, 2, 0, 0, 0, 9, 9};

        assertThat(Read.bytes(join(skippable, frame)).requests()).hasSize(30_000);
    }
}
