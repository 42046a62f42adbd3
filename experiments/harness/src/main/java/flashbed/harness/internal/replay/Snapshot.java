package flashbed.harness.internal.replay;

import flashbed.cache.spi.Readings;

/**
 * All counters of a run at one moment.
 *
 * @param takenNs the trace's clock as the cache saw it, which is before {@code timeNs} if requests were backed up
 * @param ftlFreePages NaN without an FTL, like {@code ftlDeadPages}
 */
record Snapshot(long timeNs, long takenNs, Tally tally, Readings readings, double ftlFreePages, double ftlDeadPages) {}
