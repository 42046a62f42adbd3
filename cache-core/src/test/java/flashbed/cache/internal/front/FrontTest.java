package flashbed.cache.internal.front;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import flashbed.cache.internal.TestCache;
import flashbed.cache.spi.Metric;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FrontTest {
    @ParameterizedTest
    @CsvSource({
        "--cache slab, 200KB/s, 200000", "--cache slab, 1MB/s, 1000000",
                "--cache slab --gc greedy --ssd ftl, 500KB/s, 500000",
        "--cache fatcache, 300KB/s, 300000", "--cache log --dram 1MiB, 400dwpd, 310689", "--cache soc, 2MB/s, 2000000",
        "--cache kangaroo, 1MB/s, 1000000", "--cache hybrid, 1MB/s, 1000000", "--cache slab, 30dwpd, 23301"
    })
    void budgetAdmissionEndsWithinFivePercentOfItsNandWrites(String flags, String budget, double bytesPerSecond) {
        try (var cache = new TestCache("--flash 64MiB --admission budget --write-budget " + budget + " " + flags)) {
            var random = new SplittableRandom(1);
            while (cache.clock.nowSecond() < 400) {
                cache.at(cache.clock.nowSecond() % 50 < 5 ? 20_000 : 4000);
                cache.getOrFill((long) (2e6 * Math.pow(random.nextDouble(), 3)), 300 + random.nextInt(900));
            }
            assertThat(cache.read(Metric.NAND_WRITE_BYTES)).isCloseTo(bytesPerSecond * 400, withinPercentage(5));
        }
    }

    @Test
    void randomAdmissionLetsItsShareThrough() {
        try (var cache = new TestCache("--flash 64MiB --admission random --admit-probability 30%")) {
            cache.putRange(0, 50_000, 100);

            assertThat(cache.hitsIn(0, 50_000)).isCloseTo(15_000, withinPercentage(3));
        }
    }

    @Test
    void rejectFirstAdmitsOnTheSecondOfferWithinItsHistory() {
        try (var cache = new TestCache("--flash 16MiB --admission reject-first --history 0.5")) {
            double before = cache.read(Metric.DRAM_BYTES);
            cache.putRange(0, 10_000, 1024);
            assertThat(cache.hitsIn(0, 10_000)).isZero();
            assertThat(cache.read(Metric.DRAM_BYTES) - before).isEqualTo(8192 * 8);

            cache.putRange(9000, 10_000, 1024);
            cache.putRange(0, 1000, 1024);
            assertThat(cache.hitsIn(9000, 10_000)).isEqualTo(1000);
            assertThat(cache.hitsIn(0, 1000)).isZero();
        }
    }

    @Test
    void rejectFirstAdmitsWhatWasHitInDram() {
        try (var cache = new TestCache("--flash 16MiB --admission reject-first --dram 10KB")) {
            cache.putRange(0, 2, 1000);
            cache.get(1);
            cache.putRange(100, 120, 1000);

            assertThat(cache.get(0)).isFalse();
            assertThat(cache.get(1)).isTrue();
        }
    }

    @Test
    void anUpdateThatIsNotAdmittedStillRemovesTheOlderVersion() {
        try (var cache = new TestCache("--flash 16MiB --admission reject-first --history 0.01")) {
            cache.put(0, 1000);
            cache.put(0, 1000);
            cache.putRange(1, 1000, 1000);
            assertThat(cache.get(0)).isTrue();

            cache.put(0, 1000);
            assertThat(cache.get(0)).isFalse();
        }
    }

    @Test
    void theLruServesHotKeysWithoutFlashAndDoesNotRewriteWhatItReadFromThere() {
        try (var cache = new TestCache("--flash 64MiB --cache soc --dram 100KB")) {
            cache.putRange(0, 1000, 1000);
            cache.hitsIn(0, 100);
            double reads = cache.read(Metric.FLASH_READS);
            assertThat(cache.hitsIn(0, 100)).isEqualTo(100);
            assertThat(cache.read(Metric.FLASH_READS)).isEqualTo(reads);

            assertThat(cache.hitsIn(0, 1000)).isEqualTo(1000);
            assertThat(cache.read(Metric.SET_WRITES)).isEqualTo(1000);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"slab", "soc", "kangaroo --admission all"})
    void whatReturnsToFlashFromTheLruCountsAsCopiedNotAsAdmitted(String design) {
        try (var cache = new TestCache("--flash 32MiB --dram 16MiB --cache " + design)) {
            var random = new SplittableRandom(1);
            double inserted = 0;
            for (int i = 0; i < 400_000; i++) {
                inserted += cache.getOrFill(random.nextInt(45_000), 1000) ? 0 : 1000;
            }

            assertThat(cache.read(Metric.ADMITTED_BYTES)).isBetween(inserted - (19 << 20), inserted);
            assertThat(cache.read(Metric.GC_COPIED_BYTES)).isPositive();
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "slab",
                "log",
                "soc",
                "kangaroo",
                "hybrid --small-limit 50",
                "fatcache",
                "log --dram 100KiB",
                "slab --admission reject-first"
            })
    void everyDesignStaysWithinItsDramBudgetAndUsesIt(String design) {
        try (var cache = new TestCache("--flash 64MiB --dram-budget 2MiB --cache " + design)) {
            for (int key = 0; key < 400_000; key += 1000) {
                cache.putRange(key, key + 1000, 100);
                cache.putRange(key, key + 100, 100);
                assertThat(cache.read(Metric.DRAM_BYTES)).isLessThanOrEqualTo(2 << 20);
            }
            assertThat(cache.read(Metric.DRAM_BYTES)).isGreaterThan(0.95 * (2 << 20));
        }
    }
}
