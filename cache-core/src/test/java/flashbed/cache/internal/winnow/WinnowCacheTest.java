package flashbed.cache.internal.winnow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import flashbed.cache.internal.MapModel;
import flashbed.cache.internal.TestCache;
import flashbed.cache.spi.Item;
import flashbed.cache.spi.Metric;
import flashbed.settings.SettingException;
import java.util.SplittableRandom;
import java.util.function.LongSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WinnowCacheTest {
    private static final String SSD = "--flash 8MiB --channels 2 --luns 2 --block-size 32KiB ";
    private static final String WINNOW = SSD + "--cache winnow ";
    private static final String FIFO = SSD + "--cache slab --gc fifo ";
    private static final int FLASH = 8 << 20;

    /** About 2,000 of these fill the flash. */
    private static final int SIZE = 4000;

    private record Outcome(double misses, double nandBytes) {}

    private static Outcome replay(String flags, int requests, LongSupplier keys) {
        try (var cache = new TestCache(flags).at(1000)) {
            int misses = 0;
            for (int i = 0; i < requests; i++) {
                misses += cache.getOrFill(keys.getAsLong(), SIZE) ? 0 : 1;
            }
            return new Outcome(misses, cache.read(Metric.NAND_WRITE_BYTES));
        }
    }

    /** Half of the requests go to 1,500 keys, and the others to keys that never come back. */
    private static LongSupplier popularAmongStrangers() {
        var random = new SplittableRandom(1);
        return () -> random.nextBoolean() ? random.nextInt(1500) : random.nextLong();
    }

    @Test
    void keysThatNeverComeBackStayOffTheFlash() {
        Outcome outcome = replay(WINNOW, 100_000, popularAmongStrangers());
        // No cache has fewer than 51,500 misses here.
        assertThat(outcome.misses()).isLessThan(54_000);
        assertThat(outcome.nandBytes()).isLessThan(3.0 * FLASH);
        assertThat(replay(FIFO, 100_000, popularAmongStrangers()).misses()).isGreaterThan(70_000);
    }

    @Test
    void aLoopOfTwiceTheFlashHitsInThePartThatFits() {
        long[] next = {0};
        Outcome outcome = replay(WINNOW, 100_000, () -> next[0]++ % 4000);
        assertThat(outcome.misses()).isBetween(50_000.0, 65_000.0);
    }

    /** One key in five is read a second time, soon, and none a third: only writing everything wins those hits. */
    private static LongSupplier someReadTwice() {
        var random = new SplittableRandom(1);
        long[] step = {0};
        return () -> ++step[0] % 6 == 0 ? step[0] - 1 - 6L * random.nextInt(250) : step[0];
    }

    @Test
    void thePriceOfWritesFallsWhereItWouldLoseToWritingEverything() {
        double fifo = replay(FIFO, 60_000, someReadTwice()).misses();
        assertThat(replay(WINNOW, 60_000, someReadTwice()).misses()).isLessThan(1.07 * fifo);
        assertThat(replay(WINNOW + "--winnow-without guard", 60_000, someReadTwice())
                        .misses())
                .isGreaterThan(1.1 * fifo);
    }

    @Test
    void oldFavouritesGiveWayToNewOnes() {
        try (var cache = new TestCache(WINNOW).at(1000)) {
            var random = new SplittableRandom(1);
            for (int first = 0; first < 30_000; first += 10_000) {
                for (int i = 0; i < 30_000; i++) {
                    cache.getOrFill(first + random.nextInt(1600), SIZE);
                }
                assertThat(cache.hitsIn(first, first + 1600)).isGreaterThan(1500);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {700, 17_000, 33_000, 300_000})
    void noObjectSizeWastesTheFlash(int size) {
        try (var cache = new TestCache(WINNOW + "--device memory")) {
            int objects = FLASH * 9 / 10 / (size + 20);
            cache.putRange(0, objects, size);
            for (int key = 0; key < objects; key++) {
                assertThat(cache.get(key) && cache.lastHitIs(0))
                        .as("key %d", key)
                        .isTrue();
            }
            assertThat(cache.read(Metric.NAND_WRITE_BYTES)).isLessThanOrEqualTo(objects * (size + 20.0));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 60, 4000, 200_000})
    void dramNeverExceedsFourPercentOfTheFlash(int largest) {
        try (var cache = new TestCache(WINNOW + "--write-price 0%")) {
            var random = new SplittableRandom(largest);
            double peak = 0;
            for (int i = 0; i < Math.min(60_000, 400_000_000 / largest); i++) {
                int expiry = i % 3 == 0 ? 1000 : Item.NEVER;
                long key = random.nextInt(40_000);
                if (!cache.get(key)) {
                    cache.put(key, 1 + random.nextInt(largest), 0, expiry);
                }
                peak = Math.max(peak, cache.read(Metric.DRAM_BYTES));
            }
            assertThat(peak).isBetween(0.035 * FLASH, 0.04 * FLASH);
            assertThat(cache.read(Metric.INDEX_DROPPED_SLABS) > 0).isEqualTo(largest < 100);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"open-channel", "ftl", "fdp --ftl-spare 20%"})
    void theWriteBudgetIsKeptAtEveryMomentAndMostlySpent(String ssd) {
        try (var cache = new TestCache(WINNOW + "--write-budget 300KB/s --ssd " + ssd).at(1000)) {
            var random = new SplittableRandom(1);
            for (int i = 1; i <= 100_000; i++) {
                cache.getOrFill(i / 4 + random.nextInt(800), SIZE);
                // An FTL decides on its own copies after the cache has written.
                double allowed = 300_000 * (cache.clock.traceNs() / 1e9) * (ssd.startsWith("fdp") ? 1.01 : 1);
                assertThat(i % 50 > 0 || cache.read(Metric.NAND_WRITE_BYTES) <= allowed)
                        .isTrue();
            }
            assertThat(cache.read(Metric.NAND_WRITE_BYTES)).isGreaterThan(0.9 * 300_000 * 100);
        }
    }

    @Test
    void anFtlIsLeftNothingToCopy() {
        try (var cache = new TestCache(WINNOW + "--ssd ftl --ftl-spare 15%")) {
            new MapModel(cache, 1, 6000, 12_000).run(40_000);
            assertThat(cache.read(Metric.HOST_WRITE_BYTES)).isGreaterThan(3.0 * FLASH);
            assertThat(cache.read(Metric.FTL_COPIED_BYTES)).isZero();
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--ssd open-channel",
                "--ssd zns --zone-luns 2 --zone-capacity 75%",
                "--ssd zns --max-open-zones 1",
                "--ssd ftl --ftl-spare 25% --trim on",
                "--ssd fdp --ftl-spare 30%",
                "--pe-cycles 6 --pe-spread 60% --bad-blocks 5%",
                "--pe-cycles 6 --pe-spread 60% --bad-blocks 5% --ssd zns",
                "--pe-cycles 6 --pe-spread 60% --bad-blocks 5% --ssd ftl --ftl-spare 30%",
                "--pe-cycles 1",
                "--page-size 512 --item-header 33 --nand tlc",
                "--block-size 256KiB --dram-budget 40KiB",
                "--winnow-without queue",
                "--winnow-without choice"
            })
    void aHitIsAlwaysTheLatestValue(String flags) {
        String small = "--flash 2MiB --block-size 16KiB --dram-budget 256KiB --write-price 0% --device memory ";
        try (var cache = new TestCache(WINNOW + small + flags)) {
            var model = new MapModel(cache, 3, 4000, 5000);
            model.run(25_000);
            assertThat(model.hits).isGreaterThan(1000);
            model.checkObjectCount();
            assertThat(cache.read(Metric.DAMAGED_READS)).isZero();
            assertThat(cache.read(Metric.RECLAIMED_SLABS)).isPositive();
            assertThat(cache.read(Metric.GC_COPIED_BYTES)).isPositive();
            assertThat(cache.read(Metric.ADMITTED_BYTES) + cache.read(Metric.GC_COPIED_BYTES))
                    .isLessThan(cache.read(Metric.HOST_WRITE_BYTES));
        }
    }

    /** Several objects then leave at a time, and the slow NAND often stops them halfway. */
    @ParameterizedTest
    @ValueSource(strings = {"0%", "30%"})
    void aLongQueueKeepsTheLatestValuesAndTheBudget(String writePrice) {
        String small = "--flash 1MiB --block-size 16KiB --page-size 512 --dram-budget 1MiB --nand tlc --device memory";
        try (var cache = new TestCache(WINNOW + small + " --write-price " + writePrice)) {
            var model = new MapModel(cache, 3, 30_000, 400);
            for (int round = 0; round < 100; round++) {
                model.run(1000);
                assertThat(cache.read(Metric.DRAM_BYTES)).isLessThanOrEqualTo(1 << 20);
            }
            model.checkObjectCount();
            assertThat(cache.read(Metric.LOG_HITS)).isGreaterThan(500);
            assertThat(cache.read(Metric.RECLAIMED_SLABS)).isPositive();
        }
    }

    @Test
    void aBudgetTooSmallForTheBuffersIsRefusedWithOneThatWorks() {
        assertThatThrownBy(() -> new TestCache(WINNOW + "--dram-budget 16KiB").close())
                .isInstanceOf(SettingException.class)
                .satisfies(refusal -> {
                    String advice = refusal.getMessage().replaceAll(".*raise it to (\\w+).*", "$1");
                    new TestCache(WINNOW + "--dram-budget " + advice).close();
                });
    }
}
