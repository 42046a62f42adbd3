package flashbed.cache.internal.slab;

import flashbed.cache.spi.Cache;
import flashbed.cache.spi.CacheContext;
import flashbed.cache.spi.CacheDesign;
import flashbed.cache.spi.FlashCache;
import flashbed.device.LogicalPages;
import flashbed.device.SsdKind;
import flashbed.settings.Setting;
import java.util.List;
import java.util.Map;

/** {@code --cache log}: the slab cache with one class of packed items, like CacheLib's large-object cache. */
public final class LogDesign implements CacheDesign {
    @Override
    public String name() {
        return "log";
    }

    @Override
    public String summary() {
        return "A log of regions for large objects, which reinserts those that were hit (CacheLib's BlockCache).";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(SlabSettings.REINSERT_HITS);
    }

    @Override
    public Cache build(CacheContext context) {
        return builder(context).onOwnSsd(SsdKind.OPEN_CHANNEL);
    }

    /** A log on the pages from {@code firstPage} on, for a cache that keeps something else in the pages before. */
    public static FlashCache onPages(CacheContext context, LogicalPages ssd, int firstPage, int firstHandle) {
        return builder(context).onPages(ssd, firstPage, firstHandle);
    }

    private static SlabBuilder builder(CacheContext context) {
        context.useDefaults(Map.of("gc", "fifo"));
        return new SlabBuilder(context, true, true);
    }
}
