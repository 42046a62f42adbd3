package flashbed.cache.policy;

import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;

/** A policy's read-only view of the slab cache. On a conventional SSD, a block here is the place of one slab. */
public interface Slabs {
    /** All blocks that are not bad. */
    int blocks();

    /** The space for items in one slab. */
    int slabBytes();

    int sizeClasses();

    /** How many streams the placement policy has. That policy itself may not ask while it opens. */
    default int streams() {
        return 1;
    }

    /** The time by the trace's clock. */
    default long nowNs() {
        return 0;
    }

    /** Free blocks plus those being erased, the pool not counted: what the watermarks are compared with. */
    int freeBlocks();

    /** The blocks that the copies and merges in progress will gain. */
    int pendingBlocks();

    /** The size of the pool, blocks that flushes have borrowed included. */
    int poolBlocks();

    int lowWatermark();

    int highWatermark();

    /** How many slabs have been written to flash. */
    long written();

    /** How many slabs have been reclaimed and erased. */
    long reclaimed();

    /** How many flushes have taken a block of the pool, because no other was erased. */
    default long borrowed() {
        return 0;
    }

    /** How many times a full slab has found no erased block at all, and so had to wait for GC. */
    default long writerWaits() {
        return 0;
    }

    /** For how long, in all, at least one slab was being copied or erased. */
    long reclaimNs();

    /**
     * Keeps the slabs in a heap by {@code score}. Call it when the policy opens. A slab is scored again only when it
     * changes, so the score must depend on the slab alone.
     */
    default Ranking rank(ToLongFunction<SlabView> score) {
        return rank(1, slab -> 0, score);
    }

    /** Like {@link #rank(ToLongFunction)}, with a heap for each group from 0 to {@code groups - 1}. */
    Ranking rank(int groups, ToIntFunction<SlabView> group, ToLongFunction<SlabView> score);

    /**
     * Keeps a hit bit for each item, which {@link SlabView#readBytes} and {@link Round#copyRead} need, and charges it as
     * DRAM. Call it when the policy opens.
     */
    void trackHits();

    /**
     * Keeps each item's age and how often it was overwritten and copied, for {@link ItemView}, and charges 4 bytes of DRAM
     * an item. Call it when the policy opens.
     */
    default void trackHistory() {}

    /** The slabs in the order in which they were written. */
    Ranking oldest();

    /** The slabs by their last read or write. Call it when the policy opens. */
    Ranking leastRecentlyUsed();
}
