package flashbed.device.internal.ftl;

import flashbed.device.FtlGcPolicy;
import flashbed.device.Geometry;
import flashbed.device.internal.SsdSettings;
import flashbed.device.internal.nand.Stripes;
import flashbed.device.internal.nand.Wear;
import flashbed.settings.SettingException;
import flashbed.settings.Settings;
import flashbed.settings.internal.Values;
import java.math.BigDecimal;
import java.math.RoundingMode;

/**
 * What an SSD with an FTL is built from.
 *
 * @param settings those of {@code gc}, and the seed
 */
public record FtlConfig(
        int usablePages, FtlLayout layout, FtlGcPolicy gc, int wearGap, int queueDepth, Settings settings) {
    /** @throws SettingException if there is too little spare, with how much would do */
    public static FtlConfig of(Settings settings, FtlLayout layout, FtlGcPolicy gc, Geometry geometry, Wear wear) {
        if ((long) geometry.blocks() * geometry.pagesPerBlock() >= Integer.MAX_VALUE) {
            throw new SettingException("an FTL maps under 2^31 pages; lower --flash or raise --page-size");
        }
        double spare = settings.get(SsdSettings.FTL_SPARE);
        int goodBlocks = goodBlocks(layout, geometry, wear);
        int leastPerLun = layout.leastSpareBlocksPerLun();
        if (!hasSpare(geometry, goodBlocks, spare, leastPerLun)) {
            throw tooLittleSpare(geometry, goodBlocks, spare, layout);
        }
        int usable = (int) usablePages(geometry, goodBlocks, spare);
        if (usable == 0) {
            throw new SettingException("--ftl-spare " + Values.percent(spare) + " leaves no usable page; lower it");
        }
        return new FtlConfig(
                usable,
                layout,
                gc,
                settings.get(SsdSettings.WEAR_GAP),
                settings.get(SsdSettings.QUEUE_DEPTH),
                settings);
    }

    /** Whether the spare comes to so many blocks for each LUN. */
    public static boolean hasSpare(Geometry geometry, int goodBlocks, double spare, int blocksPerLun) {
        long sparePages = (long) goodBlocks * geometry.pagesPerBlock() - usablePages(geometry, goodBlocks, spare);
        return sparePages >= (long) blocksPerLun * geometry.luns() * geometry.pagesPerBlock();
    }

    /** The blocks that the FTL can use. There are only as many superblocks as the worst LUN has good blocks. */
    public static int goodBlocks(FtlLayout layout, Geometry geometry, Wear wear) {
        return Stripes.goodUnits(geometry, wear, layout.width(geometry)) * layout.width(geometry);
    }

    private static long usablePages(Geometry geometry, int goodBlocks, double spare) {
        return BigDecimal.ONE
                .subtract(BigDecimal.valueOf(spare))
                .multiply(BigDecimal.valueOf((long) goodBlocks * geometry.pagesPerBlock()))
                .longValue();
    }

    private static SettingException tooLittleSpare(Geometry geometry, int goodBlocks, double spare, FtlLayout layout) {
        long leastBlocks = (long) layout.leastSpareBlocksPerLun() * geometry.luns();
        var remedies = new StringBuilder();
        if (leastBlocks < goodBlocks) {
            BigDecimal percent =
                    BigDecimal.valueOf(100L * leastBlocks).divide(BigDecimal.valueOf(goodBlocks), 2, RoundingMode.UP);
            remedies.append("--ftl-spare ")
                    .append(Values.plain(percent.doubleValue()))
                    .append("%, or ");
        }
        if (spare > 0 && goodBlocks > 0) {
            double blocks = leastBlocks / spare * geometry.blocks() / goodBlocks;
            long rows = (long) Math.ceil(blocks / geometry.luns());
            remedies.append("--flash ")
                    .append(Values.size(rows * geometry.luns() * geometry.blockBytes()))
                    .append(" with this --block-size, or ");
        }
        return new SettingException("--ftl-spare " + Values.percent(spare) + " of " + goodBlocks
                + " blocks is too little: each of the " + geometry.luns() + " LUNs needs "
                + layout.leastSpareBlocksPerLun()
                + " spare blocks. The smallest that works is " + remedies + "smaller blocks or fewer LUNs"
                + (layout.handles() > 1 ? ", or fewer --fdp-handles" : "")
                + (layout.reserve() > FtlLayout.USUAL_RESERVE ? ", or a lower --ftl-reserve" : ""));
    }
}
