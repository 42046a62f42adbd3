package flashbed.cache.policy;

/** A slab on flash. Bytes are the space that items take in it, headers and slot padding included. */
public interface SlabView {
    int sizeClass();

    /** The space of items that have not been replaced or deleted, and have not expired. */
    int liveBytes();

    /** The space that its items would take if all slots were live. It is under a slab by the tail that fits no slot. */
    int capacityBytes();

    /** From 0 when it is wholly dead to 1 when copying it would gain nothing. */
    default double liveShare() {
        return (double) liveBytes() / capacityBytes();
    }

    /** The space of live items that were read since they were written. Needs {@link Slabs#trackHits}. */
    int readBytes();

    /** The value of {@link Slabs#written} when this slab was written, so a lower one is older. */
    long sequence();
}
