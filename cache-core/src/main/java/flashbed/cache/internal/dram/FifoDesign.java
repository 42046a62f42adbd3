package flashbed.cache.internal.dram;

import flashbed.cache.spi.Cache;
import flashbed.cache.spi.CacheContext;
import flashbed.cache.spi.CacheDesign;

/** {@code --cache fifo}. */
public final class FifoDesign implements CacheDesign {
    @Override
    public String name() {
        return "fifo";
    }

    @Override
    public String summary() {
        return "DRAM only: evicts the object written longest ago.";
    }

    @Override
    public Cache build(CacheContext context) {
        return new QueueCache(context, false);
    }
}
