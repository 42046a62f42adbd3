package flashbed.device.internal;

import flashbed.device.Geometry;
import flashbed.device.internal.ftl.FtlConfig;
import flashbed.device.internal.ftl.FtlLayout;
import flashbed.settings.SettingException;
import flashbed.settings.Settings;
import flashbed.settings.internal.Values;
import java.util.function.LongPredicate;

/**
 * Works out the SSD's geometry: as many whole blocks on each LUN as fit into {@code --flash}. Where the usual blocks are
 * too few for the cache or the FTL, and the user has not chosen their size, they are halved until there are enough. The
 * LUNs stay, so that a small drive is no slower than a large one.
 */
public final class Shapes {
    private static final int MAX_BLOCKS = 1 << 28;
    /** Under this, blocks small enough to work would be unlike any NAND. */
    private static final long LEAST_FITTED_FLASH = 4 << 20;

    private final Settings settings;
    private final long flash;
    private final int channels;
    private final int luns;
    private final long page;

    public Shapes(Settings settings) {
        this.settings = settings;
        this.flash = settings.get(SsdSettings.FLASH);
        boolean large = flash >= 16L << 30;
        this.channels = settings.get(SsdSettings.CHANNELS, large ? 8 : 4);
        this.luns = settings.get(SsdSettings.LUNS, large ? 8 : 2);
        this.page = settings.get(SsdSettings.PAGE_SIZE);
    }

    /** The size of a block before any halving. */
    public long usualBlock() {
        return Math.max(page, Math.min(8 << 20, Math.max(128 << 10, Long.highestOneBit(flash / 1024))));
    }

    /** For a host that erases blocks or zones itself, and needs at least this many good blocks. */
    public Geometry withBlocks(long leastBlocks) {
        return checked(halvedUntil(block -> rows(block) >= leastRows(leastBlocks)), leastBlocks);
    }

    /**
     * For an FTL. Halved blocks leave it a spare block on each LUN beyond its least, so that the reserve does not decide
     * its write amplification. A spare under the usual one never makes blocks smaller than the usual one would.
     */
    public Geometry withFtl(FtlLayout layout) {
        double spare = Math.max(settings.get(SsdSettings.FTL_SPARE), SsdSettings.USUAL_SPARE);
        int least = layout.leastSpareBlocksPerLun();
        boolean usualWorks = hasSpare(usualBlock(), layout, spare, least);
        return checked(halvedUntil(block -> usualWorks || hasSpare(block, layout, spare, least + 1)), 1);
    }

    private boolean hasSpare(long block, FtlLayout layout, double spare, int blocksPerLun) {
        if (rows(block) == 0 || flash / block > MAX_BLOCKS) {
            return rows(block) > 0;
        }
        Geometry geometry = geometry(block);
        int good = settings.get(SsdSettings.BAD_BLOCKS) == 0
                ? geometry.blocks()
                : FtlConfig.goodBlocks(layout, geometry, SsdSettings.wear(settings, geometry));
        return FtlConfig.hasSpare(geometry, good, spare, blocksPerLun);
    }

    private long halvedUntil(LongPredicate enough) {
        long block = usualBlock();
        while (flash >= LEAST_FITTED_FLASH && block > page && !enough.test(block)) {
            block /= 2;
        }
        return block;
    }

    private long rows(long block) {
        return flash / (block * channels * luns);
    }

    private long leastRows(long leastBlocks) {
        return (long) Math.ceil((double) leastBlocks / (1 - settings.get(SsdSettings.BAD_BLOCKS)) / (channels * luns));
    }

    private Geometry checked(long fitted, long leastBlocks) {
        long block = settings.get(SsdSettings.BLOCK_SIZE, fitted);
        if (block % page != 0) {
            throw new SettingException("--block-size " + Values.size(block) + " is not a whole number of pages of "
                    + Values.size(page) + "; the next that is, is " + Values.size((block / page + 1) * page));
        }
        if (rows(block) < leastRows(leastBlocks)) {
            throw new SettingException("--flash " + Values.size(flash) + " is too small for " + channels
                    + " channels of " + luns + " LUNs with blocks of " + Values.size(block)
                    + "; the smallest that works is --flash "
                    + Values.size(leastRows(leastBlocks) * block * channels * luns)
                    + ", or lower --block-size, --channels or --luns");
        }
        if (flash / block > MAX_BLOCKS) {
            throw new SettingException("--flash " + Values.size(flash) + " makes more than " + MAX_BLOCKS
                    + " blocks; use --block-size " + Values.size(Long.highestOneBit(flash / MAX_BLOCKS) * 2)
                    + " or more");
        }
        return geometry(block);
    }

    private Geometry geometry(long block) {
        return new Geometry(channels, luns, (int) rows(block), (int) block, (int) page);
    }
}
