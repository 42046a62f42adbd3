package flashbed.cache.internal.slab;

import static org.assertj.core.api.Assertions.assertThat;

import flashbed.cache.internal.TestCache;
import flashbed.cache.spi.Metric;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GcBehaviourTest {
    private static final int MIB = 1 << 20;

    /** Cold keys once, then a hot set overwritten through six fills of the flash, at 1,000 sets a second. */
    private static int keysKept(String gc, int flashMib, int size, double coldShare, double hotShare) {
        try (var cache = new TestCache("--flash " + flashMib + "MiB --gc " + gc).at(1000)) {
            int cold = (int) (coldShare * flashMib * MIB / size);
            int hot = (int) (hotShare * flashMib * MIB / size);
            cache.putRange(0, cold + hot, size);
            var random = new SplittableRandom(1);
            for (long written = 0; written < 6L * flashMib * MIB; written += size) {
                cache.put(cold + random.nextInt(hot), size);
            }
            return cache.hitsIn(0, cold + hot) - cold - hot;
        }
    }

    @ParameterizedTest
    @CsvSource({
        "64, 1000, 0.25, 0.2",
        "16, 1000, 0.3, 0.1",
        "256, 4096, 0.1, 0.38",
        "256, 10240, 0.3, 0.15",
        "32, 200, 0.35, 0.1"
    })
    void adaptiveKeepsEveryKeyWhereQuickLosesTheColdOnes(int flashMib, int size, double coldShare, double hotShare) {
        assertThat(keysKept("adaptive", flashMib, size, coldShare, hotShare)).isZero();
        assertThat(keysKept("quick", flashMib, size, coldShare, hotShare))
                .isLessThan((int) (-0.9 * coldShare * flashMib * MIB / size));
    }

    @ParameterizedTest
    @ValueSource(strings = {"normal", "greedy", "cost-benefit", "greedy --ssd ftl"})
    void copyingPoliciesLoseNothingWhileTheLiveDataFits(String gc) {
        assertThat(keysKept(gc, 64, 1000, 0.25, 0.15)).isZero();
    }

    @Test
    void aBurstFiresQuickGcAndAtLeastDoublesThePoolWhichThenFallsBack() {
        try (var cache = new TestCache("--flash 256MiB")) {
            var random = new SplittableRandom(1);
            Runnable light = () -> {
                cache.at(1000);
                for (int i = 0; i < 400_000; i++) {
                    cache.put(random.nextInt(20_000), 1000);
                }
            };
            light.run();
            double calmPool = cache.read(Metric.OPS_BLOCKS);
            assertThat(cache.read(Metric.NORMAL_GC_RUNS)).isPositive();
            assertThat(cache.read(Metric.QUICK_GC_RUNS)).isZero();

            cache.at(50_000);
            double peakPool = 0;
            for (int key = 100_000; key < 500_000; key += 1000) {
                cache.putRange(key, key + 1000, 1000);
                peakPool = Math.max(peakPool, cache.read(Metric.OPS_BLOCKS));
            }
            assertThat(cache.read(Metric.QUICK_GC_RUNS)).isPositive();
            assertThat(peakPool).isGreaterThanOrEqualTo(2 * calmPool);

            light.run();
            assertThat(cache.read(Metric.OPS_BLOCKS)).isEqualTo(calmPool);
            assertThat(cache.read(Metric.LOW_WATERMARK)).isEqualTo(10);
            assertThat(cache.read(Metric.HIGH_WATERMARK)).isEqualTo(51);
        }
    }

    @Test
    void underLastingOverloadOverHalfTheBlocksStillHoldData() {
        try (var cache = new TestCache("--flash 256MiB").at(1e6)) {
            cache.putRange(0, 300_000, 1000);
            for (int key = 300_000; key < 3_000_000; key += 1000) {
                cache.putRange(key, key + 1000, 1000);
                // The slabs in memory are left out, so this errs on the low side.
                double slabsOfData = cache.read(Metric.OBJECTS) / Math.floorDiv(256 * 1024, 1096) - 40;
                assertThat(slabsOfData).isGreaterThan(512);
            }
            assertThat(cache.read(Metric.LOW_WATERMARK)).isGreaterThan(90);
        }
    }

    @ParameterizedTest
    @CsvSource({"0, 500, 600", "2s, 25, 33"})
    void aPeriodGathersTheWorkOfGcIntoFewWakeUps(String period, int least, int most) {
        try (var cache =
                new TestCache("--flash 64MiB --gc fifo --ops static --nand instant --gc-period " + period).at(1000)) {
            cache.putRange(0, 60_000, 1000);
            int wakeUps = 0;
            for (int key = 60_000; key < 125_000; key += 50) {
                double before = cache.read(Metric.ERASES);
                cache.putRange(key, key + 50, 1000);
                wakeUps += cache.read(Metric.ERASES) > before ? 1 : 0;
            }
            assertThat(wakeUps).isBetween(least, most);
        }
    }

    @Test
    void staticOpsFreezesThePoolAndTheWatermarks() {
        try (var cache = new TestCache("--flash 256MiB --ops static --ops-percent 25").at(50_000)) {
            cache.putRange(0, 600_000, 1000);
            cache.idle(1);

            assertThat(cache.read(Metric.QUICK_GC_RUNS)).isPositive();
            assertThat(cache.read(Metric.OPS_BLOCKS)).isEqualTo(256);
            assertThat(cache.read(Metric.LOW_WATERMARK)).isEqualTo(10);
            assertThat(cache.read(Metric.HIGH_WATERMARK)).isEqualTo(51);
        }
    }

    @Test
    void queueingOpsReservesMoreAsWritesApproachWhatGcCanReclaim() {
        try (var cache = new TestCache("--flash 256MiB --ops queueing --gc fifo").at(2000)) {
            cache.putRange(0, 300_000, 1000);
            assertThat(cache.read(Metric.LOW_WATERMARK)).isEqualTo(2);

            cache.at(1e6).putRange(300_000, 1_200_000, 1000);
            assertThat(cache.read(Metric.LOW_WATERMARK)).isBetween(4.0, 102.0);

            cache.idle(30);
            assertThat(cache.read(Metric.LOW_WATERMARK)).isEqualTo(2);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"adaptive", "quick", "normal", "fifo", "lru", "greedy", "cost-benefit", "hot"})
    void theHitRatioRecoversAfterItemSizesShift(String gc) {
        try (var cache = new TestCache("--flash 64MiB --gc " + gc).at(2000)) {
            cache.putRange(0, 700_000, 100);
            var random = new SplittableRandom(1);
            int lateHits = 0;
            for (int i = 0; i < 60_000; i++) {
                boolean hit = cache.getOrFill(1_000_000 + random.nextInt(2500), 10 << 10);
                lateHits += hit && i >= 50_000 ? 1 : 0;
            }
            assertThat(lateHits).isGreaterThan(9900);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"normal", "greedy", "cost-benefit", "hot", "adaptive"})
    void expiredItemsAreGarbageSoNoLiveOneIsDropped(String gc) {
        try (var cache = new TestCache("--flash 32MiB --gc " + gc).at(1000)) {
            cache.putRange(0, 5000, 1000);
            for (int key = 5000; key < 150_000; key++) {
                cache.put(key, 1000, 0, cache.clock.nowSecond() + 3);
            }

            assertThat(cache.read(Metric.GC_DROPPED_BYTES)).isZero();
            assertThat(cache.hitsIn(0, 5000)).isEqualTo(5000);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "--gc hot, true",
        "--gc lru, true",
        "--cache log, true",
        "--gc fifo, false",
        "--cache log --reinsert-hits 0, false"
    })
    void onlyPoliciesThatWatchReadsKeepReadItemsThroughAScan(String flags, boolean keeps) {
        try (var cache = new TestCache("--flash 32MiB " + flags).at(2000)) {
            cache.putRange(0, 1000, 1000);
            for (int key = 1000; key < 150_000; key += 5000) {
                cache.hitsIn(0, 1000);
                cache.putRange(key, key + 5000, 1000);
            }
            assertThat(cache.hitsIn(0, 1000)).isEqualTo(keeps ? 1000 : 0);
        }
    }

    @ParameterizedTest
    @CsvSource({"oldest, 0", "newest, 1000"})
    void quickGcDropsTheChosenEnd(String victim, int firstKeysKept) {
        try (var cache = new TestCache("--flash 32MiB --gc quick --quick-victim " + victim)) {
            cache.putRange(0, 100_000, 1000);

            assertThat(cache.hitsIn(0, 1000)).isEqualTo(firstKeysKept);
        }
    }
}
