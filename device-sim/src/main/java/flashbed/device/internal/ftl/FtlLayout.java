package flashbed.device.internal.ftl;

import flashbed.device.Geometry;
import flashbed.device.SsdKind;
import flashbed.device.internal.SsdSettings;
import flashbed.device.internal.SsdSettings.FdpIsolation;
import flashbed.device.internal.SsdSettings.FtlStreams;
import flashbed.device.internal.SsdSettings.FtlUnit;
import flashbed.settings.Settings;

/**
 * How an FTL lays pages on the NAND, whatever the NAND's size.
 *
 * @param handles the placement handles of FDP, or 0 for a conventional SSD
 * @param reserve the erased units of a lane at which collection starts
 */
public record FtlLayout(FtlUnit unit, FtlStreams streams, int handles, FdpIsolation isolation, int reserve) {
    /** One becomes the open unit, and one is for a failed erase. */
    public static final int USUAL_RESERVE = 2;

    public static FtlLayout of(Settings settings, SsdKind kind) {
        int reserve = settings.get(SsdSettings.FTL_RESERVE);
        if (kind == SsdKind.FDP) {
            return new FtlLayout(
                    settings.get(SsdSettings.FTL_UNIT, FtlUnit.SUPERBLOCK),
                    FtlStreams.GC,
                    settings.get(SsdSettings.FDP_HANDLES),
                    settings.get(SsdSettings.FDP_ISOLATION),
                    reserve);
        }
        return new FtlLayout(
                settings.get(SsdSettings.FTL_UNIT, FtlUnit.BLOCK),
                settings.get(SsdSettings.FTL_STREAMS),
                0,
                FdpIsolation.INITIAL,
                reserve);
    }

    /** How many LUNs a unit spans. */
    public int width(Geometry geometry) {
        return unit == FtlUnit.SUPERBLOCK ? geometry.luns() : 1;
    }

    /** A LUN needs a block for each unit of the reserve and each open one, among which collection finds invalid pages. */
    public int leastSpareBlocksPerLun() {
        return reserve + newStreams(0, 0, 0).held();
    }

    Streams newStreams(int logicalPages, int units, long livePages) {
        return switch (streams) {
            case SHARED -> new Streams.Shared();
            case GC -> new Streams.ByHandle(Math.max(1, handles), isolation == FdpIsolation.PERSISTENT);
            case SEPBIT -> new SepBit(logicalPages, units, livePages);
        };
    }
}
