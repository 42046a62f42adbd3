package flashbed.cache.internal.zoned;

import flashbed.cache.internal.TestCache;
import flashbed.cache.spi.Metric;
import flashbed.cache.spi.Readings;

/** How much a cache's counts rose during some work. */
record Window(Readings before, Readings after) {
    static Window of(TestCache cache, Runnable work) {
        Readings before = cache.rig.read(cache.cache, false);
        work.run();
        return new Window(before, cache.rig.read(cache.cache, false));
    }

    double rise(Metric metric) {
        return after.get(metric) - before.get(metric);
    }

    double rise(String column) {
        return after.columns().get(column).value()
                - before.columns().get(column).value();
    }
}
