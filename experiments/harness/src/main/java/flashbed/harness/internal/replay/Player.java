package flashbed.harness.internal.replay;

import flashbed.cache.parts.DigestMap;
import flashbed.cache.spi.Cache;
import flashbed.cache.spi.Item;
import flashbed.device.internal.time.VirtualClock;
import flashbed.trace.Op;
import flashbed.trace.internal.RequestBatch;
import org.jspecify.annotations.Nullable;

/** What a request means: the hot loop of a replay. */
final class Player {

    final Tally tally = new Tally();
    final Latencies getLatencies = new Latencies();
    final Latencies setLatencies = new Latencies();

    private final Cache cache;
    private final VirtualClock clock;
    private final Item item;
    private final boolean fills;
    private final @Nullable Verifier verifier;

    Player(Cache cache, VirtualClock clock, boolean withBytes, boolean fills, boolean verifies) {
        this.cache = cache;
        this.clock = clock;
        this.item = new Item(withBytes);
        this.fills = fills;
        this.verifier = verifies ? new Verifier() : null;
    }

    /** When a request arrives: every wait so far has shifted the rest of the trace. */
    long arrivalNs(RequestBatch batch, int index) {
        return batch.timesNs[index] + tally.stallNs;
    }

    /** Plays requests from {@code from} until {@code to} or the first that arrives at {@code endNs}, and gives that one. */
    int play(RequestBatch batch, int from, int to, long endNs) {
        int next = from;
        while (next < to) {
            int end = Math.min(to, next + DigestMap.TOUCHED_AT_ONCE);
            cache.prefetch(batch.ids, next, end);
            next = playPrefetched(batch, next, end, endNs);
            if (next < end) {
                break;
            }
        }
        return next;
    }

    private int playPrefetched(RequestBatch batch, int from, int to, long endNs) {
        for (int i = from; i < to; i++) {
            long arrivalNs = arrivalNs(batch, i);
            if (arrivalNs >= endNs) {
                return i;
            }
            clock.sleepUntil(arrivalNs);
            item.key(batch.ids[i], batch.keySizes[i]);
            long size = batch.keySizes[i] + batch.valueSizes[i];
            byte op = batch.ops[i];
            if (op == Op.GET ? !get(size, arrivalNs) && fills && batch.valueSizes[i] > 0 : write(op)) {
                store(size, batch.ttlSeconds[i]);
            }
            tally.stallNs += clock.nowNs() - arrivalNs;
        }
        return to;
    }

    private boolean get(long size, long arrivalNs) {
        boolean hit = cache.get(item);
        getLatencies.record(Math.max(item.readyNs(), clock.nowNs()) - arrivalNs);
        tally.gets++;
        tally.getBytes += size;
        if (hit) {
            tally.hits++;
            tally.hitBytes += size;
            if (verifier != null && !verifier.isLatest(item, (int) (arrivalNs / 1_000_000_000L))) {
                tally.wrongValues++;
            }
        }
        return hit;
    }

    /** Counts a request that is not a get, and tells whether it stores. */
    private boolean write(byte op) {
        if (op == Op.DELETE) {
            tally.deletes++;
            remove();
            return false;
        }
        tally.sets++;
        return op == Op.SET || cache.contains(item) == (op == Op.REPLACE);
    }

    private void store(long size, int ttlSeconds) {
        item.key(item.id(), item.keySize());
        long startNs = clock.nowNs();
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
        setLatencies.record(Math.max(item.readyNs(), clock.nowNs()) - startNs);
    }

    private void remove() {
        cache.delete(item);
        if (verifier != null) {
            verifier.removed(item.id());
        }
    }
}
