package flashbed.cache.internal.dram;

import flashbed.cache.spi.Cache;
import flashbed.cache.spi.CacheContext;
import flashbed.cache.spi.CacheDesign;

/** {@code --cache lru}. */
public final class LruDesign implements CacheDesign {
    @Override
    public String name() {
        return "lru";
    }

    @Override
    public String summary() {
        return "DRAM only: evicts the least recently used object.";
    }

    @Override
    public Cache build(CacheContext context) {
        return new QueueCache(context, true);
    }
}
