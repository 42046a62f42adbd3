package flashbed.device.internal.stack;

import flashbed.device.BlockDevice;
import flashbed.device.FtlGcPolicy;
import flashbed.device.Geometry;
import flashbed.device.LogicalPages;
import flashbed.device.OpenChannel;
import flashbed.device.Segments;
import flashbed.device.Ssd;
import flashbed.device.SsdKind;
import flashbed.device.Zones;
import flashbed.device.internal.Shapes;
import flashbed.device.internal.SsdSettings;
import flashbed.device.internal.faces.BlockFace;
import flashbed.device.internal.faces.BlockSegments;
import flashbed.device.internal.faces.PageFace;
import flashbed.device.internal.faces.Port;
import flashbed.device.internal.faces.ZoneConfig;
import flashbed.device.internal.faces.ZoneSegments;
import flashbed.device.internal.faces.ZonedSsd;
import flashbed.device.internal.ftl.ConventionalSsd;
import flashbed.device.internal.ftl.FtlConfig;
import flashbed.device.internal.ftl.FtlLayout;
import flashbed.device.internal.nand.OpenChannelSsd;
import flashbed.device.internal.nand.Wear;
import flashbed.device.internal.store.DeviceKind;
import flashbed.device.internal.store.DeviceSpec;
import flashbed.device.internal.time.RealTime;
import flashbed.device.internal.time.VirtualClock;
import flashbed.settings.SettingException;
import flashbed.settings.internal.Extensions;
import flashbed.settings.internal.RunSettings;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The layers under one cache: none until it asks for an SSD, and then the one face that it asked for. */
public final class SsdStack {
    private final String cache;
    private final RunSettings settings;
    private final Extensions extensions;
    private final Platform platform;
    private @Nullable DeviceSpec device;
    private @Nullable OpenChannelSsd nand;
    private @Nullable Port port;
    private @Nullable ConventionalSsd ftl;
    private @Nullable ZonedSsd zones;
    private @Nullable Ssd face;
    private @Nullable Gauges gauges;

    /** @param cache the name of the design, for messages */
    public SsdStack(String cache, RunSettings settings, Extensions extensions, Platform platform) {
        this.cache = cache;
        this.extensions = extensions;
        this.settings = settings;
        this.platform = platform;
    }

    /** The value of {@code --ssd}, for a design whose default is {@code usual}. */
    public SsdKind kind(SsdKind usual) {
        return settings.get(SsdSettings.SSD, usual);
    }

    /** The open-channel SSD, with at least this many good blocks. */
    public OpenChannel blocks(int leastBlocks) {
        require(
                kind(SsdKind.OPEN_CHANNEL) == SsdKind.OPEN_CHANNEL,
                "programs and erases blocks itself",
                "open-channel");
        return opened(new BlockFace(openFlash(settings, new Shapes(settings).withBlocks(leastBlocks))));
    }

    /** The zoned SSD, with at least this many zones, of which {@code open} can be partly written at once. */
    public Zones zones(int leastZones, int open) {
        require(kind(SsdKind.ZNS) == SsdKind.ZNS, "manages zones itself", "zns");
        return opened(openZones(leastZones, open));
    }

    /** The conventional SSD, with FDP if {@code --ssd} says so. */
    public LogicalPages pages() {
        return pages(settings);
    }

    /**
     * Segments on the whole of whichever SSD {@code --ssd} names.
     *
     * @param least the fewest segments with which the cache works
     * @param open how many it keeps partly written
     */
    public Segments segments(SsdKind usual, int least, int open) {
        return opened(
                switch (kind(usual)) {
                    case OPEN_CHANNEL -> new BlockSegments(openFlash(settings, new Shapes(settings).withBlocks(least)));
                    case ZNS -> new ZoneSegments(openZones(least, open));
                    case FTL, FDP -> extents(openPages(settings), least);
                });
    }

    private static Segments extents(LogicalPages pages, int least) {
        int size = pages.usualSegmentPages();
        while (size > 1 && pages.pages() / size < least) {
            size /= 2;
        }
        if (pages.pages() < least) {
            throw new SettingException("--flash leaves " + pages.pages() + " usable pages for a cache that needs "
                    + least + " segments; raise it");
        }
        return pages.segments(0, pages.pages() / size, size, 0);
    }

    /** A conventional SSD that keeps no bytes. */
    public LogicalPages pagesWithoutBytes() {
        return pages(settings.withFixed(Map.of("device", "sim")));
    }

    private LogicalPages pages(RunSettings view) {
        require(kind(SsdKind.FTL).hasFtl(), "rewrites pages in place, which NAND forbids without an FTL", "ftl or fdp");
        return opened(openPages(view));
    }

    private void require(boolean allowed, String reason, String kinds) {
        if (!allowed) {
            throw new SettingException("--cache " + cache + " cannot run on --ssd "
                    + SsdSettings.SSD.print(settings.get(SsdSettings.SSD)) + ": it " + reason + "; use --ssd " + kinds);
        }
    }

    private <F extends Ssd> F opened(F chosen) {
        face = chosen;
        gauges = new Gauges(Objects.requireNonNull(nand), Objects.requireNonNull(port), ftl, zones);
        return chosen;
    }

    private ZonedSsd openZones(int leastZones, int open) {
        Geometry geometry = new Shapes(settings).withBlocks((long) leastZones * settings.get(SsdSettings.ZONE_LUNS));
        ZoneConfig config = ZoneConfig.of(settings, geometry, open);
        zones = new ZonedSsd(openFlash(settings, geometry), config);
        long good = zones.usableBytes() / zones.pageBytes() / zones.capacityPages();
        if (good < leastZones) {
            throw new SettingException("--bad-blocks leaves " + good + " whole zones for a cache that needs "
                    + leastZones + "; lower it, --zone-luns or --block-size");
        }
        return zones;
    }

    private LogicalPages openPages(RunSettings view) {
        var shapes = new Shapes(view);
        FtlLayout layout = FtlLayout.of(view, kind(SsdKind.FTL));
        Geometry geometry = shapes.withFtl(layout);
        FtlGcPolicy gc = extensions.choosePolicy(FtlGcPolicy.class, SsdSettings.FTL_GC, view);
        FtlConfig config = FtlConfig.of(view, layout, gc, geometry, SsdSettings.wear(view, geometry));
        Port opened = openFlash(view, geometry);
        ftl = new ConventionalSsd(Objects.requireNonNull(nand), platform.scheduler(), config);
        if (view.get(SsdSettings.PRECONDITION)) {
            long seed = view.seed();
            if (!platform.isDryRun()) {
                ftl.precondition(seed);
            }
        }
        long segmentBytes = view.find(SsdSettings.BLOCK_SIZE) == null ? shapes.usualBlock() : geometry.blockBytes();
        return new PageFace(opened, ftl, (int) (segmentBytes / geometry.pageBytes()));
    }

    private Port openFlash(RunSettings view, Geometry geometry) {
        if (nand != null) {
            throw new IllegalStateException("A cache has one SSD, and asks for it once");
        }
        device = SsdSettings.device(view);
        Wear wear = SsdSettings.wear(view, geometry);
        BlockDevice bytes = platform.openDevice(view, device, geometry);
        nand = platform.scheduler() instanceof VirtualClock clock
                ? OpenChannelSsd.timed(geometry, SsdSettings.timing(view, geometry), wear, bytes, clock)
                : OpenChannelSsd.threaded(geometry, wear, bytes, (RealTime) platform.scheduler());
        port = new Port(nand, platform.scheduler(), view);
        return port;
    }

    /** Whether the settings name a device that keeps bytes, even in a dry run. */
    public boolean isReal() {
        return device != null && device.kind() != DeviceKind.SIM;
    }

    /** The face that the cache asked for; null for a cache in DRAM. */
    public @Nullable Ssd face() {
        return face;
    }

    /** Null for a cache in DRAM. */
    public @Nullable Gauges gauges() {
        return gauges;
    }

    /** Saves the layers of an idle SSD, from the NAND up. */
    public void save(DataOutput out) throws IOException {
        Objects.requireNonNull(nand).save(out);
        if (ftl != null) {
            ftl.save(out);
        }
    }

    /** Takes up what {@link #save} wrote. The cache then loads its own state, and {@link #resumed} follows. */
    public void load(DataInput in) throws IOException {
        Objects.requireNonNull(nand).load(in);
        if (ftl != null) {
            ftl.load(in);
        }
        Objects.requireNonNull(port).takeStock();
    }

    /** Erases the segments that the cache has not claimed while it loaded. */
    public void resumed() {
        Objects.requireNonNull(port).resumed();
    }
}
