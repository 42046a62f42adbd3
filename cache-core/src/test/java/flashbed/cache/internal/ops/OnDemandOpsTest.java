package flashbed.cache.internal.ops;

import static org.assertj.core.api.Assertions.assertThat;

import flashbed.cache.internal.TestCache;
import flashbed.cache.policy.OpsPolicy;
import flashbed.cache.spi.Metric;
import org.junit.jupiter.api.Test;

class OnDemandOpsTest {
    /** 256 blocks, which about 14,000 of these objects fill. */
    private static final String CACHE = "--flash 16MiB --block-size 64KiB --slab-memory 1MiB --ops ";

    private static final int SIZE = 1000;

    private static double objectsAfterSteadyWrites(String flags) {
        try (var cache = new TestCache(CACHE + flags).at(20_000)) {
            cache.putRange(0, 100_000, SIZE);
            return cache.read(Metric.OBJECTS);
        }
    }

    @Test
    void steadyWritesThatNeverWaitKeepAsManyObjectsAsUnderFifo() {
        double fifo = objectsAfterSteadyWrites("self-tuning --gc fifo");
        assertThat(objectsAfterSteadyWrites("on-demand")).isGreaterThan(0.99 * fifo);
        assertThat(objectsAfterSteadyWrites("self-tuning")).isLessThan(0.9 * fifo);
    }

    @Test
    void aBurstGrowsTheReserveAndOnlyFurtherWritesShrinkIt() {
        try (var cache = new TestCache(CACHE + "on-demand").at(1000)) {
            cache.putRange(0, 30_000, SIZE);
            assertThat(cache.read(Metric.LOW_WATERMARK)).isEqualTo(OpsPolicy.LEAST_BLOCKS);

            cache.at(1_000_000).putRange(30_000, 35_000, SIZE);
            cache.idle(1);
            double grown = cache.read(Metric.LOW_WATERMARK);
            assertThat(grown).isGreaterThan(2 * OpsPolicy.LEAST_BLOCKS);

            cache.idle(3600);
            assertThat(cache.read(Metric.LOW_WATERMARK)).isEqualTo(grown);

            cache.at(1000).putRange(35_000, 65_000, SIZE);
            assertThat(cache.read(Metric.LOW_WATERMARK)).isEqualTo(OpsPolicy.LEAST_BLOCKS);
        }
    }
}
