package flashbed.cache.parts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.HashMap;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DigestMapTest {
    /** With the high bits set, all keys crowd at the end of the table and wrap round to its start. */
    @ParameterizedTest
    @ValueSource(longs = {0, -1L << 50})
    void behavesLikeAHashMapThroughGrowthAndRemoval(long forcedBits) {
        var map = new DigestMap();
        var model = new HashMap<Long, Long>();
        var random = new SplittableRandom(1);
        int keys = forcedBits == 0 ? 200_000 : 300;
        for (long step = 1; step < 600_000; step++) {
            long key = Hashing.mix(random.nextInt(keys)) | forcedBits;
            int choice = random.nextInt(4);
            long actual = choice < 2 ? map.put(key, step) : choice == 2 ? map.get(key) : map.remove(key);
            Long expected = choice < 2 ? model.put(key, step) : choice == 2 ? model.get(key) : model.remove(key);
            if (actual != (expected == null ? DigestMap.ABSENT : expected)) {
                throw new AssertionError("step " + step + ": " + actual + " instead of " + expected);
            }
        }
        assertThat(map.size()).isEqualTo(model.size());
    }

    @Test
    void keysWithOneDigestShareAnEntryThatOnlyTheLastOfThemFinds() {
        long mask = -1L << 50;
        var map = new DigestMap(mask);
        var lastKeys = new HashMap<Long, Long>();
        var random = new SplittableRandom(3);
        for (int step = 0; step < 100_000; step++) {
            long key = Hashing.mix(random.nextInt(30_000));
            long last = lastKeys.getOrDefault(key & mask, DigestMap.ABSENT);
            assertThat(map.get(key)).isEqualTo(last == key ? key : DigestMap.ABSENT);
            if (random.nextBoolean()) {
                assertThat(map.put(key, key)).isEqualTo(last);
                lastKeys.put(key & mask, key);
            } else {
                assertThat(map.remove(key)).isEqualTo(last);
                lastKeys.remove(key & mask);
            }
        }
    }

    @Test
    void keepsItsEntriesAsItShrinksAndGrowsAgain() {
        var map = new DigestMap();
        for (int round = 0; round < 2; round++) {
            LongStream.range(0, 100_000).forEach(id -> map.put(Hashing.mix(id), id + 1));
            for (long id = 0; id < 100_000; id++) {
                assertThat(map.remove(Hashing.mix(id))).isEqualTo(id + 1);
                map.trim();
            }
            assertThat(map.size()).isZero();
        }
    }

    /** With few top bits the search starts groups too early. */
    @ParameterizedTest
    @ValueSource(ints = {8, 31, 64})
    void findsAndRemovesAKeyByItsValueAndTopBits(int topBits) {
        var map = new DigestMap();
        long[] keys = new SplittableRandom(2).longs(5000).toArray();
        for (int i = 0; i < keys.length; i++) {
            map.put(keys[i], (i + 1L) << 4 | i % 16);
        }
        for (int i = 0; i < keys.length; i++) {
            assertThat(map.keyOf(keys[i] & (-1L << (Long.SIZE - topBits)), (i + 1L) << 4, 4))
                    .isEqualTo(keys[i]);
            assertThat(Hashing.unmix(Hashing.mix(keys[i]))).isEqualTo(keys[i]);
        }
        for (int i = 0; i < keys.length; i += 2) {
            assertThat(map.remove(keys[i] & (-1L << (Long.SIZE - topBits)), (i + 1L) << 4, 4))
                    .isEqualTo((i + 1L) << 4 | i % 16);
        }
        for (int i = 0; i < keys.length; i++) {
            assertThat(map.get(keys[i]) == DigestMap.ABSENT).isEqualTo(i % 2 == 0);
        }
        assertThatIllegalArgumentException().isThrownBy(() -> map.keyOf(0, 6000L << 4, 4));
    }

    @Test
    void keepsEveryEntryOnceItGrowsByChunks() {
        var map = new DigestMap();
        int entries = 4_500_000;
        for (long id = 0; id < entries; id++) {
            map.put(Hashing.mix(id), id + 1);
        }
        long right = 0;
        for (long id = 0; id < entries; id++) {
            right += map.get(Hashing.mix(id)) == id + 1 ? 1 : 0;
        }
        assertThat(right).isEqualTo(entries);
    }
}
