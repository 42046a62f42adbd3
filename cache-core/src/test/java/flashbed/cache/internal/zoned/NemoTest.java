package flashbed.cache.internal.zoned;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import flashbed.cache.internal.TestCache;
import flashbed.cache.spi.Metric;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NemoTest {
    private static final int SIZE = 246;

    /** The fills are those of a separate model of the put rules, with 4,096 sets and headers of 14 bytes. */
    @ParameterizedTest
    @CsvSource({"100%, 0.36%, 0.799", "50%, 0.36%, 0.799", "100%, 0%, 0.713"})
    void distinctKeysFillTheSetsAsTheModelDoes(String zoneCapacity, String drops, double fill) {
        try (var cache = new TestCache("--cache nemo --flash 1GiB --nand instant --nemo-sets 4096 --item-header 14"
                + " --zone-capacity " + zoneCapacity + " --nemo-drops " + drops)) {
            cache.putRange(0, 200_000, SIZE);
            Window steady = Window.of(cache, () -> cache.putRange(200_000, 600_000, SIZE));
            double storedBytes = steady.rise(Metric.ADMITTED_BYTES) / SIZE * (SIZE + 14);
            assertThat(storedBytes / (steady.rise(Metric.SET_WRITES) * 4072)).isCloseTo(fill, withinPercentage(5));
            assertThat(steady.rise(Metric.NAND_WRITE_BYTES)).isEqualTo(steady.rise(Metric.SET_WRITE_BYTES));
        }
    }

    @Test
    void aMissReadsTheIndexPagesOfAnUncachedSetAndOneSetInAThousand() {
        try (var cache = new TestCache("--cache nemo --flash 32MiB --nand instant --nemo-index-cache 0%")) {
            // Short of a full flash, so that the count of groups and index pages is that of the writes.
            Window fill = Window.of(cache, () -> cache.putRange(0, 90_000, SIZE));
            Window misses = Window.of(cache, () -> cache.hitsIn(1_000_000, 1_020_000));
            double groups = fill.rise(Metric.SET_WRITES) / 32;
            assertThat(fill.rise("index_write_bytes")).isEqualTo(Math.floor(groups / 50) * 32 * 4096);
            assertThat(misses.rise(Metric.FLASH_READS) - misses.rise(Metric.SET_READS))
                    .isEqualTo(20_000 * Math.floor(groups / 50));
            assertThat(misses.rise(Metric.SET_READS) / 20_000 / groups).isBetween(0.0007, 0.002);
        }
    }

    @Test
    void writeBackPrefersObjectsThatWereHitAndSavesNoWrites() {
        String flags = "--cache nemo --flash 4MiB --block-size 32KiB --nand instant --nemo-index-cache ";
        var written = new double[2];
        var survivors = new int[2];
        for (int cached = 0; cached < 2; cached++) {
            try (var cache = new TestCache(flags + cached)) {
                cache.putRange(0, 8000, SIZE);
                cache.hitsIn(0, 8000 / 16);
                cache.putRange(8000, 16_000, SIZE);
                written[cached] = cache.read(Metric.HOST_WRITE_BYTES);
                survivors[cached] = cache.hitsIn(0, 8000 / 16);
            }
        }
        assertThat(survivors[0]).isZero();
        assertThat(survivors[1]).isGreaterThan(40);
        assertThat(written[1]).isEqualTo(written[0]);
    }
}
