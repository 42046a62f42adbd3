package flashbed.cache.internal.zoned;

import static org.assertj.core.api.Assertions.assertThat;

import flashbed.cache.internal.MapModel;
import flashbed.cache.internal.TestCache;
import flashbed.cache.spi.Metric;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What both caches must do, beyond the contract of every cache. */
class ZonedCachesTest {
    private static final String SMALL = "--flash 1MiB --channels 2 --luns 2 --block-size 16KiB --ftl-spare 25% ";

    static Stream<String> variants() {
        List<String> both = List.of(
                "--ssd zns --zone-capacity 75% --max-open-zones 3",
                "--ssd open-channel",
                "--ssd fdp --trim on --fdp-handles 3 --channels 1 --luns 1",
                "--page-size 1KiB --set-size 3KiB",
                "--pe-cycles 6 --pe-spread 60% --bad-blocks 5%",
                "--ssd ftl --pe-cycles 6 --pe-spread 60%",
                "--dram-budget 32KiB");
        return Stream.concat(
                Stream.of("fairywren ", "nemo ").flatMap(cache -> both.stream().map(rest -> cache + rest)),
                Stream.of(
                        "fairywren --fairywren-divide every-fifth --bloom-bytes 0",
                        "nemo --nemo-drops 100% --nemo-index-cache 100%"));
    }

    @ParameterizedTest
    @MethodSource("variants")
    void noOldValueComesBackAndTheObjectsAreCounted(String flags) {
        try (var cache = new TestCache(SMALL + "--device memory --cache " + flags)) {
            var model = new MapModel(cache, 3, 6000, 1500);
            model.run(25_000);
            assertThat(model.hits).isGreaterThan(100);
            model.checkObjectCount();
            assertThat(cache.read(Metric.DAMAGED_READS)).isZero();
            for (int key = 0; key < 6000; key++) {
                cache.put(key, 10);
                cache.delete(key);
            }
            assertThat(cache.read(Metric.STORED_BYTES)).isZero();
        }
    }

    /** A set then has more objects than it has bits in DRAM. */
    @ParameterizedTest
    @ValueSource(strings = {"fairywren", "nemo"})
    void norDoesOneAmongTheTiniestObjects(String name) {
        try (var cache = new TestCache(SMALL + "--device memory --cache " + name)) {
            var model = new MapModel(cache, 5, 40_000, 40);
            model.run(80_000);
            model.checkObjectCount();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"fairywren", "nemo"})
    void deletesOutliveTheValuesThatTheyHideAndTheirCostIsReported(String name) {
        try (var cache = new TestCache("--flash 4MiB --block-size 32KiB --nand instant --cache " + name)) {
            cache.putRange(0, 5000, 246);
            int held = cache.hitsIn(0, 1000);
            Window window = Window.of(cache, () -> {
                for (int key = 0; key < 1000; key++) {
                    cache.delete(key);
                }
                for (int round = 1; round <= 20; round++) {
                    cache.putRange(10_000L * round, 10_000L * round + 1000, 246);
                    assertThat(cache.hitsIn(0, 1000)).isZero();
                }
            });
            assertThat(held).isGreaterThan(950);
            assertThat(window.rise("tombstones")).isEqualTo(held);
            assertThat(window.rise("stale_reads")).isGreaterThanOrEqualTo(held);
            assertThat(window.rise("stale_write_bytes")).isGreaterThanOrEqualTo(20.0 * held);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"fairywren", "nemo"})
    void theDefaultsWorkOnLittleFlashAndKeepToATightDramBudget(String name) {
        try (var cache = new TestCache("--flash 12MiB --dram-budget 60KiB --nand instant --cache " + name)) {
            for (int key = 0; key < 120_000; key += 2000) {
                cache.putRange(key, key + 2000, 100);
                assertThat(cache.read(Metric.DRAM_BYTES)).isLessThanOrEqualTo(60 << 10);
            }
            assertThat(cache.read(Metric.STORED_BYTES)).isGreaterThan(0.55 * (12 << 20));
        }
    }
}
