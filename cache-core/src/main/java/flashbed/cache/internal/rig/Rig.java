package flashbed.cache.internal.rig;

import flashbed.cache.internal.sets.Evictions;
import flashbed.cache.parts.ItemCodec;
import flashbed.cache.spi.Cache;
import flashbed.cache.spi.CacheContext;
import flashbed.cache.spi.CacheDesign;
import flashbed.cache.spi.Disk;
import flashbed.cache.spi.Readings;
import flashbed.device.Scheduler;
import flashbed.settings.SettingException;
import flashbed.settings.internal.Extensions;
import flashbed.settings.internal.RunSettings;

/** What a design is given to build one run's cache with: its settings, plug-ins, clock and {@link SsdStack}. */
public final class Rig implements CacheContext {
    private final RunSettings settings;
    private final Extensions extensions;
    private final Platform platform;
    private final SsdStack ssd;
    private Evictions evictions = Evictions.IGNORE;

    public Rig(RunSettings settings, Extensions extensions, Platform platform) {
        this.settings = settings;
        this.extensions = extensions;
        this.platform = platform;
        this.ssd = new SsdStack(settings, platform);
    }

    /** The rig behind a context, for the designs that come with flashbed. */
    public static Rig of(CacheContext context) {
        return (Rig) context;
    }

    /** Builds the cache that {@code --cache} names. */
    public Cache buildCache() {
        return extensions
                .choose(CacheDesign.class, CacheSettings.CACHE, settings)
                .build(this);
    }

    @Override
    public RunSettings settings() {
        return settings;
    }

    @Override
    public long dramBytes() {
        Long budget = settings.find(CacheSettings.DRAM_BUDGET);
        Long bytes = budget == null ? settings.find(CacheSettings.DRAM) : settings.get(CacheSettings.DRAM, budget);
        if (bytes != null && budget != null && bytes > budget) {
            throw new SettingException("--dram is more than --dram-budget; leave one out");
        }
        if (bytes == null || bytes == 0) {
            throw new SettingException("--cache " + settings.get(CacheSettings.CACHE)
                    + " lives in DRAM and needs its size, such as --dram 256MiB");
        }
        return bytes;
    }

    @Override
    public int nowSecond() {
        return scheduler().nowSecond();
    }

    @Override
    public Disk disk() {
        return ssd.disk();
    }

    /** Call it before the cache is built. */
    public void reportEvictionsTo(Evictions listener) {
        evictions = listener;
    }

    public Evictions evictions() {
        return evictions;
    }

    public Extensions extensions() {
        return extensions;
    }

    public SsdStack ssd() {
        return ssd;
    }

    public Scheduler scheduler() {
        return platform.scheduler();
    }

    /** The bytes to count for an item's header. Another system's may be under the real one only on {@code sim}. */
    public int itemHeader(RunSettings view) {
        long bytes = view.get(CacheSettings.ITEM_HEADER, (long) ItemCodec.HEADER_BYTES);
        if (bytes < ItemCodec.HEADER_BYTES && ssd.isReal()) {
            throw new SettingException("--item-header " + bytes + " is under the " + ItemCodec.HEADER_BYTES
                    + " bytes that a stored item needs; raise it, or use --device sim");
        }
        return (int) bytes;
    }

    /** The figures of {@code cache} and of the SSD under it. */
    public Readings read(Cache cache, boolean thorough) {
        var readings = new Readings(thorough);
        cache.report(readings);
        ssd.report(readings);
        return readings;
    }
}
