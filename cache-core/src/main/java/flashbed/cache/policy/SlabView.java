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

    /** The stream that the placement policy chose for its items. */
    default int stream() {
        return 0;
    }

    /** When it took its first item, by {@link Slabs#nowNs}. */
    default long openedNs() {
        return 0;
    }

    /** When it was sent to flash. */
    default long writtenNs() {
        return 0;
    }

    /** The second of {@link Slabs#nowNs} before which none of its items expires; {@link Integer#MAX_VALUE} if none does. */
    default int nextExpirySecond() {
        return Integer.MAX_VALUE;
    }

    /** The second by which all its items have expired; {@link Integer#MAX_VALUE} if some never do. */
    default int lastExpirySecond() {
        return Integer.MAX_VALUE;
    }
}
