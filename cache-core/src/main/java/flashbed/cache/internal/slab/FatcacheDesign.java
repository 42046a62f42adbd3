package flashbed.cache.internal.slab;

import flashbed.cache.internal.front.Front;
import flashbed.cache.internal.rig.Rig;
import flashbed.cache.spi.Cache;
import flashbed.cache.spi.CacheContext;
import flashbed.cache.spi.CacheDesign;
import flashbed.device.internal.SsdSettings;
import flashbed.settings.Setting;
import flashbed.settings.internal.RunSettings;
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
        Rig rig = Rig.of(context);
        RunSettings settings = rig.settings()
                .withFixed(Map.of("gc", "fifo", "gc-jobs", "1", "background-flush", "off", "background-gc", "off"))
                .withDefaults(Map.of("min-slot", "80", "item-header", "48", "slab-header", "12", "index-entry", "48"));
        return Front.around(new SlabBuilder(rig, settings, false, false).onOwnSsd(SsdSettings.Kind.FTL), rig, settings);
    }
}
