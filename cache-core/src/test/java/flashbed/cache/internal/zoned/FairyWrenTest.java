package flashbed.cache.internal.zoned;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import flashbed.cache.internal.TestCache;
import flashbed.cache.spi.Metric;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FairyWrenTest {
    private static final int SIZE = 246;
    private static final int PER_PAGE = 15;

    /** 200 zones of 16 pages, of which the log has {@code logZones}. Each ring keeps one free. */
    @ParameterizedTest
    @CsvSource({"100%, 16, 10, 0.05", "50%, 8, 10, 0.05", "100%, 16, 40, 0.05", "75%, 12, 10, 0.3"})
    void distinctKeysFollowTheFormula(String zoneCapacity, int pagesPerZone, int logZones, double spare) {
        double u = 1 - spare;
        double perSet = (logZones - 1.0) * PER_PAGE / (u * ((200 - logZones) / 2.0 - 1));
        // G solves u G = 1 + (1 - e^(-L (G - 1))) / L.
        double g = 100;
        for (int i = 0; i < 1000; i++) {
            g = (1 + (1 - Math.exp(-perSet * (g - 1))) / perSet) / u;
        }
        double perRewrite = perSet * u * g;
        double keptShare = 0.2;
        double amplification = 4096.0 / (PER_PAGE * SIZE) + (1 + keptShare) * 4096 / (SIZE * perRewrite);

        try (var cache = new TestCache("--cache fairywren --flash 12800KiB --block-size 64KiB --nand instant"
                + " --zone-capacity " + zoneCapacity + " --log-share " + logZones / 200.0 + " --fairywren-spare "
                + spare)) {
            int puts = 200 * pagesPerZone * PER_PAGE;
            cache.putRange(0, 2L * puts, SIZE);
            Window steady = Window.of(cache, () -> cache.putRange(2L * puts, 4L * puts, SIZE));
            double rewrites = steady.rise("set_rewrites");
            assertThat(steady.rise("moved_objects")).isCloseTo(2.0 * puts, withinPercentage(2));
            assertThat(steady.rise("moved_objects") / rewrites).isCloseTo(perRewrite, withinPercentage(10));
            assertThat(steady.rise("log_caused_rewrites") / rewrites)
                    .isCloseTo(1 - Math.exp(-perSet * (g - 1)), withinPercentage(10));
            assertThat(steady.rise(Metric.NAND_WRITE_BYTES) / steady.rise(Metric.ADMITTED_BYTES))
                    .isCloseTo(amplification, withinPercentage(10));
            assertThat(steady.rise("stale_write_bytes")).isZero();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"when-due", "every-fifth"})
    void cleaningEndsEvenWithTheLeastSpare(String division) {
        try (var cache = new TestCache("--cache fairywren --flash 2MiB --block-size 16KiB --nand instant"
                + " --fairywren-spare 1% --fairywren-divide " + division)) {
            for (int key = 0; key < 20_000; key++) {
                long id = key % 3 == 0 ? key / 2 : key;
                Window put = Window.of(cache, () -> cache.put(id, 1000));
                // A page of the log has four of these, and each may need a lap of both rings.
                assertThat(put.rise(Metric.HOST_WRITE_BYTES)).isLessThan(4 * (2 << 20));
            }
        }
    }

    @Test
    void objectsThatAreHitOutlastAScanInTheKeptHalves() {
        try (var cache = new TestCache("--cache fairywren --flash 4MiB --block-size 32KiB --nand instant")) {
            for (int key = 0; key < 60_000; key++) {
                cache.put(1_000_000 + key, SIZE);
                cache.getOrFill(key % 3000, SIZE);
            }
            // More than the inflow halves hold, which are all that a scan replaces at first.
            cache.putRange(2_000_000, 2_015_000, SIZE);
            assertThat(cache.hitsIn(0, 3000)).isGreaterThan(2850);
        }
    }
}
