package flashbed.device.internal.stack;

import flashbed.device.Geometry;
import flashbed.device.internal.faces.Port;
import flashbed.device.internal.faces.ZonedSsd;
import flashbed.device.internal.ftl.ConventionalSsd;
import flashbed.device.internal.nand.OpenChannelSsd;
import org.jspecify.annotations.Nullable;

/** The figures of an SSD of any kind, read from all its layers. Reading them changes nothing. */
public final class Gauges {
    private final OpenChannelSsd nand;
    private final Port port;
    private final @Nullable ConventionalSsd ftl;
    private final @Nullable ZonedSsd zones;

    Gauges(OpenChannelSsd nand, Port port, @Nullable ConventionalSsd ftl, @Nullable ZonedSsd zones) {
        this.nand = nand;
        this.port = port;
        this.ftl = ftl;
        this.zones = zones;
    }

    public Geometry geometry() {
        return nand.geometry();
    }

    public boolean keepsBytes() {
        return nand.keepsBytes();
    }

    public boolean isIdle() {
        return nand.isIdle();
    }

    /** What the host can write of a zoned SSD or one with an FTL; NaN where it can write every good block. */
    public double usableBytes() {
        return ftl != null ? (double) ftl.usableBytes() : zones != null ? (double) zones.usableBytes() : Double.NaN;
    }

    /** How many reads requests have waited for. */
    public long hostReads() {
        return port.reads();
    }

    public long hostWriteBytes() {
        return nandWriteBytes() - ftlCopiedBytes() - (zones == null ? 0 : zones.paddedBytes());
    }

    public long nandWriteBytes() {
        return nand.programmedBytes();
    }

    public long nandReadBytes() {
        return nand.readBytes();
    }

    public int writePointer(int block) {
        return nand.writePointer(block);
    }

    public long erases() {
        return nand.erases();
    }

    public int erases(int block) {
        return nand.wear().erases(block);
    }

    public int ratedCycles() {
        return nand.wear().ratedCycles();
    }

    public boolean isBad(int block) {
        return nand.wear().isBad(block);
    }

    public int badBlocks() {
        return nand.wear().badBlocks();
    }

    public boolean hasFtl() {
        return ftl != null;
    }

    public long ftlCopiedBytes() {
        return ftl == null ? 0 : ftl.copiedBytes();
    }

    public long ftlReserveBytes() {
        return ftl == null ? 0 : ftl.reserveBytes();
    }

    public long ftlMapBytes() {
        return ftl == null ? 0 : ftl.mapBytes();
    }

    /** NaN without an FTL. */
    public double ftlFreePages() {
        return ftl == null ? Double.NaN : (double) ftl.freePages();
    }

    /** NaN without an FTL. */
    public double ftlDeadPages() {
        return ftl == null ? Double.NaN : (double) ftl.deadPages();
    }
}
