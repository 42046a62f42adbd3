package flashbed.cache.internal.compact;

import flashbed.cache.spi.Cache;
import flashbed.cache.spi.CacheContext;
import flashbed.cache.spi.CacheDesign;
import flashbed.device.Scheduler;
import flashbed.settings.Setting;
import flashbed.settings.SettingException;
import flashbed.settings.Settings;
import flashbed.settings.internal.Values;
import java.util.List;

/** {@code --cache compact}. */
public final class CompactDesign implements CacheDesign {
    enum ValueSizes {
        FIXED,
        VARIABLE
    }

    private static final Setting<Long> KEY = Setting.size(
                    "compact-key", "The size of a Compact Cache's keys. Shorter ones are padded.")
            .requiring("a size of at most 1KiB", size -> size <= 1024)
            .byDefault("32");
    private static final Setting<Long> VALUE = Setting.size(
                    "compact-value", "The size of its values or, if they vary, the largest.")
            .requiring("a size from 1B to 64KiB", size -> size >= 1 && size <= 64 << 10)
            .byDefault("96");
    private static final Setting<ValueSizes> VALUES = Setting.choice(
                    "compact-values",
                    "fixed pads each value and has no overhead; variable costs 4 B an entry and 3 B a bucket.",
                    ValueSizes.class)
            .byDefault("fixed");
    private static final Setting<Boolean> PROMOTION = Setting.toggle(
                    "compact-promotion", "Whether a hit moves its object to the head of the bucket.")
            .byDefault("on");
    private static final Setting<Boolean> EXPIRY = Setting.toggle(
                    "compact-expiry", "Spends 4 B an entry on expiry. Without it, an object with a TTL is rejected.")
            .byDefault("off");
    private static final Setting<Long> SLAB = Setting.size(
                    "compact-slab", "The unit in which a Compact Cache grows and shrinks.")
            .requiring("a size of at most 1GiB", size -> size <= 1 << 30)
            .byDefault("4MiB");
    private static final Setting<Long> RESIZE_TO = Setting.size(
                    "resize-to", "Resizes a Compact Cache to this during the run.")
            .whenAbsent("never");
    private static final Setting<Long> RESIZE_AT = Setting.time("resize-at", "When --resize-to happens, such as 60s.");

    @Override
    public String name() {
        return "compact";
    }

    @Override
    public String summary() {
        return "DRAM only: CacheLib's Compact Cache, buckets of tiny objects with next to no overhead.";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(KEY, VALUE, VALUES, PROMOTION, EXPIRY, SLAB, RESIZE_TO, RESIZE_AT);
    }

    @Override
    public Cache build(CacheContext context) {
        Settings settings = context.settings();
        var layout = new CompactLayout(
                settings.get(KEY).intValue(),
                settings.get(VALUE).intValue(),
                settings.get(VALUES) == ValueSizes.VARIABLE,
                settings.get(EXPIRY));
        int slab = settings.get(SLAB).intValue();
        if (slab < layout.bucketBytes()) {
            throw new SettingException(
                    "--compact-slab does not hold one bucket; the smallest that works is " + layout.bucketBytes());
        }
        var cache = new CompactCache(
                context, layout, slab, wholeSlabs("dram", context.dramBytes(), slab), settings.get(PROMOTION));
        Long resizeTo = settings.find(RESIZE_TO);
        if (resizeTo != null) {
            long bytes = wholeSlabs(RESIZE_TO.name(), resizeTo, slab);
            Scheduler scheduler = context.scheduler();
            scheduler.traceAlarm(() -> cache.resize(bytes)).setAt(scheduler.traceNs() + settings.get(RESIZE_AT));
        }
        return cache;
    }

    private static long wholeSlabs(String setting, long bytes, int slab) {
        if (bytes < slab || bytes / slab > 1 << 24) {
            throw new SettingException("--" + setting + " " + Values.size(bytes) + " must hold from 1 to 2^24 slabs of "
                    + Values.size(slab) + "; change it or --compact-slab");
        }
        return bytes;
    }
}
