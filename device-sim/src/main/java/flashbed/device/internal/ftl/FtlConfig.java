package flashbed.device.internal.ftl;

import flashbed.device.Geometry;
import flashbed.device.internal.SsdSettings;
import flashbed.settings.SettingException;
import flashbed.settings.internal.RunSettings;
import flashbed.settings.internal.Values;
import java.math.BigDecimal;
import java.math.RoundingMode;

/** What a conventional SSD is built from. */
public record FtlConfig(int usablePages, FtlGc gc, int choices, int wearGap, int queueDepth, long seed) {
    /** A LUN needs its reserve, and a block's worth of invalid pages for collection to find. */
    private static final int LEAST_SPARE_BLOCKS_PER_LUN = FtlLun.RESERVE_BLOCKS + 1;

    /** @throws SettingException if there is too little spare, with how much would do */
    public static FtlConfig of(RunSettings settings, Geometry geometry, int goodBlocks) {
        if ((long) geometry.blocks() * geometry.pagesPerBlock() >= Integer.MAX_VALUE) {
            throw new SettingException("--ssd ftl maps under 2^31 pages; lower --flash or raise --page-size");
        }
        double spare = settings.get(SsdSettings.FTL_SPARE);
        int goodPages = goodBlocks * geometry.pagesPerBlock();
        int usable = BigDecimal.ONE
                .subtract(BigDecimal.valueOf(spare))
                .multiply(BigDecimal.valueOf(goodPages))
                .intValue();
        int leastBlocks = LEAST_SPARE_BLOCKS_PER_LUN * geometry.luns();
        if (goodPages - usable < (long) leastBlocks * geometry.pagesPerBlock()) {
            throw tooLittleSpare(geometry, goodBlocks, spare, leastBlocks);
        }
        if (usable == 0) {
            throw new SettingException("--ftl-spare " + Values.percent(spare) + " leaves no usable page; lower it");
        }
        FtlGc gc = settings.get(SsdSettings.FTL_GC);
        return new FtlConfig(
                usable,
                gc,
                gc == FtlGc.D_CHOICES ? settings.get(SsdSettings.FTL_CHOICES) : 1,
                settings.get(SsdSettings.WEAR_GAP),
                settings.get(SsdSettings.QUEUE_DEPTH),
                gc.isRandom() ? settings.seed() : 0);
    }

    private static SettingException tooLittleSpare(Geometry geometry, int goodBlocks, double spare, int leastBlocks) {
        var remedies = new StringBuilder();
        if (leastBlocks < goodBlocks) {
            BigDecimal percent =
                    BigDecimal.valueOf(100L * leastBlocks).divide(BigDecimal.valueOf(goodBlocks), 2, RoundingMode.UP);
            remedies.append("--ftl-spare ")
                    .append(Values.plain(percent.doubleValue()))
                    .append("%, or ");
        }
        if (spare > 0) {
            double blocks = leastBlocks / spare * geometry.blocks() / goodBlocks;
            long rows = (long) Math.ceil(blocks / geometry.luns());
            remedies.append("--flash ")
                    .append(Values.size(rows * geometry.luns() * geometry.blockBytes()))
                    .append(" with this --block-size, or ");
        }
        return new SettingException("--ftl-spare " + Values.percent(spare) + " of " + goodBlocks
                + " blocks is too little: each of the " + geometry.luns() + " LUNs needs " + LEAST_SPARE_BLOCKS_PER_LUN
                + " spare blocks. The smallest that works is " + remedies + "smaller blocks or fewer LUNs");
    }
}
