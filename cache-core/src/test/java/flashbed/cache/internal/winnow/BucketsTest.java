package flashbed.cache.internal.winnow;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BucketsTest {
    @Test
    void findsWhatASearchOfEachPlaceFinds() {
        var table = new Buckets(3);
        int[] model = new int[table.places()];
        var random = new SplittableRandom(1);
        long[] keys = random.longs(60).toArray();
        for (int step = 0; step < 20_000; step++) {
            long key = keys[random.nextInt(keys.length)];
            int first = table.firstPlace(key);
            int expected = IntStream.range(first, first + Buckets.WAYS)
                    .filter(place -> model[place] >>> Buckets.TAG_SHIFT == Buckets.tag(key))
                    .findFirst()
                    .orElse(Buckets.NONE);
            assertThat(table.find(key)).isEqualTo(expected);

            int place = expected == Buckets.NONE ? first + random.nextInt(Buckets.WAYS) : expected;
            assertThat(table.get(place)).isEqualTo(model[place]);
            model[place] = Buckets.tag(key) << Buckets.TAG_SHIFT | random.nextInt(1 << Buckets.TAG_SHIFT);
            table.set(place, model[place]);
        }
    }
}
