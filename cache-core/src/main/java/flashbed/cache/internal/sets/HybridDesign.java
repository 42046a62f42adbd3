package flashbed.cache.internal.sets;

import flashbed.cache.internal.slab.LogDesign;
import flashbed.cache.spi.Cache;
import flashbed.cache.spi.CacheContext;
import flashbed.cache.spi.CacheDesign;
import flashbed.settings.Setting;
import flashbed.settings.SettingException;
import flashbed.settings.Settings;
import flashbed.settings.internal.Values;
import java.util.List;

/** {@code --cache hybrid}. */
public final class HybridDesign implements CacheDesign {
    private static final Setting<Long> SMALL_LIMIT = Setting.size(
                    "small-limit", "hybrid keeps objects of up to this size in sets, and larger ones in its log.")
            .byDefault("1KiB");
    private static final Setting<Double> SOC_SHARE = Setting.share(
                    "soc-share", "The sets' share of hybrid's usable flash.")
            .requiring("a share between 0% and 100%", share -> share > 0 && share < 1)
            .byDefault("50%");

    @Override
    public String name() {
        return "hybrid";
    }

    @Override
    public String summary() {
        return "soc for small objects and log for large ones, on one SSD, as in CacheLib.";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(SMALL_LIMIT, SOC_SHARE);
    }

    @Override
    public Cache build(CacheContext context) {
        Settings settings = context.settings();
        var builder = new SetBuilder(context);
        int setPages = (int) Values.shareOf(builder.ssd.pages(), settings.get(SOC_SHARE));
        SmallObjectCache small = builder.smallObjectCache(setPages);
        int limit = (int) Math.min(Integer.MAX_VALUE, settings.get(SMALL_LIMIT));
        if (!small.fits(limit)) {
            throw new SettingException("--small-limit " + Values.size(limit) + " does not fit a set of "
                    + Values.size(small.writeUnitBytes()) + " with its headers; lower it or raise --set-size");
        }
        return new Hybrid(small, LogDesign.onPages(context, builder.ssd, setPages, PageIo.LOG), limit);
    }
}
