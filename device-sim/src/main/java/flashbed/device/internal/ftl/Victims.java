package flashbed.device.internal.ftl;

/** The full blocks of one LUN, kept in the order that a policy needs. Time is counted in pages written to the LUN. */
interface Victims {
    void add(int block, long time);

    /** The block has just lost one valid page. */
    default void invalidated(int block, long time) {}

    void remove(int block);

    /** The block to collect next, of a set that is not empty. */
    int pick(long time);
}
