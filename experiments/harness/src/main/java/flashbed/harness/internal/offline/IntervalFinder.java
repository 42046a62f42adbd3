package flashbed.harness.internal.offline;

import flashbed.cache.parts.DigestMap;
import flashbed.cache.parts.Hashing;
import flashbed.cache.spi.Item;
import flashbed.common.internal.collect.PagedInts;
import flashbed.device.Scheduler;
import flashbed.harness.internal.offline.Intervals.Start;
import flashbed.trace.Op;
import flashbed.trace.internal.RequestBatch;

/**
 * Cuts a trace into {@link Intervals}. Which request stored a key's object depends on the cache, so an interval gets
 * the smallest size and the latest expiry of all that may have. Only what lies after the warm-up counts.
 */
final class IntervalFinder {
    private static final Start[] STARTS = Start.values();

    // What is known of a key: of its last request, and of the object that a cache may hold.
    private static final int LAST_REQUEST = 0;
    private static final int LAST_START = 1;
    private static final int LEAST_SIZE = 2;
    private static final int LATEST_EXPIRY = 3;
    /** The latest expiry that can be had without one more miss than the key has had to take so far. */
    private static final int FREE_EXPIRY = 4;

    private static final int INTERVALS = 5;
    private static final int FIELDS = 6;

    private final boolean fills;
    private final DigestMap keyNumbers = new DigestMap();
    private final PagedInts keys = new PagedInts(Integer.MAX_VALUE);
    private final PagedInts owners = new PagedInts(OfflineMemory.MOST_REQUESTS);
    private final PagedInts sizes = new PagedInts(OfflineMemory.MOST_REQUESTS);
    private final PagedInts shapes = new PagedInts(OfflineMemory.MOST_REQUESTS);

    /** Where the fields of the present request's key begin. */
    private int key;

    private int requests;
    private int warmupRequests;
    private int intervals;
    private int hitsWithoutLimits;

    IntervalFinder(boolean fills) {
        this.fills = fills;
    }

    void add(RequestBatch batch, int index, boolean warmingUp) {
        OfflineMemory.checkCount(++requests);
        warmupRequests += warmingUp ? 1 : 0;
        turnTo(batch.ids[index]);
        byte op = batch.ops[index];
        int second = (int) (batch.timesNs[index] / Scheduler.NANOS_PER_SECOND);
        int ttl = batch.ttlSeconds[index];
        int expiry = ttl == 0 ? Item.NEVER : (int) Math.min(Item.NEVER, (long) second + ttl);
        int size = (int) Math.min(Integer.MAX_VALUE, batch.keySizes[index] + batch.valueSizes[index]);
        boolean stores = op == Op.GET ? fills && batch.valueSizes[index] > 0 : op != Op.DELETE;
        boolean mayBeHeld = second < get(LATEST_EXPIRY);

        if (op == Op.DELETE) {
            set(LATEST_EXPIRY, 0);
        } else if (op == Op.SET || !mayBeHeld) {
            if (stores && op != Op.REPLACE) {
                bring(Start.NEW, size, expiry);
            }
        } else {
            if (!warmingUp) {
                endInterval(op == Op.GET);
            }
            if (op == Op.REPLACE) {
                bring(Start.REPLACES, size, expiry);
            } else {
                carryOn(stores, size, expiry);
                renew(op == Op.GET && !warmingUp, second);
            }
        }
    }

    private void turnTo(long id) {
        long number = keyNumbers.get(Hashing.mix(id));
        if (number == DigestMap.ABSENT) {
            number = keyNumbers.size() + 1;
            OfflineMemory.checkCount(number * FIELDS + FIELDS);
            keyNumbers.put(Hashing.mix(id), number);
        }
        key = (int) (number - 1) * FIELDS;
    }

    private void bring(Start start, int size, int expiry) {
        begin(start);
        set(LEAST_SIZE, size);
        set(LATEST_EXPIRY, expiry);
        set(FREE_EXPIRY, expiry);
    }

    private void carryOn(boolean stores, int size, int expiry) {
        begin(stores ? Start.STORES_IF_ABSENT : Start.LEAVES);
        if (stores) {
            set(LEAST_SIZE, Math.min(size, get(LEAST_SIZE)));
            set(LATEST_EXPIRY, Math.max(expiry, get(LATEST_EXPIRY)));
        }
    }

    /** A get renews an object only by missing, so one of the key's gets must miss whenever it would else expire. */
    private void renew(boolean isCountedGet, int second) {
        if (isCountedGet && second < get(FREE_EXPIRY)) {
            hitsWithoutLimits++;
        } else {
            set(FREE_EXPIRY, get(LATEST_EXPIRY));
        }
    }

    @SuppressWarnings("EnumOrdinal")
    private void begin(Start start) {
        set(LAST_REQUEST, requests);
        set(LAST_START, start.ordinal());
    }

    private void endInterval(boolean endsInHit) {
        int from = Math.max(warmupRequests, get(LAST_REQUEST));
        Start start = get(INTERVALS) == 0 ? Start.NEW : STARTS[get(LAST_START)];
        owners.set(intervals, key);
        sizes.set(intervals, get(LEAST_SIZE));
        shapes.set(intervals++, Intervals.shape(requests - from, start, endsInHit));
        set(INTERVALS, get(INTERVALS) + 1);
    }

    private int get(int field) {
        return keys.get(key + field);
    }

    private void set(int field, int value) {
        keys.set(key + field, value);
    }

    int measuredRequests() {
        return requests - warmupRequests;
    }

    boolean hadWarmup() {
        return warmupRequests > 0;
    }

    /** The most hits with any amount of space and writes. */
    int hitsWithoutLimits() {
        return hitsWithoutLimits;
    }

    /** Sorts the intervals by their key. */
    Intervals byKey() {
        int[] places = new int[(int) keyNumbers.size()];
        for (int number = 1; number < places.length; number++) {
            places[number] = places[number - 1] + keys.get((number - 1) * FIELDS + INTERVALS);
        }
        long[] packed = new long[intervals];
        for (int i = 0; i < intervals; i++) {
            packed[places[owners.get(i) / FIELDS]++] = Intervals.pack(sizes.get(i), shapes.get(i));
        }
        return new Intervals(packed);
    }
}
