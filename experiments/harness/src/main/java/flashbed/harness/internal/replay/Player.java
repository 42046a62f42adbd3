package flashbed.harness.internal.replay;

import flashbed.cache.parts.DigestMap;
import flashbed.cache.spi.Cache;
import flashbed.cache.spi.Item;
import flashbed.device.internal.time.VirtualClock;
import flashbed.harness.internal.offline.Offline;
import flashbed.trace.Op;
import flashbed.trace.internal.RequestBatch;
import org.jspecify.annotations.Nullable;

/**
 * What a request means: the hot loop of a replay. A request arrives at its time in the trace, takes its turn after those
 * before it, and its latency runs from that arrival.
 */
class Player {
    /** @param withBytes whether the device keeps bytes, which must then be made up */
    record Manner(boolean withBytes, boolean fills, boolean verifies) {}

    private static final int INTS_PER_LINE = 16;

    final Tally tally = new Tally();
    final RunLatencies latencies;
    final VirtualClock clock;
    final Item item;
    boolean warmingUp;

    private final Cache cache;
    private final @Nullable Offline offline;
    private final boolean fills;
    private final @Nullable Verifier verifier;

    @SuppressWarnings("UnusedVariable") // Keeps the compiler from removing the loads of touch().
    private int touched;

    Player(Cache cache, VirtualClock clock, RunLatencies latencies, Manner manner) {
        this.cache = cache;
        this.offline = cache instanceof Offline shown ? shown : null;
        this.clock = clock;
        this.latencies = latencies;
        this.item = new Item(manner.withBytes());
        this.fills = manner.fills();
        this.verifier = manner.verifies() ? new Verifier() : null;
    }

    /** Plays requests {@code from} to {@code to}. */
    final void play(RequestBatch batch, int from, int to) {
        for (int next = from; next < to; next += DigestMap.TOUCHED_AT_ONCE) {
            int end = Math.min(to, next + DigestMap.TOUCHED_AT_ONCE);
            touch(batch, next, end);
            cache.prefetch(batch.ids, next, end);
            if (offline == null) {
                playPrefetched(batch, next, end);
            } else {
                playShown(offline, batch, next, end);
            }
        }
    }

    /** These come from the decoder's core, and are read too seldom for the processor to fetch them ahead by itself. */
    private void touch(RequestBatch batch, int from, int to) {
        int sum = 0;
        for (int i = from; i < to; i += INTS_PER_LINE) {
            sum += batch.ttlSeconds[i] + batch.ops[i] + batch.keySizes[i];
        }
        touched = sum;
    }

    private void playShown(Offline shown, RequestBatch batch, int from, int to) {
        for (int i = from; i < to; i++) {
            shown.arrives(batch, i, warmingUp);
            playPrefetched(batch, i, i + 1);
        }
    }

    void playPrefetched(RequestBatch batch, int from, int to) {
        for (int i = from; i < to; i++) {
            long arrivalNs = batch.timesNs[i];
            long turnNs = clock.arrive(arrivalNs);
            item.key(batch.ids[i], batch.keySizes[i]);
            long size = batch.keySizes[i] + batch.valueSizes[i];
            byte op = batch.ops[i];
            boolean stores;
            if (op == Op.GET) {
                stores = !get(size) && fills && batch.valueSizes[i] > 0;
                latencies.recordGet(item.readyNs() != 0, answeredNs() - arrivalNs);
            } else {
                stores = write(op);
            }
            if (stores) {
                store(size, batch.ttlSeconds[i]);
                latencies.recordSet(answeredNs() - arrivalNs);
            }
            countWaits(arrivalNs, turnNs);
        }
    }

    /** Records any latency that is still open, because a count is about to be taken. */
    void settle() {}

    /** How many volumes the cache has been told apart. */
    int volumes() {
        return 0;
    }

    final long answeredNs() {
        return Math.max(item.readyNs(), clock.nowNs());
    }

    final void countWaits(long arrivalNs, long turnNs) {
        if (clock.nowNs() != arrivalNs) {
            tally.stallNs += clock.nowNs() - turnNs;
            tally.delayed += turnNs > arrivalNs ? 1 : 0;
        }
    }

    final boolean get(long size) {
        boolean hit = cache.get(item);
        tally.gets++;
        tally.getBytes += size;
        if (hit) {
            tally.hits++;
            tally.hitBytes += size;
            if (verifier != null && !verifier.isLatest(item, clock.nowSecond())) {
                tally.wrongValues++;
            }
        }
        return hit;
    }

    /** Counts a request that is not a get, and tells whether it stores. */
    final boolean write(byte op) {
        if (op == Op.DELETE) {
            tally.deletes++;
            remove();
            return false;
        }
        tally.sets++;
        return op == Op.SET || cache.contains(item) == (op == Op.REPLACE);
    }

    final void store(long size, int ttlSeconds) {
        item.key(item.id(), item.keySize());
        long version = ++tally.inserts;
        tally.insertedBytes += size;
        boolean stored = size <= Integer.MAX_VALUE && cache.fits((int) size);
        if (stored) {
            item.object(
                    (int) size,
                    ttlSeconds == 0 ? Item.NEVER : (int) Math.min(Item.NEVER, (long) clock.nowSecond() + ttlSeconds));
            if (item.carriesBytes()) {
                Payloads.fill(item, version);
            }
            if (verifier != null) {
                verifier.written(item, version);
            }
            stored = cache.put(item);
        }
        if (!stored) {
            tally.rejected++;
            tally.rejectedBytes += size;
            remove();
        }
    }

    private void remove() {
        cache.delete(item);
        if (verifier != null) {
            verifier.removed(item.id());
        }
    }
}
