package flashbed.cache.internal.front;

import flashbed.cache.spi.Cache;
import flashbed.cache.spi.FlashCache;
import flashbed.cache.spi.Item;
import flashbed.cache.spi.Metric;
import flashbed.cache.spi.Readings;

/** Lets a front go before a cache that uses an SSD but is only a {@link Cache}, by asking what that interface can answer. */
final class PlainFlashCache implements FlashCache {
    /** Its DRAM shows only in its report, which is too slow to ask for at every request. */
    private static final int PUTS_PER_REPORT = 256;

    private final Cache cache;
    private final int pageBytes;
    private final Item probe = new Item(false);
    private int putsSinceReport = PUTS_PER_REPORT;
    private long dramBytes;

    PlainFlashCache(Cache cache, int pageBytes) {
        this.cache = cache;
        this.pageBytes = pageBytes;
    }

    @Override
    public boolean get(Item item) {
        return cache.get(item);
    }

    @Override
    public boolean contains(Item item) {
        return cache.contains(item);
    }

    @Override
    public boolean holds(long id) {
        return cache.contains(probe.key(id, 0));
    }

    @Override
    public boolean put(Item item, boolean fresh) {
        putsSinceReport = Math.min(PUTS_PER_REPORT, putsSinceReport + 1);
        return cache.put(item);
    }

    @Override
    public void delete(Item item) {
        cache.delete(item);
    }

    @Override
    public boolean fits(int size) {
        return cache.fits(size);
    }

    @Override
    public void prefetch(long[] ids, int from, int to) {
        cache.prefetch(ids, from, to);
    }

    @Override
    public int writeUnitBytes() {
        return pageBytes;
    }

    @Override
    public long dramBytes() {
        if (putsSinceReport == PUTS_PER_REPORT) {
            putsSinceReport = 0;
            var readings = new Readings(false);
            cache.report(readings);
            // A figure that is not reported is NaN, which this makes 0.
            dramBytes = (long) readings.get(Metric.DRAM_BYTES);
        }
        return dramBytes;
    }

    @Override
    public void report(Readings readings) {
        cache.report(readings);
    }
}
