package flashbed.harness.internal.offline;

import flashbed.cache.spi.Cache;
import flashbed.cache.spi.CacheContext;
import flashbed.cache.spi.CacheDesign;

/** {@code --cache belady}. */
public final class BeladyDesign implements CacheDesign {
    static final String NAME = "belady";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String summary() {
        return "DRAM only, and sees the future: evicts the object whose next use is farthest off.";
    }

    @Override
    public Cache build(CacheContext context) {
        Offline.requireReplay(context, NAME);
        return new Belady(context);
    }
}
