package flashbed.cache.policy;

import java.util.List;
import java.util.function.Predicate;

/** What a GC policy can do in one round. A slab that it reclaims leaves every {@link Ranking} at once. */
public interface Round {
    /** Whether another block must be reclaimed for waiting writers or to stay over the low watermark, counting those already on their way. */
    boolean needsRoom();

    /** Whether a full memory slab has no block to go to, and no copy in progress will bring one. */
    boolean writersWait();

    /**
     * Whether the round runs because the index is at its limit. Blocks may be plentiful, so only dropping items helps: a
     * {@link #copy} is taken as a {@link #drop}, and a {@link #merge} as a drop of its first slab.
     */
    default boolean indexIsFull() {
        return false;
    }

    /** Whether GC has a buffer for another copy or merge. Asking for one without it is an error. */
    boolean canCopy();

    /** Erases the slab. Its live items are lost. */
    void drop(SlabView slab);

    /** Reads the live items back into memory slabs, then erases the slab. If all of those are open for other classes,
     * a copy would gain nothing, and the slab is dropped instead.
     */
    void copy(SlabView slab);

    /** Like {@link #copy}, but keeps only the items that were read since they were written. */
    void copyRead(SlabView slab);

    /** Like {@link #copy}, but keeps only the items that {@code keeps} accepts. It is asked during this call. */
    default void copyIf(SlabView slab, Predicate<ItemView> keeps) {
        throw new UnsupportedOperationException("Only flashbed's rounds choose among items");
    }

    /** Copies the live items of slabs of one class into one new slab, which they must fit, and erases them. */
    void merge(List<SlabView> slabs);

    /** Counts this round in {@code quick_gc_runs} rather than in {@code normal_gc_runs}. */
    void countAsQuickGc();
}
