package flashbed.cache.spi;

/** A figure that a layer reports. Its column in the results is its name in lower case; docs/metrics.md defines each. */
public enum Metric {
    ADMITTED_BYTES,
    HOST_WRITE_BYTES,
    NAND_WRITE_BYTES,
    NAND_READ_BYTES,
    ERASES,
    QUICK_GC_RUNS,
    NORMAL_GC_RUNS,
    GC_COPIED_BYTES,
    GC_DROPPED_BYTES,
    FTL_COPIED_BYTES,
    FLASH_READS,
    FLUSHED_SLABS,
    PARTIAL_SLABS,
    RECLAIMED_SLABS,
    FORCED_DROPS,
    INDEX_DROPPED_SLABS,
    LEVELLED_SLABS,
    NOT_ADMITTED,
    DAMAGED_READS,
    FAILED_WRITES,
    DRAM_HITS,
    LOG_HITS,
    SET_HITS,
    LOG_WRITE_BYTES,
    SET_WRITE_BYTES,
    SET_READS,
    SET_WRITES,
    BLOOM_NEGATIVES,
    BLOOM_FALSE_POSITIVES,
    /** Live bytes on flash, summed over time in seconds. */
    LIVE_BYTE_SECONDS,

    OBJECTS(true),
    DRAM_BYTES(true),
    FREE_BLOCKS(true),
    OPS_BLOCKS(true),
    LOW_WATERMARK(true),
    HIGH_WATERMARK(true),
    RETIRED_BLOCKS(true),
    /** Unexpired objects that were lost for room. */
    EVICTIONS,
    /** The key and value bytes that are held. */
    STORED_BYTES(true);

    private final boolean gauge;

    Metric() {
        this(false);
    }

    Metric(boolean gauge) {
        this.gauge = gauge;
    }

    /** Whether this is a present level, rather than a count since the start. */
    public boolean isGauge() {
        return gauge;
    }
}
