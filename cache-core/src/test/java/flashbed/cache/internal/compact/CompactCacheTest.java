package flashbed.cache.internal.compact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import flashbed.cache.internal.TestCache;
import flashbed.cache.spi.Item;
import flashbed.cache.spi.Metric;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompactCacheTest {
    private static final String TINY = "--cache compact --compact-key 8 --compact-value 24 ";
    private static final int KEYS = 100_000;

    @Test
    void growingFromEightSlabsToNineKeepsEightNinthsAndShrinkingBringsBackNothingStale() {
        try (var cache = new TestCache(TINY + "--dram 32MiB")) {
            var compact = (CompactCache) cache.cache;
            cache.putRange(0, KEYS, 20);
            int before = cache.hitsIn(0, KEYS);

            compact.resize(36 << 20);
            assertThat((double) cache.hitsIn(0, KEYS)).isCloseTo(before * 8.0 / 9, withinPercentage(1));

            for (int key = 0; key < KEYS; key++) {
                cache.put(key, 20, 1, Item.NEVER);
            }
            compact.resize(32 << 20);
            int hits = 0;
            int stale = 0;
            for (int key = 0; key < KEYS; key++) {
                boolean hit = cache.get(key);
                hits += hit ? 1 : 0;
                stale += hit && !cache.lastHitIs(1) ? 1 : 0;
            }
            assertThat(stale).isZero();
            assertThat((double) hits).isCloseTo(before * 8.0 / 9, withinPercentage(1));
        }
    }

    @Test
    void resizesAtTheGivenTime() {
        try (var cache = new TestCache(TINY + "--dram 32MiB --resize-to 36MiB --resize-at 5s")) {
            cache.idle(4.9);
            assertThat(cache.read(Metric.DRAM_BYTES)).isEqualTo(32 << 20);
            cache.idle(0.2);
            assertThat(cache.read(Metric.DRAM_BYTES)).isEqualTo(36 << 20);
        }
    }

    /** A bucket is 8 × 32 bytes; or 8 × 36 with expiry; or 3 + 8 × 36 with variable values, of which 4-byte ones take 16. */
    @ParameterizedTest
    @CsvSource({"--compact-expiry off, 256, 8", "--compact-expiry on, 288, 8", "--compact-values variable, 291, 18"})
    void holdsWhatItsOverheadAllows(String flags, int bucketBytes, int perBucket) {
        try (var cache = new TestCache(TINY + "--dram 64KiB --compact-slab 64KiB " + flags)) {
            cache.putRange(0, KEYS, 4);

            assertThat(cache.read(Metric.OBJECTS)).isEqualTo((64 << 10) / bucketBytes * perBucket);
        }
    }

    @ParameterizedTest
    @CsvSource({"on, true", "off, false"})
    void promotionSavesAnObjectThatIsRead(String promotion, boolean survives) {
        try (var cache = new TestCache(TINY + "--dram 256 --compact-slab 256 --compact-promotion " + promotion)) {
            cache.putRange(0, 8, 20);
            cache.get(0);
            cache.put(8, 20);

            assertThat(cache.get(0)).isEqualTo(survives);
            assertThat(cache.get(1)).isEqualTo(!survives);
        }
    }

    @Test
    void rejectsLongKeysLargeValuesAndExpiryThatItCannotKeep() {
        try (var cache = new TestCache(TINY + "--dram 4MiB")) {
            assertThat(cache.cache.put(cache.item.key(1, 8).object(32, Item.NEVER)))
                    .isTrue();
            assertThat(cache.cache.put(cache.item.key(1, 9).object(10, Item.NEVER)))
                    .isFalse();
            assertThat(cache.put(2, 25)).isFalse();
            assertThat(cache.put(3, 20, 0, 100)).isFalse();
            assertThat(cache.hitsIn(0, 4)).isZero();
        }
    }
}
