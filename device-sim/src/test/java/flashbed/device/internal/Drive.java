package flashbed.device.internal;

import flashbed.device.FtlGcPolicy;
import flashbed.device.Geometry;
import flashbed.device.Segments;
import flashbed.device.SsdKind;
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
import flashbed.device.internal.store.Devices;
import flashbed.device.internal.time.VirtualClock;
import flashbed.settings.internal.Extensions;
import flashbed.settings.internal.RunSettings;
import java.util.HashMap;

/** An SSD in virtual time, built from flags such as {@code --flash 16MiB --ssd fdp}. */
public final class Drive {
    public final VirtualClock clock = new VirtualClock();
    public final RunSettings settings;
    public final SsdKind kind;
    public final Geometry geometry;
    public final OpenChannelSsd nand;
    public final Port port;

    public Drive(String flags) {
        var given = new HashMap<String, String>();
        String[] words = flags.strip().split(" +", -1);
        for (int i = 0; i < words.length; i += 2) {
            given.put(words[i].substring(2), words[i + 1]);
        }
        settings = new RunSettings(given);
        kind = settings.get(SsdSettings.SSD, SsdKind.OPEN_CHANNEL);
        var shapes = new Shapes(settings);
        geometry = kind.hasFtl() ? shapes.withFtl(FtlLayout.of(settings, kind)) : shapes.withBlocks(1);
        nand = OpenChannelSsd.timed(
                geometry,
                SsdSettings.timing(settings, geometry),
                SsdSettings.wear(settings, geometry),
                Devices.open(SsdSettings.device(settings), geometry, notice -> {}),
                clock);
        port = new Port(nand, clock, settings);
    }

    public ConventionalSsd ftl() {
        return ftl(Extensions.builtIn().choosePolicy(FtlGcPolicy.class, SsdSettings.FTL_GC, settings));
    }

    public ConventionalSsd ftl(FtlGcPolicy gc) {
        return new ConventionalSsd(
                nand, clock, FtlConfig.of(settings, FtlLayout.of(settings, kind), gc, geometry, nand.wear()));
    }

    public ZonedSsd zones() {
        return new ZonedSsd(port, ZoneConfig.of(settings, geometry, 1));
    }

    public Segments segments() {
        if (!kind.hasFtl()) {
            return kind == SsdKind.ZNS ? new ZoneSegments(zones()) : new BlockSegments(port);
        }
        int size = geometry.pagesPerBlock();
        var pages = new PageFace(port, ftl(), size);
        return pages.segments(0, pages.pages() / size, size, 0);
    }

    /** Lets all queued work end, and gives the time then in microseconds. */
    public double settle() {
        while (!nand.isIdle()) {
            clock.await();
        }
        return (double) clock.nowNs() / 1000;
    }
}
