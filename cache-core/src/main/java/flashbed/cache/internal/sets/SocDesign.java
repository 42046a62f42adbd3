package flashbed.cache.internal.sets;

import flashbed.cache.spi.Cache;
import flashbed.cache.spi.CacheContext;
import flashbed.cache.spi.CacheDesign;
import flashbed.settings.Setting;
import java.util.List;

/** {@code --cache soc}. */
public final class SocDesign implements CacheDesign {
    @Override
    public String name() {
        return "soc";
    }

    @Override
    public String summary() {
        return "CacheLib's Small Object Cache: FIFO sets with Bloom filters and no index; each insert rewrites a set.";
    }

    @Override
    public List<Setting<?>> settings() {
        return SetBuilder.SETTINGS;
    }

    @Override
    public Cache build(CacheContext context) {
        var builder = new SetBuilder(context);
        return builder.smallObjectCache(builder.ssd.pages());
    }
}
