package flashbed.cache.internal.slab;

import static org.assertj.core.api.Assertions.assertThat;

import flashbed.cache.internal.TestCache;
import flashbed.cache.spi.Metric;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** No default decides a result. */
class SlabDefaultsTest {
    private static void fillWithManySizes(TestCache cache) {
        var random = new SplittableRandom(3);
        cache.at(1000);
        for (int key = 0; key < 12_000; key++) {
            cache.put(key, (int) (50 * Math.pow(400, random.nextDouble())));
        }
    }

    private static double hitRatio(TestCache cache, int keys, int size, int requests) {
        var random = new SplittableRandom(5);
        int hits = 0;
        for (int i = 0; i < requests; i++) {
            hits += cache.getOrFill((long) (keys * Math.pow(random.nextDouble(), 3)), size) ? 1 : 0;
        }
        return (double) hits / requests;
    }

    @ParameterizedTest
    @ValueSource(strings = {"slab", "fatcache --ftl-spare 30%"})
    void defaultSlabMemoryRisesToTheClassesInUseAndIsCharged(String design) {
        try (var cache = new TestCache("--flash 16MiB --gc fifo --cache " + design)) {
            fillWithManySizes(cache);

            assertThat(cache.read(Metric.PARTIAL_SLABS)).isZero();
            // A slot is at most 1.25 times its item and header, and a slab has a tail.
            assertThat(cache.read(Metric.HOST_WRITE_BYTES) / cache.read(Metric.ADMITTED_BYTES))
                    .isLessThan(1.3);
            assertThat(cache.read("raised_slab_memory")).isBetween(25.0 * (128 << 10), 32.0 * (128 << 10));
            assertThat(cache.read(Metric.DRAM_BYTES)).isGreaterThan(cache.read("raised_slab_memory"));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"--slab-memory 640KiB", "--dram-budget 1MiB"})
    void slabMemoryKeepsToWhatTheUserGave(String flags) {
        try (var cache = new TestCache("--flash 16MiB --gc fifo " + flags)) {
            fillWithManySizes(cache);

            assertThat(cache.read(Metric.PARTIAL_SLABS)).isPositive();
            assertThat(cache.read(Metric.DRAM_BYTES)).isLessThanOrEqualTo(1 << 20);
        }
    }

    @Test
    void defaultBuffersLeaveRoomForTheIndexInASmallBudget() {
        try (var tight = new TestCache("--cache log --flash 32MiB --dram-budget 1MiB");
                var free = new TestCache("--cache log --flash 32MiB")) {
            assertThat(hitRatio(tight.at(500), 20_000, 8000, 30_000))
                    .isGreaterThan(0.97 * hitRatio(free.at(500), 20_000, 8000, 30_000));
        }
    }

    @Test
    void idleBuffersTakeNothingOfABudget() {
        try (var cache = new TestCache("--cache log --flash 256MiB --dram-budget 4MiB --dram 0")) {
            cache.putRange(0, 300_000, 50);

            // Two slabs of 256 KiB and the descriptors are needed; 16 bytes and a hit bit buy each object.
            assertThat(cache.read(Metric.OBJECTS)).isGreaterThan(((4 << 20) - (512 << 10) - 33_000) / 16.125 - 4000);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "--cache log --reinsert-hits 0 --index-memory 160000, 0", "--cache log --index-memory 160000, 100",
                "--cache log --dram-budget 260KiB, 100",
        "--gc adaptive --index-memory 160000, 0", "--gc hot --index-memory 160000, 100",
                "--gc lru --index-memory 160000, 100"
    })
    void theGcPolicyDecidesWhatAFullIndexLoses(String flags, int kept) {
        try (var cache = new TestCache("--flash 32MiB --block-size 16KiB " + flags)) {
            cache.putRange(0, 100, 100);
            for (long key = 1000; key < 60_000; key += 1000) {
                cache.putRange(key, key + 1000, 100);
                cache.hitsIn(0, 100);
            }

            assertThat(cache.read(Metric.INDEX_DROPPED_SLABS)).isPositive();
            assertThat(cache.hitsIn(0, 100)).isEqualTo(kept);
        }
    }
}
