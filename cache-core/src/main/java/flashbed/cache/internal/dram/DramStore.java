package flashbed.cache.internal.dram;

import flashbed.cache.parts.Queues;
import flashbed.cache.policy.EvictionPolicy;
import flashbed.cache.spi.CacheContext;
import flashbed.cache.spi.Item;
import flashbed.cache.spi.Readings;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Objects in DRAM under an eviction policy. An expired one keeps its space until it is met or evicted. */
public final class DramStore {
    private static final int GHOSTS = EvictionPolicy.GHOSTS;
    private static final int WAS_HIT = 1;
    private static final int COPY = 2;

    private final Queues queues = new Queues(GHOSTS + 1);
    private final EvictionPolicy.Evictor evictor;
    private final CacheContext context;
    private long bytes;
    private long objects;
    private long copies;

    public DramStore(EvictionPolicy policy, CacheContext context) {
        this.evictor = policy.open(context.settings(), queues);
        this.context = context;
    }

    /** For what a node holds. Objects come and go only through this store. */
    public Queues queues() {
        return queues;
    }

    /** The node of the key's unexpired object, or {@link Queues#NONE}. */
    public int find(long id) {
        int node = queues.findRequested(id);
        if (node == Queues.NONE) {
            return node;
        }
        if (queues.expirySecond(node) != Item.NEVER && queues.expirySecond(node) <= context.nowSecond()) {
            remove(node);
            return Queues.NONE;
        }
        return queues.queue(node) == GHOSTS ? Queues.NONE : node;
    }

    /** Counts a hit, and describes the object in {@code item}. */
    public void hit(int node, Item item) {
        queues.flags(node, queues.flags(node) | WAS_HIT);
        evictor.onHit(node);
        queues.load(node, item);
    }

    /** Removes the key's object or ghost, and gives the queue in which that was, or {@link Queues#NONE}. */
    public int removeKey(long id) {
        int node = queues.find(id);
        return node == Queues.NONE ? node : remove(node);
    }

    private int remove(int node) {
        int queue = queues.queue(node);
        if (queue != GHOSTS) {
            forget(node);
        }
        queues.remove(node);
        return queue;
    }

    private void forget(int node) {
        bytes -= queues.size(node);
        objects--;
        copies -= isCopy(node) ? 1 : 0;
    }

    public boolean wasHit(int node) {
        return (queues.flags(node) & WAS_HIT) != 0;
    }

    public boolean isCopy(int node) {
        return (queues.flags(node) & COPY) != 0;
    }

    public boolean accepts(int size, long capacityBytes) {
        return evictor.accepts(size, capacityBytes);
    }

    /**
     * @param lastQueue what {@link #removeKey} gave for its key
     * @param isCopy whether it comes from a hit on flash
     */
    public void add(Item item, int lastQueue, boolean isCopy) {
        int queue = evictor.queueFor(lastQueue);
        if (queue < 0 || queue >= GHOSTS) {
            throw new IllegalArgumentException(
                    "The eviction policy chose queue " + queue + ", but objects lie in 0 to " + (GHOSTS - 1));
        }
        bytes += item.size();
        objects++;
        copies += isCopy ? 1 : 0;
        queues.flags(queues.add(queue, item), isCopy ? COPY | WAS_HIT : 0);
    }

    public int victim(long capacityBytes) {
        int node = evictor.victim(capacityBytes);
        if (node == Queues.NONE || queues.queue(node) == GHOSTS) {
            throw new IllegalStateException(
                    "The eviction policy named no object to evict, though there are " + objects);
        }
        return node;
    }

    public void evict(int node, long capacityBytes) {
        forget(node);
        queues.dropBytes(node);
        if (!evictor.remember(node, capacityBytes)) {
            queues.remove(node);
        }
    }

    public long bytes() {
        return bytes;
    }

    /** Expired ones included. */
    public long objects() {
        return objects;
    }

    public long copies() {
        return copies;
    }

    /** How many unexpired objects pass the test. This walks them all. */
    public long count(IntPredicate test) {
        int now = context.nowSecond();
        return IntStream.range(0, GHOSTS)
                .mapToLong(queue -> queues.count(queue, node -> queues.expirySecond(node) > now && test.test(node)))
                .sum();
    }

    public void report(Readings readings) {
        evictor.report(readings);
    }
}
