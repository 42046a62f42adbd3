package flashbed.harness.internal.offline;

import flashbed.cache.parts.DigestMap;
import flashbed.cache.parts.Hashing;
import flashbed.cache.parts.Queues;
import flashbed.cache.spi.CacheContext;
import flashbed.cache.spi.Item;
import flashbed.cache.spi.Metric;
import flashbed.cache.spi.Readings;
import flashbed.common.internal.collect.IndexedHeap;
import flashbed.common.internal.collect.PagedInts;
import flashbed.device.Scheduler;
import flashbed.trace.Op;
import flashbed.trace.internal.RequestBatch;
import flashbed.trace.internal.TraceStream;
import java.util.function.Supplier;

/**
 * Belady's rule, as libCacheSim has it: every object is admitted, and those whose next use is farthest off make room,
 * whatever their size. An object that will be overwritten, deleted or expired before it is read has no next use.
 */
final class Belady implements Offline {
    private static final int NO_USE = 0;

    private final CacheContext context;
    private final long capacityBytes;
    private final Queues objects = new Queues(1);
    private final IndexedHeap farthestFirst = new IndexedHeap();

    /** For each request, the number of the next that uses what it leaves in the cache. */
    private final PagedInts nextUses = new PagedInts(OfflineMemory.MOST_REQUESTS);

    private final PagedInts arrivalSeconds = new PagedInts(OfflineMemory.MOST_REQUESTS);
    private int request = -1;

    Belady(CacheContext context) {
        this.context = context;
        this.capacityBytes = context.dramBytes();
    }

    @Override
    public void foresee(Supplier<TraceStream> trace) {
        var lastRequests = new DigestMap();
        var batch = new RequestBatch();
        int count = 0;
        try (TraceStream stream = trace.get()) {
            while (stream.next(batch)) {
                OfflineMemory.checkCount((long) count + batch.count);
                for (int i = 0; i < batch.count; i++, count++) {
                    int last = (int) lastRequests.put(Hashing.mix(batch.ids[i]), count + 1L) - 1;
                    if (last >= 0 && (batch.ops[i] == Op.GET || batch.ops[i] == Op.REPLACE)) {
                        nextUses.set(last, count);
                    }
                    arrivalSeconds.set(count, (int) (batch.timesNs[i] / Scheduler.NANOS_PER_SECOND));
                }
            }
        }
    }

    @Override
    public void arrives(RequestBatch batch, int index, boolean warmingUp) {
        request++;
    }

    @Override
    public boolean get(Item item) {
        int node = find(item);
        if (node != Queues.NONE) {
            objects.load(node, item);
        }
        return node != Queues.NONE;
    }

    @Override
    public boolean contains(Item item) {
        return find(item) != Queues.NONE;
    }

    private int find(Item item) {
        int node = objects.find(item.id());
        if (node == Queues.NONE) {
            return node;
        }
        if (objects.expirySecond(node) <= context.nowSecond()) {
            remove(node);
            return Queues.NONE;
        }
        rank(node);
        return node;
    }

    @Override
    public boolean put(Item item) {
        delete(item);
        if (item.size() > capacityBytes) {
            return false;
        }
        while (objects.bytes(0) + item.size() > capacityBytes) {
            remove(farthestFirst.first());
        }
        rank(objects.add(0, item));
        return true;
    }

    private void rank(int node) {
        int next = nextUses.get(request);
        boolean isUsed = next != NO_USE && arrivalSeconds.get(next) < objects.expirySecond(node);
        farthestFirst.put(node, isUsed ? -next : Long.MIN_VALUE);
    }

    @Override
    public void delete(Item item) {
        int node = objects.find(item.id());
        if (node != Queues.NONE) {
            remove(node);
        }
    }

    private void remove(int node) {
        farthestFirst.remove(node);
        objects.remove(node);
    }

    @Override
    public void report(Readings readings) {
        readings.add(Metric.DRAM_BYTES, capacityBytes);
        readings.add(
                Metric.OBJECTS,
                readings.isThorough() ? objects.countLive(0, context.nowSecond()) : farthestFirst.size());
    }
}
