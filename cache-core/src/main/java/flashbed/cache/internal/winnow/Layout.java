package flashbed.cache.internal.winnow;

/**
 * The sizes and settings of one cache.
 *
 * @param largestItem the most bytes of key and value that it stores
 * @param fixedBytes the DRAM of all that does not grow: history, forecast, buffers and the segments' descriptors
 * @param sharedBytes the rest of the DRAM budget, of which the queue has what the index leaves
 * @param writePages how many pages may be on their way to flash before writers wait
 * @param readPages how many pages the sweeper reads at a time; it cannot copy a larger object
 * @param budgetBytesPerSecond infinite without a write budget
 * @param choosesVictims false to reclaim segments in the order in which they were written
 */
record Layout(
        int segmentBytes,
        int itemHeader,
        int largestItem,
        long fixedBytes,
        long sharedBytes,
        int writePages,
        int readPages,
        long tickBytes,
        double writePrice,
        double budgetBytesPerSecond,
        boolean twoStreams,
        boolean choosesVictims,
        Part without) {

    /** The bytes that an object of this size takes on flash. */
    int span(int size) {
        return itemHeader + size;
    }

    /** The index leaves a little to the queue, however small objects are. */
    long indexBytes() {
        return sharedBytes - sharedBytes / 16;
    }
}
