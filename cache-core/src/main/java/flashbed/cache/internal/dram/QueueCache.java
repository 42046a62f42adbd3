package flashbed.cache.internal.dram;

import flashbed.cache.parts.Queues;
import flashbed.cache.spi.Cache;
import flashbed.cache.spi.CacheContext;
import flashbed.cache.spi.Item;
import flashbed.cache.spi.Metric;
import flashbed.cache.spi.Readings;

/** FIFO, or LRU if a hit makes the object the newest. An expired object keeps its space until it is met or evicted. */
final class QueueCache implements Cache {
    private final Queues queue = new Queues(1);
    private final CacheContext context;
    private final long capacityBytes;
    private final boolean promotes;

    QueueCache(CacheContext context, boolean promotes) {
        this.context = context;
        this.capacityBytes = context.dramBytes();
        this.promotes = promotes;
    }

    @Override
    public boolean get(Item item) {
        int node = queue.findLive(item.id(), context);
        if (node == Queues.NONE) {
            return false;
        }
        if (promotes) {
            queue.move(node, 0);
        }
        queue.load(node, item);
        return true;
    }

    @Override
    public boolean contains(Item item) {
        return queue.findLive(item.id(), context) != Queues.NONE;
    }

    @Override
    public boolean put(Item item) {
        delete(item);
        if (item.size() > capacityBytes) {
            return false;
        }
        while (queue.bytes(0) + item.size() > capacityBytes) {
            queue.remove(queue.oldest(0));
        }
        queue.add(0, item);
        return true;
    }

    @Override
    public void delete(Item item) {
        queue.removeKey(item.id());
    }

    @Override
    public void prefetch(long[] ids, int from, int to) {
        queue.prefetch(ids, from, to);
    }

    @Override
    public void report(Readings readings) {
        readings.add(Metric.DRAM_BYTES, capacityBytes);
        readings.add(Metric.OBJECTS, readings.isThorough() ? queue.countLive(0, context.nowSecond()) : queue.marked(0));
    }
}
