package flashbed.cache.internal.slab;

import flashbed.cache.internal.front.Front;
import flashbed.cache.internal.rig.Rig;
import flashbed.cache.spi.Cache;
import flashbed.cache.spi.CacheContext;
import flashbed.cache.spi.CacheDesign;
import flashbed.cache.spi.FlashCache;
import flashbed.device.internal.SsdSettings;
import flashbed.device.internal.ftl.ConventionalSsd;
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
        Rig rig = Rig.of(context);
        return Front.around(builder(rig).onOwnSsd(SsdSettings.Kind.OPEN_CHANNEL), rig, rig.settings());
    }

    /** A log on the pages from {@code firstPage} on, for a cache that keeps something else in the pages before. */
    public static FlashCache onPages(Rig rig, ConventionalSsd ssd, int firstPage) {
        return builder(rig).onPages(ssd, firstPage);
    }

    private static SlabBuilder builder(Rig rig) {
        return new SlabBuilder(rig, rig.settings().withDefaults(Map.of("gc", "fifo")), true, true);
    }
}
