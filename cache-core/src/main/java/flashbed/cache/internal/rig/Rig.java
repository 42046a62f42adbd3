package flashbed.cache.internal.rig;

import flashbed.cache.internal.front.Front;
import flashbed.cache.internal.none.BlockTarget;
import flashbed.cache.spi.Cache;
import flashbed.cache.spi.CacheContext;
import flashbed.cache.spi.CacheDesign;
import flashbed.cache.spi.Disk;
import flashbed.cache.spi.Evictions;
import flashbed.cache.spi.Flash;
import flashbed.cache.spi.FlashCache;
import flashbed.cache.spi.Metric;
import flashbed.cache.spi.Readings;
import flashbed.device.Scheduler;
import flashbed.device.Ssd;
import flashbed.device.internal.stack.Gauges;
import flashbed.device.internal.stack.Platform;
import flashbed.device.internal.stack.SsdStack;
import flashbed.settings.Extension;
import flashbed.settings.Setting;
import flashbed.settings.SettingException;
import flashbed.settings.internal.Extensions;
import flashbed.settings.internal.RunSettings;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What a design is given to build one run's cache with: its settings, plug-ins, clock and {@link SsdStack}. */
public final class Rig implements CacheContext {

    private final Extensions extensions;
    private final Platform platform;
    private final Set<String> noticed = new HashSet<>();
    private RunSettings settings;
    private @Nullable SsdStack ssd;
    private @Nullable Disk disk;
    private Consumer<String> notices = text -> {};
    private boolean designTookDram;
    private long emptyDramBytes;
    private Evictions evictions = Evictions.IGNORE;

    public Rig(RunSettings settings, Extensions extensions, Platform platform) {
        this.settings = settings;
        this.extensions = extensions;
        this.platform = platform;
    }

    /** Builds the cache that {@code --cache} names and, if it is on flash, what goes in front of it. */
    public Cache buildCache() {
        Cache cache = extensions
                .choose(CacheDesign.class, CacheSettings.CACHE, settings)
                .build(this);
        emptyDramBytes = cache instanceof FlashCache flash ? flash.dramBytes() : 0;
        Ssd face = ssd == null ? null : ssd.face();
        if (face == null || cache instanceof BlockTarget || (cache instanceof FlashCache flash && flash.isOwnFront())) {
            return cache;
        }
        return Front.around(cache, face, this, !designTookDram);
    }

    @Override
    public RunSettings settings() {
        return settings;
    }

    @Override
    public long dramBytes() {
        designTookDram = true;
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
        if (disk == null) {
            disk = new PageDisk(ssd().pagesWithoutBytes());
        }
        return disk;
    }

    /** Call it before the cache is built. */
    public void reportEvictionsTo(Evictions listener) {
        evictions = listener;
    }

    @Override
    public Evictions evictions() {
        return evictions;
    }

    public Extensions extensions() {
        return extensions;
    }

    /** The DRAM that the flash cache needed when it was built, for buffers and tables. */
    public long emptyDramBytes() {
        return emptyDramBytes;
    }

    @Override
    public boolean isDryRun() {
        return platform.isDryRun();
    }

    /** Made at first use, so that it sees the design's defaults. */
    public SsdStack ssd() {
        if (ssd == null) {
            ssd = new SsdStack(settings.get(CacheSettings.CACHE), settings, extensions, platform);
        }
        return ssd;
    }

    @Override
    public Scheduler scheduler() {
        return platform.scheduler();
    }

    @Override
    public Flash flash() {
        return new RigFlash(this);
    }

    @Override
    public long dramBudget() {
        return Objects.requireNonNullElse(settings.find(CacheSettings.DRAM_BUDGET), Long.MAX_VALUE);
    }

    @Override
    public RunSettings useDefaults(Map<String, String> values) {
        settings = settings.withDefaults(values);
        return settings;
    }

    @Override
    public RunSettings fix(Map<String, String> values) {
        settings = settings.withFixed(values);
        return settings;
    }

    @Override
    public <P extends Extension> P policy(Class<P> kind, Setting<String> selector) {
        return extensions.choosePolicy(kind, selector, settings);
    }

    @Override
    public void notice(String text) {
        if (noticed.add(text)) {
            notices.accept(text);
        }
    }

    /** Call it before the cache is built. */
    public void reportNoticesTo(Consumer<String> listener) {
        notices = listener;
    }

    public Readings read(Cache cache, boolean thorough) {
        return read(cache, new Readings(thorough));
    }

    /** Adds the figures of {@code cache} and of the SSD under it. */
    public Readings read(Cache cache, Readings readings) {
        cache.report(readings);
        Gauges gauges = ssd().gauges();
        if (gauges != null) {
            // A design need not count its own reads.
            if (Double.isNaN(readings.get(Metric.FLASH_READS))) {
                readings.add(Metric.FLASH_READS, gauges.hostReads());
            }
            readings.add(Metric.HOST_WRITE_BYTES, gauges.hostWriteBytes());
            readings.add(Metric.NAND_WRITE_BYTES, gauges.nandWriteBytes());
            readings.add(Metric.NAND_READ_BYTES, gauges.nandReadBytes());
            readings.add(Metric.FTL_COPIED_BYTES, gauges.ftlCopiedBytes());
            readings.add(Metric.ERASES, gauges.erases());
            readings.add(Metric.RETIRED_BLOCKS, gauges.badBlocks());
        }
        return readings;
    }
}
