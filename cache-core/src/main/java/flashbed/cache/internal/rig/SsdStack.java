package flashbed.cache.internal.rig;

import flashbed.cache.spi.Disk;
import flashbed.cache.spi.Metric;
import flashbed.cache.spi.Readings;
import flashbed.device.Geometry;
import flashbed.device.internal.SsdSettings;
import flashbed.device.internal.ftl.ConventionalSsd;
import flashbed.device.internal.ftl.FtlConfig;
import flashbed.device.internal.nand.OpenChannelSsd;
import flashbed.device.internal.nand.Wear;
import flashbed.device.internal.store.DeviceKind;
import flashbed.device.internal.store.DeviceSpec;
import flashbed.device.internal.time.ReadQueue;
import flashbed.settings.SettingException;
import flashbed.settings.internal.RunSettings;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The layers under one cache: none until it asks for an SSD, and then the kind that it asked for. */
public final class SsdStack {
    private final RunSettings settings;
    private final Platform platform;
    private @Nullable DeviceSpec device;
    private @Nullable OpenChannelSsd nand;
    private @Nullable ConventionalSsd ftl;
    private @Nullable ReadQueue readQueue;
    private @Nullable PageDisk disk;

    SsdStack(RunSettings settings, Platform platform) {
        this.settings = settings;
        this.platform = platform;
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

    /** A conventional SSD that keeps no bytes, for a plug-in. */
    Disk disk() {
        if (disk == null) {
            ConventionalSsd ssd = conventional(settings.withFixed(Map.of("device", "sim")), "writes pages in place");
            disk = new PageDisk(ssd, readQueue());
        }
        return disk;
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
        ftl = new ConventionalSsd(openFlash(view, geometry, wear), platform.scheduler(), config);
        return ftl;
    }

    private OpenChannelSsd openFlash(RunSettings view, Geometry geometry, Wear wear) {
        device = SsdSettings.device(view);
        readQueue = new ReadQueue(platform.scheduler(), view.get(SsdSettings.QUEUE_DEPTH));
        nand = platform.openFlash(view, device, geometry, wear);
        return nand;
    }

    /** The SSD's queue of host reads, once there is an SSD. */
    public ReadQueue readQueue() {
        return Objects.requireNonNull(readQueue);
    }

    /** Whether the settings name a device that keeps bytes, even in a dry run. */
    boolean isReal() {
        return device != null && device.kind() != DeviceKind.SIM;
    }

    /** Null for a cache in DRAM. */
    public @Nullable OpenChannelSsd nand() {
        return nand;
    }

    public @Nullable ConventionalSsd ftl() {
        return ftl;
    }

    void report(Readings readings) {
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
    }
}
