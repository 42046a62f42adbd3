package flashbed.device.internal.faces;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import flashbed.device.Completion;
import flashbed.device.Segments;
import flashbed.device.Ssd;
import flashbed.device.internal.Drive;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SegmentsTest {
    private static final int PAGE = 512;

    static Stream<String> ssds() {
        return Stream.of(
                        "open-channel",
                        "zns",
                        "zns --zone-luns 4 --zone-capacity 80% --max-open-zones 3",
                        "ftl",
                        "ftl --trim on",
                        "fdp --fdp-handles 2")
                .map(ssd -> "--flash 1MiB --page-size 512 --block-size 2KiB --channels 2 --luns 2 --ssd " + ssd);
    }

    /** Three streams append, finish, erase and reset until the flash has worn out, against a map of what they wrote. */
    @ParameterizedTest
    @MethodSource("ssds")
    void segmentsKeepWhatWasAppendedAndTheirCountsAddUpUntilTheFlashIsWornOut(String flags) {
        var drive =
                new Drive(flags + " --device memory --bad-blocks 2% --pe-cycles 12 --pe-spread 50% --queue-depth 4");
        Segments ssd = drive.segments();
        var random = new SplittableRandom(1);
        long[][] model = new long[ssd.count()][ssd.pagesPerSegment()];
        var closed = new ArrayList<Integer>();
        int[] open = {ssd.take(0), ssd.take(1), ssd.take(2)};
        int atFirst = ssd.usable();
        for (long step = 1; ssd.usable() > atFirst / 2; step++) {
            int stream = random.nextInt(open.length);
            int segment = open[stream];
            int pages = 1 + random.nextInt(ssd.pagesPerSegment() - ssd.written(segment));
            ByteBuffer bytes = ByteBuffer.allocate(pages * PAGE);
            for (int i = 0; i < pages; i++) {
                model[segment][ssd.written(segment) + i] = step * 100 + i;
                bytes.putLong(i * PAGE, step * 100 + i);
            }
            ssd.awaitWriteRoom();
            if (!ssd.append(segment, pages, bytes, Completion.IGNORE, 0)
                    || (drive.kind.hasFtl() && ssd.usable() < 0.9 * atFirst)) {
                break;
            }
            if (ssd.written(segment) == ssd.pagesPerSegment() || random.nextInt(10) == 0) {
                ssd.finish(segment);
                closed.add(segment);
                check(ssd, closed.get(random.nextInt(closed.size())), model);
                open[stream] = next(drive, ssd, stream, closed, random);
            }
            assertThat(ssd.erased() + ssd.erasing() + closed.size() + open.length)
                    .isEqualTo(ssd.usable());
        }
        assertThat(ssd.usable()).isLessThan(atFirst);
        assertThat(ssd.nandWriteBytes()).isGreaterThan(4 * drive.geometry.rawBytes());
    }

    private static int next(Drive drive, Segments ssd, int stream, List<Integer> closed, SplittableRandom random) {
        while (ssd.erased() == 0) {
            int victim = closed.remove(random.nextInt(closed.size()));
            if (random.nextBoolean()) {
                ssd.erase(victim, (segment, usable) -> assertThat(segment).isEqualTo(victim));
                drive.settle();
            } else if (ssd.reset(victim)) {
                return victim;
            }
        }
        return ssd.take(stream);
    }

    private static void check(Segments ssd, int segment, long[][] model) {
        int pages = ssd.written(segment);
        ByteBuffer bytes = ByteBuffer.allocate(pages * PAGE);
        assertThat(ssd.read(segment, 0, pages, bytes)).isNotNegative();
        assertThat(IntStream.range(0, pages)
                        .mapToLong(page -> bytes.getLong(page * PAGE))
                        .toArray())
                .isEqualTo(Arrays.copyOf(model[segment], pages));
    }

    @ParameterizedTest
    @MethodSource("ssds")
    void readsWaitForAPlaceInTheQueueAndFailIfTheirSegmentWasErasedMeanwhile(String flags) {
        var drive = new Drive(flags + " --queue-depth 1");
        Segments ssd = drive.segments();
        int segment = ssd.take(0);
        ssd.append(segment, 1, null, Completion.IGNORE, 0);
        drive.settle();

        long firstEndNs = ssd.read(segment, 0, 1, null);
        assertThat(ssd.read(segment, 0, 1, null)).isGreaterThan(firstEndNs);
        assertThat(drive.clock.nowNs()).isEqualTo(firstEndNs);

        drive.clock.alarm(() -> ssd.reset(segment)).setAt(firstEndNs + 1);
        assertThat(ssd.read(segment, 0, 1, null)).isEqualTo(Ssd.FAILED);
    }

    @ParameterizedTest
    @MethodSource("ssds")
    void aBrokenRuleIsNamedOnEverySsd(String flags) {
        Segments ssd = new Drive(flags + " --device memory").segments();
        int segment = ssd.take(0);
        ByteBuffer page = ByteBuffer.allocate(PAGE);
        ssd.append(segment, 1, page, Completion.IGNORE, 0);

        assertThatThrownBy(() -> ssd.read(segment, 1, 1, page))
                .hasMessageContainingAll("rule broken", "page 1", "be read");
        assertThatThrownBy(() -> ssd.read(segment, 0, 1, ByteBuffer.allocate(9)))
                .hasMessageContaining("512 bytes remaining, not 9");
        assertThatThrownBy(() -> ssd.append(segment, 99, page, Completion.IGNORE, 0))
                .hasMessageContaining("stays within its segment");
        assertThatThrownBy(() -> ssd.append(segment + 1, 1, page, Completion.IGNORE, 0))
                .hasMessageContainingAll("segment " + (segment + 1), "taken");
        ssd.finish(segment);
        assertThatThrownBy(() -> ssd.append(segment, 1, page, Completion.IGNORE, 0))
                .hasMessageContaining("finished");
    }

    @Test
    void afterARestartTheSegmentsThatTheCacheDoesNotNameAreErased() {
        var drive = new Drive("--flash 16MiB");
        Segments ssd = drive.segments();
        drive.nand.program(5, 0, 3, null, Completion.IGNORE, 0);
        drive.nand.program(9, 0, 3, null, Completion.IGNORE, 0);
        drive.port.takeStock();
        ssd.resume(5, 0, 3);
        drive.port.resumed();
        drive.settle();

        assertThat(ssd.erased()).isEqualTo(ssd.count() - 1);
        assertThat(ssd.append(5, 1, null, Completion.IGNORE, 0)).isTrue();
        assertThat(drive.nand.writePointer(9)).isZero();
    }
}
