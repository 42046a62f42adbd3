package flashbed.cache.internal.slab;

import flashbed.cache.spi.Cache;
import flashbed.cache.spi.CacheContext;
import flashbed.cache.spi.CacheDesign;
import flashbed.device.SsdKind;
import flashbed.settings.Setting;
import java.util.List;
import java.util.Map;

/** {@code --cache fatcache}: the slab cache with Twitter's sizes, no reserve and no background work. */
public final class FatcacheDesign implements CacheDesign {
    @Override
    public String name() {
        return "fatcache";
    }

    @Override
    public String summary() {
        return "Twitter's fatcache: the writer flushes and evicts the oldest slab when it runs out of room.";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(SlabSettings.EVICT_BY_KEY);
    }

    @Override
    public Cache build(CacheContext context) {
        context.fix(Map.of(
                "gc",
                "fifo",
                "placement",
                "single",
                "gc-jobs",
                "1",
                "background-flush",
                "off",
                "background-gc",
                "off"));
        context.useDefaults(Map.of("min-slot", "80", "item-header", "48", "slab-header", "12", "index-entry", "48"));
        return new SlabBuilder(context, false, false).onOwnSsd(SsdKind.FTL);
    }
}
