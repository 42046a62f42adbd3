package flashbed.cache.internal.none;

import flashbed.cache.spi.Cache;
import flashbed.cache.spi.CacheContext;
import flashbed.cache.spi.CacheDesign;

/** {@code --cache none}. */
public final class NoCacheDesign implements CacheDesign {
    public static final String NAME = "none";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String summary() {
        return "No cache: sends a block trace straight to the conventional SSD.";
    }

    @Override
    public Cache build(CacheContext context) {
        return new BareSsd(context.flash().pages(), context.scheduler());
    }
}
