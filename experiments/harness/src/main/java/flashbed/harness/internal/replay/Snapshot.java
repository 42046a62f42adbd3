package flashbed.harness.internal.replay;

import flashbed.cache.spi.Readings;

/** All counters of a run at one moment. */
record Snapshot(long timeNs, Tally tally, Readings readings) {}
