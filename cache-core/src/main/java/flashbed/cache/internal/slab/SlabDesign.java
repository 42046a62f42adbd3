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

/** {@code --cache slab}. */
public final class SlabDesign implements CacheDesign {
    @Override
    public String name() {
        return "slab";
    }

    @Override
    public String summary() {
        return "Size-class slabs, one to an erase block, with its own GC and over-provisioning (KVCache, DIDACache).";
    }

    @Override
    public List<Setting<?>> settings() {
        return SlabSettings.COMMON;
    }

    @Override
    public Cache build(CacheContext context) {
        Rig rig = Rig.of(context);
        RunSettings settings = rig.settings().withDefaults(Map.of("gc", "adaptive"));
        SlabCache cache = new SlabBuilder(rig, settings, false, true).onOwnSsd(SsdSettings.Kind.OPEN_CHANNEL);
        return Front.around(cache, rig, settings);
    }
}
