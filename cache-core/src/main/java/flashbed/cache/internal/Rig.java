package flashbed.cache.internal;

import flashbed.cache.spi.Cache;
import flashbed.cache.spi.CacheContext;
import flashbed.cache.spi.CacheDesign;
import flashbed.cache.spi.Disk;
import flashbed.cache.spi.Metric;
import flashbed.cache.spi.Readings;
import flashbed.device.internal.Geometry;
import flashbed.device.internal.SsdSettings;
import flashbed.device.internal.ftl.ConventionalSsd;
import flashbed.device.internal.ftl.FtlConfig;
import flashbed.device.internal.nand.OpenChannelSsd;
import flashbed.device.internal.nand.Wear;
import flashbed.device.internal.store.DeviceKind;
import flashbed.device.internal.store.DeviceSpec;
import flashbed.device.internal.time.ReadQueue;
import flashbed.device.internal.time.Scheduler;
import flashbed.settings.Setting;
import flashbed.settings.SettingException;
import flashbed.settings.internal.Extensions;
import flashbed.settings.internal.RunSettings;
import flashbed.settings.internal.Values;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Builds one run's cache, gives it the SSD that it asks for, and reads the counters of the layers under it. */
public final class Rig implements CacheContext {
    private final RunSettings settings;
    private final Extensions extensions;
    private final Platform platform;
    private Evictions evictions = Evictions.IGNORE;
    private @Nullable DeviceSpec device;
    private @Nullable OpenChannelSsd nand;
    private @Nullable ConventionalSsd ftl;
    private @Nullable ReadQueue readQueue;
    private @Nullable PageDisk disk;

    public Rig(RunSettings settings, Extensions extensions, Platform platform) {
        this.settings = settings;
        this.extensions = extensions;
        this.platform = platform;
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
        if (disk == null) {
            ConventionalSsd ssd = conventional(settings.withFixed(Map.of("device", "sim")), "writes pages in place");
            disk = new PageDisk(ssd, readQueue());
        }
        return disk;
    }

    /** Call it before the cache is built. */
    public void reportEvictionsTo(Evictions listener) {
        evictions = listener;
    }

    public Evictions evictions() {
        return evictions;
    }

    /** A size in pages, of which it must be a whole number. */
    public int wholePages(Setting<Long> setting, long usualBytes, int pageBytes) {
        long bytes = settings.get(setting, usualBytes);
        if (bytes % pageBytes != 0) {
            throw new SettingException("--" + setting.name() + " " + Values.size(bytes)
                    + " is not a whole number of pages of " + Values.size(pageBytes) + "; the next that is, is "
                    + Values.size((bytes / pageBytes + 1) * pageBytes));
        }
        return (int) (bytes / pageBytes);
    }

    public Extensions extensions() {
        return extensions;
    }

    public Scheduler scheduler() {
        return platform.scheduler();
    }

    /** @param leastBlocks the fewest blocks with which the cache works */
    public OpenChannelSsd openChannel(int leastBlocks) {
        Geometry geometry = SsdSettings.geometry(settings, leastBlocks);
        return openFlash(settings, geometry, SsdSettings.wear(settings, geometry));
    }

    /** A conventional SSD, for a cache that cannot run on any other. {@code reason} completes "it ...". */
    public ConventionalSsd conventional(String reason) {
        return conventional(settings, reason);
    }

    private ConventionalSsd conventional(RunSettings view, String reason) {
        if (view.get(SsdSettings.SSD, SsdSettings.Kind.FTL) != SsdSettings.Kind.FTL) {
            throw new SettingException("--cache " + view.get(CacheSettings.CACHE)
                    + " cannot run on --ssd open-channel: it " + reason
                    + ", which NAND forbids without an FTL; use --ssd ftl");
        }
        Geometry geometry = SsdSettings.geometry(view, 1);
        Wear wear = SsdSettings.wear(view, geometry);
        FtlConfig config = FtlConfig.of(view, geometry, wear.goodBlocks());
        ftl = new ConventionalSsd(openFlash(view, geometry, wear), scheduler(), config);
        return ftl;
    }

    private OpenChannelSsd openFlash(RunSettings view, Geometry geometry, Wear wear) {
        device = SsdSettings.device(view);
        readQueue = new ReadQueue(scheduler(), view.get(SsdSettings.QUEUE_DEPTH));
        nand = platform.openFlash(view, device, geometry, wear);
        return nand;
    }

    /** The SSD's queue of host reads, once there is an SSD. */
    public ReadQueue readQueue() {
        return Objects.requireNonNull(readQueue);
    }

    /** The bytes to count for an item's header. Another system's may be under the real one only on {@code sim}. */
    public int itemHeader(RunSettings view) {
        long bytes = view.get(CacheSettings.ITEM_HEADER, (long) ItemCodec.HEADER_BYTES);
        if (bytes < ItemCodec.HEADER_BYTES && device != null && device.kind() != DeviceKind.SIM) {
            throw new SettingException("--item-header " + bytes + " is under the " + ItemCodec.HEADER_BYTES
                    + " bytes that a stored item needs; raise it, or use --device sim");
        }
        return (int) bytes;
    }

    /** Null for a cache in DRAM. */
    public @Nullable OpenChannelSsd nand() {
        return nand;
    }

    public @Nullable ConventionalSsd ftl() {
        return ftl;
    }

    /** The figures of {@code cache} and of the SSD under it. */
    public Readings read(Cache cache, boolean thorough) {
        var readings = new Readings(thorough);
        cache.report(readings);
        if (disk != null) {
            readings.add(Metric.FLASH_READS, disk.reads());
        }
        if (nand != null) {
            readings.add(Metric.HOST_WRITE_BYTES, ftl == null ? nand.programmedBytes() : ftl.hostWriteBytes());
            readings.add(Metric.NAND_WRITE_BYTES, nand.programmedBytes());
            readings.add(Metric.NAND_READ_BYTES, nand.readBytes());
            readings.add(Metric.FTL_COPIED_BYTES, ftl == null ? 0 : ftl.copiedBytes());
            readings.add(Metric.ERASES, nand.erases());
            readings.add(Metric.RETIRED_BLOCKS, nand.wear().badBlocks());
        }
        return readings;
    }
}
