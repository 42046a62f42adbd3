package flashbed.harness.internal.offline;

import flashbed.cache.internal.rig.CacheSettings;
import flashbed.cache.internal.rig.WriteBudget;
import flashbed.cache.spi.Cache;
import flashbed.cache.spi.CacheContext;
import flashbed.cache.spi.CacheDesign;
import flashbed.device.internal.SsdSettings;
import flashbed.harness.internal.plan.TraceSettings;
import flashbed.settings.SettingException;
import flashbed.settings.internal.RunSettings;

/** {@code --cache bound}. Given DRAM and no {@code --flash}, it bounds the caches that live in DRAM alone. */
public final class BoundDesign implements CacheDesign {
    static final String NAME = "bound";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String summary() {
        return "Not a cache: the most hits that any could have with this flash, DRAM and --write-budget.";
    }

    @Override
    public Cache build(CacheContext context) {
        Offline.requireReplay(context, NAME);
        var settings = (RunSettings) context.settings();
        Long total = settings.find(CacheSettings.DRAM_BUDGET);
        Long front = settings.find(CacheSettings.DRAM);
        if (total != null && front != null && front > total) {
            throw new SettingException("--dram is more than --dram-budget; leave one out");
        }
        long dramBytes = total != null ? total : front != null ? front : 0;
        boolean fills = settings.get(TraceSettings.FILL);
        if (dramBytes > 0 && settings.peek(SsdSettings.FLASH) == null) {
            return new Bound(0, dramBytes, Double.NaN, fills);
        }
        long flashBytes = settings.get(SsdSettings.FLASH);
        WriteBudget budget = settings.find(WriteBudget.SETTING);
        return new Bound(flashBytes, dramBytes, budget == null ? Double.NaN : budget.bytesPerSecond(flashBytes), fills);
    }
}
