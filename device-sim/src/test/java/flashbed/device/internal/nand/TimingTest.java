package flashbed.device.internal.nand;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import flashbed.device.Completion;
import flashbed.device.Scheduler;
import flashbed.device.internal.Drive;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimingTest {
    private static void fill(Drive drive, int block) {
        drive.nand.program(block, 0, drive.geometry.pagesPerBlock(), null, Completion.IGNORE, 0);
    }

    private static double readUs(Drive drive, int block, int page, int pages) {
        return (double) (drive.nand.read(block, page, pages, null) - drive.clock.nowNs()) / 1000;
    }

    @Test
    void withMqsimsTimesALoneWriteAndReadTakeWhatTheyDoThere() {
        var drive =
                new Drive("--nand tlc --nand-read 75us --nand-program 750us --nand-erase 3.8ms --nand-transfer 13us");
        drive.nand.program(0, 0, 1, null, Completion.IGNORE, 0);
        assertThat(drive.settle()).isEqualTo(763);
        assertThat(readUs(drive, 0, 0, 1)).isEqualTo(88);
        drive.nand.erase(0, Completion.IGNORE, 0);
        assertThat(drive.settle()).isEqualTo(763 + 88 + 3800);
    }

    /** A LUN writes one unit in the mean program time plus a transfer. */
    @ParameterizedTest
    @CsvSource({"fast, 4096, 205", "slc, 4096, 820", "mlc, 32768, 1627", "tlc, 32768, 2978.67", "qlc, 32768, 4893.25"})
    void writeBandwidthIsThatOfTheProgramUnitWhateverThePageAndBlock(String nand, double unitBytes, double unitUs) {
        for (String shape : List.of("512B 24KiB", "4KiB 128KiB", "4KiB 8KiB", "16KiB 256KiB", "64KiB 1MiB")) {
            var drive = new Drive("--flash 12MiB --channels 1 --luns 1 --nand " + nand + " --page-size "
                    + shape.replace(" ", " --block-size "));
            IntStream.range(0, 12).forEach(block -> fill(drive, block));

            assertThat((double) drive.nand.programmedBytes() / drive.settle())
                    .as(shape)
                    .isCloseTo(unitBytes / unitUs, withinPercentage(0.1));
        }
    }

    @Test
    void neighbouringPagesShareOneSensingButALoneReadPaysForAllOfIt() {
        var drive = new Drive("--nand mlc");
        fill(drive, 0);
        drive.settle();
        assertThat(readUs(drive, 0, 0, 16)).isEqualTo(48 + 52 + 64 + 52);
        drive.clock.sleepUntil(Scheduler.NANOS_PER_SECOND);
        assertThat(readUs(drive, 0, 3, 1)).isEqualTo(48 + 6.5);
    }

    @Test
    void aLargerPageTakesLongerToRead() {
        var drive = new Drive("--page-size 16KiB");
        fill(drive, 0);
        drive.settle();
        assertThat(readUs(drive, 0, 0, 1)).isEqualTo(4 * 45);
    }

    @Test
    void readsThatAreSensedTogetherCrossTheirChannelOneByOne() {
        var drive = new Drive("--channels 1 --luns 6");
        int[] blocks = IntStream.range(0, 6)
                .map(lun -> lun * drive.geometry.blocksPerLun())
                .toArray();
        Arrays.stream(blocks).forEach(block -> fill(drive, block));
        drive.settle();

        assertThat(Arrays.stream(blocks).mapToDouble(block -> readUs(drive, block, 0, 1)))
                .containsExactly(45.0, 50.0, 55.0, 60.0, 65.0, 70.0);
    }

    @Test
    void aLongReadLeavesItsChannelFreeBetweenItsPages() {
        var drive = new Drive("--channels 1 --luns 2");
        int other = drive.geometry.blocksPerLun();
        fill(drive, 0);
        fill(drive, other);
        drive.settle();

        assertThat(readUs(drive, 0, 0, 200)).isEqualTo(200 * 45);
        assertThat(readUs(drive, other, 0, 1)).isEqualTo(50);
    }

    @Test
    void aChannelGivesEachTransferTheFirstFreeNanoseconds() {
        var random = new SplittableRandom(1);
        var channel = new Channel();
        var booked = new BitSet();
        int now = 0;
        for (int i = 0; i < 50_000; i++) {
            now += random.nextInt(i / 2000 % 2 == 0 ? 8 : 30);
            int ready = now + random.nextInt(random.nextBoolean() ? 20 : 2000);
            int length = 1 + random.nextInt(8);
            int end = ready;
            for (int left = length; left > 0; left--) {
                end = booked.nextClearBit(end);
                booked.set(end++);
            }
            assertThat(channel.book(now, ready, length)).isEqualTo(end);
        }
    }
}
