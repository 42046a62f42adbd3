package flashbed.cache.spi;

/** A cache on flash. flashbed puts the DRAM tier and the admission policy in front of it, and keeps it to the DRAM budget. */
public interface FlashCache extends Cache {
    @Override
    boolean fits(int size);

    @Override
    default boolean contains(Item item) {
        return holds(item.id());
    }

    @Override
    default boolean put(Item item) {
        return put(item, true);
    }

    /** @param fresh false for an object that has been on flash before, whose bytes count as copied rather than admitted */
    boolean put(Item item, boolean fresh);

    /** How much it writes to the SSD at a time. */
    int writeUnitBytes();

    /** Whether the key has a live object here, with no read and no change: what a flag kept with its DRAM copy would say. */
    boolean holds(long id);

    /** Like {@link #prefetch}, for keys of which only {@link #holds} will be asked. */
    default void prefetchHolds(long[] ids, int count) {
        prefetch(ids, 0, count);
    }

    /** The DRAM that the modelled design needs now. */
    long dramBytes();

    /** Gives up objects to need less DRAM, and tells whether it could. */
    default boolean shedDram() {
        return false;
    }

    /** True for a design that runs its own DRAM and admission, and keeps to the budgets itself: it gets no front. */
    default boolean isOwnFront() {
        return false;
    }

    /** Whether a get of this key is sure to neither wait nor read the flash. */
    default boolean answersAtOnce(long id) {
        return false;
    }

    /** Whether a put of this size, or for -1 a delete, is sure not to wait. */
    default boolean storesAtOnce(int size) {
        return false;
    }
}
