package flashbed.cache.internal.slab;

/**
 * What a slab cache is built from.
 *
 * @param memory how many slabs writers may have in memory
 * @param indexEntries the cap on the index
 * @param reinsertHits a dropped slab's items with this many hits are copied instead; 0 for none
 * @param wearGap see {@code --wear-gap}; 0 where the cache does not level wear
 */
record SlabConfig(
        SlabLayout layout,
        Memory memory,
        long indexEntries,
        int indexEntryBytes,
        int digestBits,
        boolean backgroundFlush,
        boolean backgroundGc,
        boolean evictByKey,
        int reinsertHits,
        int gcJobs,
        long gcBufferBytes,
        long gcPeriodNs,
        int wearGap) {
    /**
     * @param slabs at first
     * @param mostSlabs to which that may rise to give each size class in use its own
     * @param chargesIdle whether slabs that were never needed count as DRAM
     */
    record Memory(int slabs, int mostSlabs, boolean chargesIdle) {}
}
