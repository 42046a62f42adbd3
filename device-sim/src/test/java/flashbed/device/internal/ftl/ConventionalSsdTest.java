package flashbed.device.internal.ftl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import flashbed.device.BlockDevice;
import flashbed.device.Completion;
import flashbed.device.FtlGcPolicy;
import flashbed.device.Geometry;
import flashbed.device.SsdKind;
import flashbed.device.internal.SsdSettings;
import flashbed.device.internal.nand.NandType;
import flashbed.device.internal.nand.OpenChannelSsd;
import flashbed.device.internal.nand.Wear;
import flashbed.device.internal.store.DeviceKind;
import flashbed.device.internal.store.DeviceSpec;
import flashbed.device.internal.store.Devices;
import flashbed.device.internal.store.SimDevice;
import flashbed.device.internal.time.VirtualClock;
import flashbed.settings.internal.Extensions;
import flashbed.settings.internal.RunSettings;
import java.nio.ByteBuffer;
import java.util.IntSummaryStatistics;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConventionalSsdTest {
    private static final int PAGE = 512;

    private final SplittableRandom random = new SplittableRandom(1);

    private static Geometry geometry(int luns, int blocksPerLun, int pagesPerBlock) {
        return new Geometry(luns, 1, blocksPerLun, pagesPerBlock * PAGE, PAGE);
    }

    private static ConventionalSsd ssd(Geometry geometry, BlockDevice device, int usablePages, String gc, int wearGap) {
        var settings = new RunSettings(Map.of("ftl-gc", gc));
        var clock = new VirtualClock();
        var wear = new Wear(geometry.blocks(), Integer.MAX_VALUE, 0, 0, 0);
        return new ConventionalSsd(
                OpenChannelSsd.timed(geometry, NandType.FAST.timing(PAGE), wear, device, clock),
                clock,
                new FtlConfig(
                        usablePages,
                        FtlLayout.of(settings, SsdKind.FTL),
                        Extensions.builtIn().choosePolicy(FtlGcPolicy.class, SsdSettings.FTL_GC, settings),
                        wearGap,
                        64,
                        settings));
    }

    /** Gives the write amplification of these writes. */
    private static double write(ConventionalSsd ssd, int writes, IntSupplier pages) {
        long before = ssd.nand().programmedBytes();
        for (int i = 0; i < writes; i++) {
            ssd.awaitWriteRoom();
            ssd.write(pages.getAsInt(), 1, 0, null, Completion.IGNORE, 0);
        }
        return (double) (ssd.nand().programmedBytes() - before) / PAGE / writes;
    }

    private static IntSupplier sequential(int pages) {
        int[] next = {0};
        return () -> next[0]++ % pages;
    }

    /** The figures are those of the analytic models for 64 pages a block, with the reserve left out of the spare. */
    @ParameterizedTest
    @CsvSource({
        "0.07, fifo, 7.318", "0.07, greedy, 6.615", "0.07, random, 14.286", "0.07, d-choices, 7.718",
        "0.10, fifo, 5.179", "0.10, greedy, 4.821", "0.10, random, 10.000", "0.10, d-choices, 5.554",
        "0.20, fifo, 2.693", "0.20, greedy, 2.599", "0.20, random, 5.000", "0.20, d-choices, 2.930",
        "0.28, fifo, 1.992", "0.28, greedy, 1.942", "0.28, random, 3.571", "0.28, d-choices, 2.164"
    })
    void uniformRandomWritesAmplifyAsTheorySays(double spare, String gc, double expected) {
        int usable = (int) (2 * 512 * 64 * (1 - spare));
        ConventionalSsd ssd = ssd(geometry(2, 512 + FtlLayout.USUAL_RESERVE, 64), new SimDevice(), usable, gc, 100);
        write(ssd, usable, sequential(usable));
        write(ssd, 2 * usable, () -> random.nextInt(usable));

        assertThat(write(ssd, 4 * usable, () -> random.nextInt(usable))).isCloseTo(expected, withinPercentage(2));
    }

    @ParameterizedTest
    @ValueSource(strings = {"greedy", "fifo", "cost-benefit"})
    void sequentialOverwritesCopyNothing(String gc) {
        ConventionalSsd ssd = ssd(geometry(8, 64, 64), new SimDevice(), 29_491, gc, 100);

        assertThat(write(ssd, 200_000, sequential(29_491))).isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"greedy", "fifo", "random", "cost-benefit", "d-choices"})
    void aFullDriveWithTheLeastSpareKeepsEveryPageThroughCollection(String gc) {
        Geometry geometry = geometry(4, 12, 8);
        int usable = 4 * 9 * 8;
        try (BlockDevice device =
                Devices.open(new DeviceSpec(DeviceKind.MEMORY, null, false), geometry, notice -> {})) {
            ConventionalSsd ssd = ssd(geometry, device, usable, gc, 5);
            ByteBuffer buffer = Devices.buffer(PAGE);
            long[] model = new long[usable];
            for (int step = 1; step < 30_000; step++) {
                // After the first fill, pages that began on one LUN stay cold.
                int page = step <= usable ? step - 1 : random.nextInt(usable / 4) * 4 + 1 + random.nextInt(3);
                ssd.awaitWriteRoom();
                if (random.nextInt(500) == 0) {
                    ssd.trim(page, 1);
                    model[page] = 0;
                } else {
                    assertThat(ssd.write(page, 1, 0, buffer.putLong(0, step), Completion.IGNORE, 0))
                            .isTrue();
                    model[page] = step;
                }
                int probe = random.nextInt(usable);
                ssd.read(probe, 1, buffer);
                assertThat(buffer.getLong(0)).isEqualTo(model[probe]);
            }
        }
    }

    @Test
    void trimmedPagesAreNotCopied() {
        ConventionalSsd ssd = ssd(geometry(2, 64, 32), new SimDevice(), 3600, "greedy", 0);
        write(ssd, 3600, sequential(3600));
        write(ssd, 30_000, () -> random.nextInt(3600));
        ssd.trim(600, 3000);

        assertThat(write(ssd, 30_000, () -> random.nextInt(600))).isLessThan(1.05);
    }

    @ParameterizedTest
    @CsvSource({"0, 150, 10000", "20, 0, 45"})
    void wearLevellingMovesColdPages(int gap, int least, int most) {
        ConventionalSsd ssd = ssd(geometry(1, 64, 16), new SimDevice(), 800, "greedy", gap);
        write(ssd, 800, sequential(800));
        write(ssd, 100_000, () -> random.nextInt(50));
        IntSummaryStatistics erases =
                IntStream.range(0, 64).map(ssd.nand().wear()::erases).summaryStatistics();

        assertThat(erases.getMax() - erases.getMin()).isBetween(least, most);
    }

    @Test
    void consecutivePagesAreStripedOverAllLuns() {
        ConventionalSsd ssd = ssd(new Geometry(2, 2, 8, 8 * PAGE, PAGE), new SimDevice(), 100, "greedy", 0);
        ssd.write(0, 8, 0, null, Completion.IGNORE, 0);

        assertThat(IntStream.range(0, 4).map(lun -> ssd.nand().writePointer(lun * 8)))
                .containsOnly(2);
    }
}
