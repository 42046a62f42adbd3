package flashbed.cache.internal.dram;

import flashbed.cache.parts.Queues;
import flashbed.cache.policy.EvictionPolicy;
import flashbed.cache.spi.Cache;
import flashbed.cache.spi.CacheContext;
import flashbed.cache.spi.Item;
import flashbed.cache.spi.Metric;
import flashbed.cache.spi.Readings;

/** A cache in DRAM alone, which charges nothing for an object but its size, as libCacheSim does. */
final class DramCache implements Cache {
    private final DramStore store;
    private final Queues queues;
    private final CacheContext context;
    private final long capacityBytes;
    private long evictions;

    DramCache(EvictionPolicy policy, CacheContext context) {
        this.capacityBytes = context.dramBytes();
        this.store = new DramStore(policy, context);
        this.queues = store.queues();
        this.context = context;
    }

    @Override
    public boolean get(Item item) {
        int node = store.find(item.id());
        if (node != Queues.NONE) {
            store.hit(node, item);
        }
        return node != Queues.NONE;
    }

    @Override
    public boolean contains(Item item) {
        return store.find(item.id()) != Queues.NONE;
    }

    @Override
    public boolean put(Item item) {
        int lastQueue = store.removeKey(item.id());
        if (!store.accepts(item.size(), capacityBytes)) {
            return false;
        }
        while (store.bytes() + item.size() > capacityBytes) {
            int victim = store.victim(capacityBytes);
            evictions += queues.expirySecond(victim) > context.nowSecond() ? 1 : 0;
            store.evict(victim, capacityBytes);
        }
        store.add(item, lastQueue, false);
        return true;
    }

    @Override
    public void delete(Item item) {
        store.removeKey(item.id());
    }

    @Override
    public void prefetch(long[] ids, int from, int to) {
        queues.prefetch(ids, from, to);
    }

    @Override
    public void report(Readings readings) {
        readings.add(Metric.DRAM_BYTES, capacityBytes);
        readings.add(Metric.OBJECTS, readings.isThorough() ? store.count(node -> true) : store.objects());
        readings.add(Metric.EVICTIONS, evictions);
        readings.add(Metric.STORED_BYTES, store.bytes());
        store.report(readings);
    }
}
