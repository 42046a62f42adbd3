package flashbed.cache.internal.dram;

import flashbed.cache.parts.Queues;
import flashbed.cache.spi.Cache;
import flashbed.cache.spi.CacheContext;
import flashbed.cache.spi.Item;
import flashbed.cache.spi.Metric;
import flashbed.cache.spi.Readings;

/**
 * S3-FIFO (Yang et al., SOSP 2023). New objects wait in a small queue. Those hit there move on to the main queue; the
 * rest leave only their key in a ghost queue, and go straight to the main queue if they come back. The main queue
 * reinserts an object once for each hit.
 */
final class S3Fifo implements Cache {
    static final int MOST_HITS = 3;

    private static final int SMALL = 0;
    private static final int MAIN = 1;
    private static final int GHOST = 2;

    private final Queues queues = new Queues(3);
    private final CacheContext context;
    private final long capacityBytes;
    private final long smallBytes;
    private final long ghostBytes;
    private final int promotionHits;

    S3Fifo(CacheContext context, double smallShare, double ghostShare, int promotionHits) {
        this.context = context;
        this.capacityBytes = context.dramBytes();
        this.smallBytes = (long) (capacityBytes * smallShare);
        this.ghostBytes = (long) (capacityBytes * ghostShare);
        this.promotionHits = promotionHits;
    }

    @Override
    public boolean get(Item item) {
        int node = findResident(item.id());
        if (node == Queues.NONE) {
            return false;
        }
        queues.mark(node, Math.min(MOST_HITS, queues.mark(node) + 1));
        queues.load(node, item);
        return true;
    }

    @Override
    public boolean contains(Item item) {
        return findResident(item.id()) != Queues.NONE;
    }

    private int findResident(long id) {
        int node = queues.findLive(id, context);
        return node == Queues.NONE || queues.queue(node) == GHOST ? Queues.NONE : node;
    }

    @Override
    public boolean put(Item item) {
        int old = queues.find(item.id());
        int queue = old == Queues.NONE || queues.queue(old) == SMALL ? SMALL : MAIN;
        if (old != Queues.NONE) {
            queues.remove(old);
        }
        if (item.size() >= smallBytes) {
            return false;
        }
        while (queues.bytes(SMALL) + queues.bytes(MAIN) + item.size() > capacityBytes) {
            if (queues.bytes(MAIN) > capacityBytes - smallBytes || queues.bytes(SMALL) == 0) {
                evictFromMain();
            } else {
                evictFromSmall();
            }
        }
        queues.add(queue, item);
        return true;
    }

    private void evictFromSmall() {
        int node = queues.oldest(SMALL);
        for (; node != Queues.NONE && queues.mark(node) >= promotionHits; node = queues.oldest(SMALL)) {
            queues.mark(node, 0);
            queues.move(node, MAIN);
        }
        if (node != Queues.NONE) {
            queues.dropBytes(node);
            queues.move(node, GHOST);
            while (queues.bytes(GHOST) > ghostBytes) {
                queues.remove(queues.oldest(GHOST));
            }
        }
    }

    private void evictFromMain() {
        int node = queues.oldest(MAIN);
        for (; queues.mark(node) > 0; node = queues.oldest(MAIN)) {
            queues.mark(node, queues.mark(node) - 1);
            queues.move(node, MAIN);
        }
        queues.remove(node);
    }

    @Override
    public void delete(Item item) {
        queues.removeKey(item.id());
    }

    @Override
    public void prefetch(long[] ids, int from, int to) {
        queues.prefetch(ids, from, to);
    }

    @Override
    public void report(Readings readings) {
        readings.add(Metric.DRAM_BYTES, capacityBytes);
        if (readings.isThorough()) {
            int now = context.nowSecond();
            readings.add(Metric.OBJECTS, queues.countLive(SMALL, now) + queues.countLive(MAIN, now));
        }
    }
}
