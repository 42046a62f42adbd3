package flashbed.cache.parts;

import flashbed.cache.spi.Metric;
import flashbed.cache.spi.Readings;
import flashbed.device.Scheduler;

/** The key and value bytes of live objects on flash, summed over time. */
public final class LiveBytes {
    private final Scheduler clock;
    private long bytes;
    private long sinceNs;
    private double byteNanos;

    public LiveBytes(Scheduler clock) {
        this.clock = clock;
    }

    public void add(long change) {
        add(change, clock.traceNs());
    }

    /** A change that happened at {@code nowNs}, no earlier than the last. */
    public void add(long change, long nowNs) {
        byteNanos += (double) bytes * (double) (nowNs - sinceNs);
        sinceNs = nowNs;
        bytes += change;
    }

    public void report(Readings readings) {
        double sum = byteNanos + (double) bytes * (double) (clock.traceNs() - sinceNs);
        readings.add(Metric.LIVE_BYTE_SECONDS, sum / 1e9);
        readings.add(Metric.STORED_BYTES, bytes);
    }
}
