package flashbed.cache.internal.zoned;

import flashbed.cache.parts.Residents;
import flashbed.cache.spi.Metric;
import flashbed.cache.spi.Readings;
import flashbed.device.Scheduler;

/** Accounts for the objects that are the latest version of their key, from their arrival until they leave. */
final class Stock {
    /** The expiry of a tombstone: an entry without a value, which hides older versions of its key as if it had expired. */
    static final int TOMBSTONE = 0;

    long admittedBytes;
    long copiedBytes;

    private final Scheduler clock;
    private final Residents residents;
    private long objects;
    private long evictions;
    private long droppedBytes;

    Stock(Scheduler clock) {
        this.clock = clock;
        this.residents = new Residents(clock);
    }

    boolean isUnexpired(int expirySecond) {
        return expirySecond > clock.nowSecond();
    }

    void add(int size, int expirySecond) {
        objects += expirySecond == TOMBSTONE ? 0 : 1;
        residents.add(size, expirySecond);
    }

    /** The object has been overwritten or deleted. */
    void remove(int size, int expirySecond) {
        objects -= expirySecond == TOMBSTONE ? 0 : 1;
        residents.add(-size, expirySecond);
    }

    /** The cache has given the object up. */
    void drop(int size, int expirySecond) {
        evictions += isUnexpired(expirySecond) ? 1 : 0;
        droppedBytes += isUnexpired(expirySecond) ? size : 0;
        remove(size, expirySecond);
    }

    /** Expired ones included. */
    long objects() {
        return objects;
    }

    void report(Readings readings) {
        residents.report(readings);
        readings.add(Metric.ADMITTED_BYTES, admittedBytes);
        readings.add(Metric.GC_COPIED_BYTES, copiedBytes);
        readings.add(Metric.GC_DROPPED_BYTES, droppedBytes);
        readings.add(Metric.EVICTIONS, evictions);
    }
}
