package flashbed.cache.parts;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LookAheadTest {
    /** With 6 bits, a change of one id is also one of others. */
    @ParameterizedTest
    @ValueSource(ints = {6, 64})
    void givesThePresentValueWhateverHasChangedOrBeenLeftOut(int digestBits) {
        long mask = -1L << (Long.SIZE - digestBits);
        var map = new DigestMap();
        var ahead = new LookAhead(map, mask);
        var model = new HashMap<Long, Long>();
        var random = new SplittableRandom(digestBits);
        for (int batch = 0; batch < 300; batch++) {
            long[] ids = random.longs(random.nextInt(200), 0, 300).toArray();
            ahead.foresee(ids, 0, ids.length);
            for (long id : ids) {
                long key = Hashing.mix(id) & mask;
                switch (random.nextInt(6)) {
                    case 0 -> {
                        long value = random.nextLong(1, 1000);
                        map.put(ahead.changing(key), value);
                        model.put(key, value);
                    }
                    case 1 -> {
                        map.remove(ahead.changing(key));
                        model.remove(key);
                    }
                    default -> assertThat(ahead.get(id)).isEqualTo(model.getOrDefault(key, DigestMap.ABSENT));
                }
            }
        }
    }
}
