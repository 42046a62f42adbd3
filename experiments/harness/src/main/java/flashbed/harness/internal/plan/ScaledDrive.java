package flashbed.harness.internal.plan;

import flashbed.device.Geometry;
import flashbed.settings.SettingException;
import flashbed.settings.internal.Values;

/**
 * The shape of a scaled-down SSD. Its blocks shrink first, since a block for each buffer and watermark then stays the
 * same share of the flash. Where they may shrink no further, the LUNs grow fewer, which keeps an FTL's reserve in
 * proportion. Only after that are there fewer blocks on a LUN.
 */
record ScaledDrive(Geometry full, double share) {
    /** With fewer, the blocks that are open or erased are too large a part of the flash. */
    static final int LEAST_BLOCKS = 40;

    private static final int LEAST_BLOCKS_ON_LUN = 32;

    /** Under this, the number of pages in a block decides how well an FTL collects. */
    private static final int LEAST_FTL_PAGES = 12;

    /** Over this, it hardly matters. */
    private static final int AMPLE_FTL_PAGES = 64;

    /** How many times its share of the flash an FTL's reserve may grow to. */
    private static final double MOST_RESERVE_GROWTH = 1.35;

    /**
     * For a cache that fills blocks in order, and needs this many pages in each.
     *
     * @param keepsLuns whether to have as many LUNs as the blocks allow. Fewer and faster ones give the same bandwidth,
     *     but a copy ends sooner on them, which decides whether GC keeps up
     */
    Geometry forAppends(int leastPages, boolean keepsLuns) {
        int pages = (int) Math.max(leastPages, Math.round(share * full.pagesPerBlock()));
        double most = keepsLuns ? allPages() / pages / LEAST_BLOCKS_ON_LUN : 0;
        return shaped(lunsNear(Math.max(share * rowPages() / pages, most)), pages);
    }

    /**
     * For a cache that overwrites pages at random. Greedy collection gains as if each block had half a page more spare
     * (Desnoyers, SYSTOR 2012), so small blocks flatter it, and the reserve takes spare away, so large ones harm it.
     * Blocks get the size that leaves the full drive's balance of the two.
     *
     * @param reserve the blocks on each LUN that the FTL holds back
     */
    Geometry forOverwrites(double reserve) {
        Geometry luns = lunsNear(share * rowPages() / Math.min(full.pagesPerBlock(), AMPLE_FTL_PAGES));
        double lostAtFull = reserve / full.blocksPerLun() - 0.5 / full.pagesPerBlock();
        double lostPerPage = reserve * luns.luns() / allPages();
        double balanced = (lostAtFull + Math.sqrt(lostAtFull * lostAtFull + 2 * lostPerPage)) / (2 * lostPerPage);
        int least = Math.min(full.pagesPerBlock(), LEAST_FTL_PAGES);
        return shaped(luns, (int) Math.max(least, Math.min(full.pagesPerBlock(), Math.round(balanced))));
    }

    /**
     * For slabs that die in any order on an FTL. What it must copy depends on how many slabs share a block, so a row of
     * blocks, one on each LUN, shrinks just as the slabs do.
     */
    Geometry forSlabsOnFtl(int fullSlabPages, int slabPages) {
        double ofSlab = (double) slabPages / fullSlabPages;
        if (ofSlab > MOST_RESERVE_GROWTH * share || share * rowPages() < 2 * AMPLE_FTL_PAGES) {
            throw new SettingException(
                    "slabs would not share the FTL's blocks as they do at full size, which decides device_wa");
        }
        // On a single LUN, slabs would never be cut into pieces.
        Geometry luns = lunsNear(Math.max(2, Math.min(slabPages / 2.0, ofSlab * rowPages() / AMPLE_FTL_PAGES)));
        return shaped(luns, (int) Math.max(1, Math.round(ofSlab * rowPages() / luns.luns())));
    }

    private double rowPages() {
        return (double) full.luns() * full.pagesPerBlock();
    }

    private double allPages() {
        return share * rowPages() * full.blocksPerLun();
    }

    /** The full drive with its channels, and then its LUNs, halved until there are about this many LUNs. */
    private Geometry lunsNear(double wanted) {
        int channels = full.channels();
        int luns = full.lunsPerChannel();
        while (channels * luns > Math.max(1, 1.4 * wanted)) {
            if (channels > 1) {
                channels /= 2;
            } else {
                luns /= 2;
            }
        }
        return new Geometry(channels, luns, full.blocksPerLun(), full.blockBytes(), full.pageBytes());
    }

    private Geometry shaped(Geometry luns, int pages) {
        int blocksPerLun = (int) Math.round(allPages() / pages / luns.luns());
        int blockBytes = pages * full.pageBytes();
        int least = Math.min(full.blocks(), LEAST_BLOCKS);
        if (blocksPerLun * luns.luns() < least) {
            throw new SettingException(Values.size((long) (allPages() * full.pageBytes())) + " of flash cannot have "
                    + least + " blocks of the " + Values.size(blockBytes) + " that these objects and this SSD need");
        }
        return new Geometry(luns.channels(), luns.lunsPerChannel(), blocksPerLun, blockBytes, full.pageBytes());
    }
}
