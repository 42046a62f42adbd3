package flashbed.harness.internal.plan;

import flashbed.device.Geometry;
import flashbed.settings.SettingException;
import flashbed.settings.internal.Values;

/**
 * The shape of a scaled-down SSD. Its blocks shrink first, since a block for each buffer and watermark then stays the
 * same share of the flash. Where they may shrink no further, the LUNs grow fewer, which keeps an FTL's reserve in
 * proportion. Only after that are there fewer blocks on a LUN.
 *
 * @param leastPages the fewest pages that a block may have
 * @param ftlReserve the blocks on each LUN that the FTL holds back, if the cache overwrites pages at random; else 0
 */
record ScaledDrive(Geometry full, double share, int leastPages, double ftlReserve) {
    /** With fewer, the blocks that are open or erased are too large a part of the flash. */
    private static final int LEAST_BLOCKS = 40;

    /** Under this, the number of pages in a block decides how well an FTL collects. */
    private static final int LEAST_FTL_PAGES = 12;

    /** Over this, it hardly matters. */
    private static final int AMPLE_FTL_PAGES = 64;

    Geometry geometry() {
        double allPages = share * full.blocks() * full.pagesPerBlock();
        int floor = Math.min(full.pagesPerBlock(), Math.max(leastPages, ftlReserve > 0 ? AMPLE_FTL_PAGES : 1));
        int pages = (int) Math.max(floor, Math.round(share * full.pagesPerBlock()));
        double wantedLuns = share * full.luns() * full.pagesPerBlock() / pages;
        int channels = full.channels();
        int luns = full.lunsPerChannel();
        while (channels * luns > Math.max(1, 1.4 * wantedLuns)) {
            if (channels > 1) {
                channels /= 2;
            } else {
                luns /= 2;
            }
        }
        if (ftlReserve > 0) {
            pages = balancedPages(channels * luns, allPages);
        }
        int blocksPerLun = (int) Math.round(allPages / pages / (channels * luns));
        int least = Math.min(full.pagesPerBlock(), Math.max(leastPages, ftlReserve > 0 ? LEAST_FTL_PAGES : 1));
        if (pages < least || blocksPerLun * channels * luns < Math.min(full.blocks(), LEAST_BLOCKS)) {
            throw tooSmall(Math.max(pages, least));
        }
        return new Geometry(channels, luns, blocksPerLun, pages * full.pageBytes(), full.pageBytes());
    }

    /**
     * Greedy collection gains as if each block had half a page more spare (Desnoyers, SYSTOR 2012), so small blocks
     * flatter it, and the reserve takes spare away, so large ones harm it. This size leaves the full drive's balance.
     */
    private int balancedPages(int luns, double allPages) {
        double lostAtFull = ftlReserve / full.blocksPerLun() - 0.5 / full.pagesPerBlock();
        double lostPerPage = ftlReserve * luns / allPages;
        double pages = (lostAtFull + Math.sqrt(lostAtFull * lostAtFull + 2 * lostPerPage)) / (2 * lostPerPage);
        return (int) Math.max(1, Math.min(full.pagesPerBlock(), Math.round(pages)));
    }

    private SettingException tooSmall(int pages) {
        long blockBytes = (long) pages * full.pageBytes();
        double enough = Math.min(1, (LEAST_BLOCKS + 1.0) * (double) blockBytes / (double) full.rawBytes());
        return Scale.tooSmall(
                share,
                Values.size((long) (share * (double) full.rawBytes())) + " of flash cannot have " + LEAST_BLOCKS
                        + " blocks of the " + Values.size(blockBytes) + " that these objects and this SSD need",
                enough);
    }
}
