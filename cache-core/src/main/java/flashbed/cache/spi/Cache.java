package flashbed.cache.spi;

/** A cache as a replay drives it. It may lose any object, but never shows one that was replaced, deleted or expired. */
public interface Cache {
    /** Looks up the item's key, and on a hit describes the stored object with {@link Item#object}. */
    boolean get(Item item);

    /** Whether a get would hit, without counting as a use of the object. */
    boolean contains(Item item);

    /** Stores the item. False if it can never fit; its older version is gone either way. */
    boolean put(Item item);

    void delete(Item item);

    /** False if no object of this size can be stored, which saves the caller making its bytes. */
    default boolean fits(int size) {
        return true;
    }

    /** Adds the cache's own figures. This must change nothing that later requests can see. */
    void report(Readings readings);

    /** A hint that these keys come next. Touching their index slots together lets the memory misses overlap. */
    default void prefetch(long[] ids, int from, int to) {}
}
