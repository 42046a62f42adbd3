package flashbed.cache.internal.sets;

import flashbed.cache.spi.Metric;
import flashbed.cache.spi.Readings;

/** What a {@link SetStore} counts. */
final class SetCounts {
    long hits;
    long reads;
    long getReads;
    long writes;
    long bloomNegatives;
    long bloomFalsePositives;
    long copiedBytes;
    long droppedBytes;
    long evictions;
    long damagedReads;

    void report(Readings readings, int setBytes, boolean hasFilters) {
        readings.add(Metric.SET_HITS, hits);
        readings.add(Metric.SET_READS, reads);
        readings.add(Metric.SET_WRITES, writes);
        readings.add(Metric.SET_WRITE_BYTES, writes * setBytes);
        readings.add(Metric.FLASH_READS, getReads);
        readings.add(Metric.GC_COPIED_BYTES, copiedBytes);
        readings.add(Metric.GC_DROPPED_BYTES, droppedBytes);
        readings.add(Metric.DAMAGED_READS, damagedReads);
        readings.add(Metric.EVICTIONS, evictions);
        if (hasFilters) {
            readings.add(Metric.BLOOM_NEGATIVES, bloomNegatives);
            readings.add(Metric.BLOOM_FALSE_POSITIVES, bloomFalsePositives);
        }
    }
}
