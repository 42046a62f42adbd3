package flashbed.cache.internal.slab;

import flashbed.cache.spi.Cache;
import flashbed.cache.spi.CacheContext;
import flashbed.cache.spi.CacheDesign;
import flashbed.device.SsdKind;
import flashbed.settings.Setting;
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
        context.useDefaults(Map.of("gc", "adaptive"));
        return new SlabBuilder(context, false, true).onOwnSsd(SsdKind.OPEN_CHANNEL);
    }
}
