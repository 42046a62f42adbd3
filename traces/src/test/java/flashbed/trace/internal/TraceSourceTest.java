package flashbed.trace.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TraceSourceTest {
    /** What sha256sum prints for the line "1,2,3". */
    private static final String CHECKSUM = "7a8988e95e356e2b5b8fecf5e31f7c2e7e8fb44a5cd9d89ebb0d1e60b1f5c689";

    private static final String WORKLOAD = "synthetic:twitter-short-ttl";

    @TempDir
    Path folder;

    @Property(tries = 25, seed = "1")
    void sampleLimitRepeatAndRateCombineInThatOrder(
            @ForAll @IntRange(min = 5, max = 100) int percent,
            @ForAll @IntRange(min = 1, max = 5000) int limit,
            @ForAll @IntRange(min = 1, max = 3) int repeat,
            @ForAll boolean paced) {
        double share = percent / 100.0;
        List<Request> once =
                Read.files(WORKLOAD).sample(share).limit(6000).requests().subList(0, limit);
        Read read =
                Read.files(WORKLOAD).sample(share).limit(limit).repeat(repeat).rate(paced ? 500 : 0);

        List<Request> expected = new ArrayList<>();
        for (int i = 0; i < limit * repeat; i++) {
            Request request = once.get(i % limit);
            long lapNs = once.get(limit - 1).timeNs() + 1;
            expected.add(request.at(paced ? i * 2_000_000L : i / limit * lapNs + request.timeNs()));
        }
        assertThat(read.requests()).isEqualTo(expected);
        assertThat(read.census().requests()).isEqualTo(expected.size());
        assertThat(read.census().keys())
                .isEqualTo(once.stream().map(Request::id).distinct().count());
    }

    @Test
    void aSampleKeepsEveryRequestOfItsKeysAtItsOwnTime() {
        String text = IntStream.range(0, 40_000)
                .mapToObj(i -> i / 5000 + "," + i % 20_000 + ",100\n")
                .collect(Collectors.joining());
        List<Request> all = Read.text(text).requests();
        List<Request> tenth = Read.text(text).sample(0.1).requests();
        Set<Long> keys = tenth.stream().map(Request::id).collect(Collectors.toSet());

        assertThat(keys.size()).isCloseTo(2000, within(150));
        List<Request> kept =
                all.stream().filter(request -> keys.contains(request.id())).toList();
        assertThat(tenth.subList(1, tenth.size())).isEqualTo(kept.subList(1, kept.size()));
        assertThat(keys.containsAll(Arrays.stream(Read.text(text).sample(0.05).ids())
                        .boxed()
                        .toList()))
                .isTrue();
        assertThat(Read.text("1,2,3").sample(1e-9).error()).contains("--sample keeps none");
    }

    @Test
    void aRepeatBeginsAtTheNextTick() throws IOException {
        Path file = Files.writeString(folder.resolve("t"), "7,1,9\n8,2,9\n8,3,9");

        assertThat(Read.files(file).repeat(2).timesNs())
                .containsExactly(0, 1_000_000_000, 1_500_000_000, 2_000_000_000, 3_000_000_000L, 3_500_000_000L);
    }

    @Test
    void aLimitStopsBeforeDamageFurtherOn() {
        assertThat(Read.text("1,1,9\n1,2,9\n1,3,").limit(2).ids()).containsExactly(1, 2);
        assertThat(Read.text("1,1,9\n1,2,9\n1,3,").limit(3).error()).contains("line 3");
    }

    @Test
    void aTraceWithNoSizesGetsADefaultAndANotice() {
        assertThat(Read.text("1\n2").traits().hasSizes()).isFalse();
        assertThat(Read.text("1\n2").outcome().notices())
                .singleElement()
                .asString()
                .contains("1,024 bytes", "--object-size");
        assertThat(Read.text("1\n2").objectBytes(50).outcome().notices()).isEmpty();
        assertThat(Read.text("1\n2\n1").objectBytes(50).census()).isEqualTo(new TraceCensus(3, 2, 100, false));
    }

    @Test
    void uniqueBytesTakeEachKeysFirstKnownSize() {
        Read read = Read.text(
                "0,a,1,0,0,get,0\n0,a,1,100,0,set,0\n0,a,1,900,0,set,0\n0,bb,2,0,0,get,0\n0,c,1,50,0,delete,0");

        assertThat(read.census()).isEqualTo(new TraceCensus(5, 3, 101, false));
    }

    @Test
    void aPipeIsReadOnlyOnce() {
        Read read = Read.text("1,2,3");
        assertThat(read.source().readsOnce()).isTrue();
        assertThat(read.repeat(2).error()).contains("--repeat", "save it to a file");
        assertThat(read.repeat(1).requests()).hasSize(1);
        assertThat(read.error()).contains("can be read only once");
    }

    @Test
    void checksumsAreOfTheStoredBytesHoweverFarTheyAreRead() throws IOException {
        Path file = Files.writeString(folder.resolve("t"), "1,2,3\n");
        assertThat(Read.files(file).source().checksums()).containsExactly(Map.entry(file.toString(), CHECKSUM));
        assertThat(checksumsAfterAPass(Read.files(file))).containsValue(CHECKSUM);
        assertThat(checksumsAfterAPass(Read.text("1,2,3\n"))).containsExactly(Map.entry("-", CHECKSUM));

        String longer = "1,2,3\n" + "2,2,3\n".repeat(5000) + "3,2,3\n".repeat(5000) + "4,2,3\n".repeat(100_000);
        Files.writeString(file, longer);
        assertThat(checksumsAfterAPass(Read.files(file).limit(1)))
                .isEqualTo(Read.files(file).source().checksums());
        assertThat(checksumsAfterAPass(Read.text(longer).limit(1))).isEmpty();
        assertThat(Read.files("synthetic:zipf").source().checksums().values())
                .containsExactlyElementsOf(
                        checksumsAfterAPass(Read.bytes(Workloads.yaml("zipf")).limit(1))
                                .values());
    }

    private static Map<String, String> checksumsAfterAPass(Read read) {
        try (TraceStream stream = read.source().open(read.options(), true)) {
            RequestBatch batch = new RequestBatch();
            while (stream.next(batch)) {
                assertThat(batch.count).isPositive();
            }
            return stream.checksums();
        }
    }

    @Test
    void progressRisesToOne() throws IOException {
        Path file = Files.writeString(folder.resolve("t"), "12345\n".repeat(200_000));
        List<Double> shares = new ArrayList<>();
        try (TraceStream stream = Read.files(file).repeat(2).open()) {
            for (RequestBatch batch = new RequestBatch(); stream.next(batch); ) {
                shares.add(stream.progress());
            }
        }

        assertThat(shares).isSorted().endsWith(1.0);
        assertThat(shares.get(shares.size() / 4)).isCloseTo(0.25, within(0.07));
    }

    @Test
    void badArgumentsAreRefusedByName() throws IOException {
        assertThatThrownBy(() -> Read.files(folder.resolve("gone"))).hasMessageContaining("gone: no such file");
        assertThatThrownBy(() -> Read.files(folder)).hasMessageContaining("is a folder");
        assertThatThrownBy(() -> Read.files("-", "-")).hasMessageContaining("given twice");
        assertThatThrownBy(() -> Read.files("synthetic:zip")).hasMessageContaining("the known ones are gc-demo, zipf");
        assertThat(Read.files("synthetic:zipf", "synthetic:uniform-pages").error())
                .contains("only one is a block trace");
        Path empty = Files.writeString(folder.resolve("second"), "");
        assertThat(Read.files(Files.writeString(folder.resolve("first"), "1"), empty)
                        .error())
                .endsWith("second: the trace is empty");
    }

    @Test
    void aFileThatChangesFailsEveryPassAndChecksum() throws IOException {
        Path file = Files.writeString(folder.resolve("t"), "1,2,3\n".repeat(10));
        Read read = Read.files(file).limit(5);
        read.source().checksums();
        try (TraceStream stream = read.open()) {
            RequestBatch batch = new RequestBatch();
            stream.next(batch);
            Path other = Files.writeString(folder.resolve("other"), "1,7,3\n".repeat(10));
            Files.setLastModifiedTime(other, Files.getLastModifiedTime(file));
            Files.move(other, file, StandardCopyOption.REPLACE_EXISTING);

            assertThatThrownBy(() -> stream.next(batch)).hasMessageContaining("t changed while it was being read");
        }
        assertThat(read.error()).contains("changed");
        assertThatThrownBy(read::census).hasMessageContaining("changed");
        assertThatThrownBy(read.source()::checksums).hasMessageContaining("changed");
    }

    @Test
    void aFileThatIsCutShortUnderItsReaderIsSaidToHaveChanged() throws IOException {
        Path file = Files.writeString(folder.resolve("t"), "key,size\n" + "123,456\n".repeat(100_000));
        try (TraceStream stream = Read.files(file).open()) {
            RequestBatch batch = new RequestBatch();
            stream.next(batch);
            Files.writeString(file, "x\n".repeat(100_000));

            assertThatThrownBy(() -> {
                        while (stream.next(batch)) {
                            assertThat(batch.count).isPositive();
                        }
                    })
                    .hasMessageContaining("changed");
        }
    }
}
