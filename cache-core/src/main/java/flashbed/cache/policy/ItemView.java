package flashbed.cache.policy;

/**
 * An item that is about to be written, or that GC has found in a victim. It is valid only during the call that it is
 * given to. For a new item, what lies in the past is that of the version that it replaces.
 */
public interface ItemView {
    /** The {@link #stream} of a new item whose key has no version in the cache. */
    int NO_STREAM = -1;

    long id();

    /** Key plus value, in bytes. */
    int size();

    /** The whole seconds until it expires, or {@link Integer#MAX_VALUE} if it does not. */
    int secondsToLive();

    /** The stream in which it has been until now. */
    int stream();

    /** Its hits since it was last written or copied, as far as they are counted. Needs {@link Slabs#trackHits}. */
    int hits();

    /** How many slabs have been written since a request wrote it. Needs {@link Slabs#trackHistory}. */
    long age();

    /** How often its key has been overwritten while in the cache, up to 15. Needs {@link Slabs#trackHistory}. */
    int overwrites();

    /** How often GC has copied it, up to 15. Needs {@link Slabs#trackHistory}. */
    int copies();
}
