package flashbed.cache.parts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BloomFiltersTest {
    private static final int SETS = 4000;
    private static final int KEYS_IN_SET = 13;

    @ParameterizedTest
    @ValueSource(ints = {3, 7, 8, 9, 16})
    void holdsEveryKeyAndLetsOthersThroughAsOftenAsTheorySays(int bytes) {
        var filters = new BloomFilters(SETS, bytes);
        long keys = SETS * KEYS_IN_SET;
        LongStream.range(0, keys).forEach(id -> filters.add((int) (id % SETS), id));

        long others = 400_000;
        double bitsPerHash = 2.0 * bytes;
        double expected = Math.pow(1 - Math.pow(1 - 1 / bitsPerHash, KEYS_IN_SET), 4);
        assertThat(passing(filters, 0, keys)).isEqualTo(keys);
        assertThat((double) passing(filters, keys, keys + others) / others).isCloseTo(expected, withinPercentage(5));
    }

    private static long passing(BloomFilters filters, long from, long to) {
        return LongStream.range(from, to)
                .filter(id -> filters.mayContain((int) (id % SETS), id))
                .count();
    }
}
