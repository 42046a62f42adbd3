package flashbed.harness.internal.replay;

import flashbed.cache.spi.Readings;

/**
 * All counters of a run at one moment.
 *
 * @param takenNs later than {@code timeNs} if a request was waiting then
 */
record Snapshot(long timeNs, long takenNs, Tally tally, Readings readings) {}
