package flashbed.cache.internal.slab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import flashbed.cache.internal.TestCache;
import flashbed.cache.spi.Metric;
import flashbed.device.internal.stack.Gauges;
import flashbed.settings.SettingException;
import java.util.IntSummaryStatistics;
import java.util.SplittableRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SlabCacheTest {
    @Test
    void sizeClassesAreFatcaches() {
        assertThat(SlabLayout.geometricSlots(80, 1.25, 4084))
                .startsWith(80, 104, 136, 176, 224, 280, 352, 440, 552, 696, 872, 1096)
                .endsWith(4084);
    }

    /** The counts are those of the real fatcache (fa0173a) with 1 GiB of usable flash and 64 MiB of slab memory. */
    @ParameterizedTest
    @CsvSource({
        "1000000, 1, 4KiB, on, 835582", "1000000, 1, 4KiB, off, 835582",
        "500000, 5, 4KiB, on, 335582", "500000, 5, 4KiB, off, 500000",
        "500000, 5, 1MiB, on, 39232", "500000, 5, 1MiB, off, 500000"
    })
    void fatcacheHitsExactlyAsTheRealOneDoes(int keys, int rounds, String slab, String bug, int hits) {
        try (var cache = new TestCache(
                "--cache fatcache --flash 1280MiB --ftl-spare 20% --slab-memory 64MiB --index-memory 64MiB"
                        + " --slab-size " + slab + " --evict-by-key " + bug)) {
            for (int round = 0; round < rounds; round++) {
                cache.putRange(0, keys, 12 + 1000);
            }

            assertThat(cache.rig.ssd().gauges().usableBytes()).isEqualTo(0x1p30);
            assertThat(cache.hitsIn(0, keys)).isEqualTo(hits);
        }
    }

    @Test
    void anFtlCollectsASecondTimeWhatTheOpenChannelSsdCollectsOnce() {
        double[] deviceWa = new double[2];
        double[] erases = new double[2];
        for (int i = 0; i < 2; i++) {
            try (var cache =
                    new TestCache("--flash 64MiB --gc greedy --ssd " + (i == 0 ? "open-channel" : "ftl")).at(2000)) {
                var random = new SplittableRandom(1);
                for (int write = 0; write < 600_000; write++) {
                    cache.put((long) (35_000 * Math.pow(random.nextDouble(), 3)), 1000);
                }
                deviceWa[i] = cache.read(Metric.NAND_WRITE_BYTES) / cache.read(Metric.HOST_WRITE_BYTES);
                erases[i] = cache.read(Metric.ERASES);
            }
        }
        assertThat(deviceWa[0]).isEqualTo(1);
        assertThat(deviceWa[1]).isGreaterThan(1.1);
        assertThat(erases[0]).isLessThan(erases[1]);
    }

    @Test
    void flushesGoRoundTheChannelsAndUseEveryLun() {
        try (var cache = new TestCache("--flash 32MiB")) {
            cache.putRange(0, 16 * (128 * 1024 / 1096), 1000);
            Gauges nand = cache.rig.ssd().gauges();
            int[] blocksOfLun = new int[8];
            for (int block = 0; block < 256; block++) {
                blocksOfLun[nand.geometry().lunOf(block)] += nand.writePointer(block) / 32;
            }
            assertThat(blocksOfLun).containsOnly(2);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"open-channel", "ftl"})
    void overloadWritesAtTheSpeedOfAllLuns(String ssd) {
        try (var cache = new TestCache("--flash 256MiB --gc fifo --ssd " + ssd).at(1e7)) {
            cache.putRange(0, 1_500_000, 1000);
            double seconds = (double) cache.clock.nowNs() / 1e9;
            double busySeconds = cache.read(Metric.NAND_WRITE_BYTES) / 4096 * 205e-6 + cache.read(Metric.ERASES) * 2e-3;

            assertThat(seconds).isCloseTo(busySeconds / 8, withinPercentage(5));
        }
    }

    @ParameterizedTest
    @CsvSource({"--wear-gap 0, 60, 1000", "--wear-gap 10, 0, 16"})
    void staticWearLevellingBoundsTheSpreadOfErases(String flags, int least, int most) {
        try (var cache = new TestCache("--flash 16MiB --gc normal " + flags).at(1000)) {
            cache.putRange(0, 6000, 1000);
            for (int round = 0; round < 1000; round++) {
                cache.putRange(6000, 7000, 1000);
            }
            IntSummaryStatistics erases = IntStream.range(0, 128)
                    .map(cache.rig.ssd().gauges()::erases)
                    .summaryStatistics();

            assertThat(erases.getMax() - erases.getMin()).isBetween(least, most);
            assertThat(cache.hitsIn(0, 7000)).isEqualTo(7000);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"--ssd open-channel", "--ssd ftl", "--cache soc --ftl-spare 30%", "--cache fatcache"})
    void badAndWornBlocksShrinkTheCacheWithoutStoppingIt(String flags) {
        try (var whole = new TestCache("--flash 64MiB --gc fifo " + flags);
                var cache = new TestCache(
                        "--flash 64MiB --gc fifo --bad-blocks 10% --pe-cycles 30 --pe-spread 90% " + flags)) {
            whole.putRange(0, 120_000, 1000);
            assertThat(cache.read(Metric.RETIRED_BLOCKS)).isEqualTo(51);
            int key = 0;
            for (; cache.read(Metric.RETIRED_BLOCKS) < 200; key += 1000) {
                cache.putRange(key, key + 1000, 1000);
            }
            assertThat(cache.read(Metric.OBJECTS) / whole.read(Metric.OBJECTS)).isBetween(0.4, 0.7);

            cache.putRange(key, key + 2_000_000, 1000);
            assertThat(cache.read(Metric.RETIRED_BLOCKS)).isGreaterThan(400);
        }
    }

    @Test
    void wearIsLevelledEvenWhileGcOnlyWorksForWaitingWriters() {
        try (var cache = new TestCache("--flash 16MiB --gc normal --wear-gap 10").at(1000)) {
            cache.putRange(0, 20_000, 1000);
            var random = new SplittableRandom(1);
            for (int i = 0; i < 400_000; i++) {
                cache.put(100_000 + random.nextInt(3000), 1000);
            }
            IntSummaryStatistics erases = IntStream.range(0, 128)
                    .map(cache.rig.ssd().gauges()::erases)
                    .summaryStatistics();

            assertThat(erases.getMax() - erases.getMin()).isLessThan(25);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"greedy", "cost-benefit", "hot"})
    void withTooFewMemorySlabsCopyingWritesLittleMoreThanDroppingDoes(String gc) {
        double[] written = new double[2];
        for (int i = 0; i < 2; i++) {
            try (var cache = new TestCache("--flash 16MiB --slab-memory 512KiB --gc " + (i == 0 ? gc : "fifo"))) {
                var random = new SplittableRandom(1);
                for (int request = 0; request < 30_000; request++) {
                    int key = random.nextInt(3000);
                    cache.getOrFill(key, 50 + key);
                }
                written[i] = cache.read(Metric.NAND_WRITE_BYTES);
            }
        }
        assertThat(written[0]).isLessThan(1.5 * written[1]);
    }

    @Test
    void aFullIndexDropsSlabsAndStaysWithinItsMemory() {
        try (var cache = new TestCache("--flash 64MiB --index-memory 160KB")) {
            cache.putRange(0, 30_000, 1000);

            assertThat(cache.read(Metric.OBJECTS)).isBetween(10_000.0 - 119, 10_000.0);
            assertThat(cache.hitsIn(21_000, 30_000)).isEqualTo(9000);
        }
    }

    @Test
    void collidingDigestsReplaceEachOtherAndCostARead() {
        try (var cache = new TestCache("--flash 16MiB --digest-bits 4 --size-classes 128KiB")) {
            cache.putRange(0, 100, 1000);
            cache.idle(1);

            assertThat(cache.hitsIn(0, 100)).isEqualTo(16);
            assertThat(cache.read(Metric.FLASH_READS)).isEqualTo(100);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--flash 512KiB",
                "--flash 4MiB --block-size 1MiB",
                "--flash 64MiB --slab-memory 1KiB",
                "--flash 64MiB --index-memory 1",
                "--flash 64MiB --ssd ftl --ftl-spare 1%",
                "--flash 1MiB --channels 1 --luns 1 --bad-blocks 40%"
            })
    void whatCannotWorkIsRefusedWithTheSmallestThatDoes(String flags) {
        assertThatThrownBy(() -> new TestCache(flags).close())
                .isInstanceOf(SettingException.class)
                .satisfies(refusal -> {
                    Matcher remedy = Pattern.compile("smallest that works is (--\\S+ [^ ,]+)")
                            .matcher(refusal.getMessage());
                    assertThat(remedy.find()).as(refusal.getMessage()).isTrue();
                    try (var cache = new TestCache(flags + " " + remedy.group(1))) {
                        cache.putRange(0, 100_000, 1000);
                        assertThat(cache.get(99_999)).isTrue();
                    }
                });
    }
}
