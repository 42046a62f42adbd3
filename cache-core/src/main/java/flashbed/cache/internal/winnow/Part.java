package flashbed.cache.internal.winnow;

/** What {@code --winnow-without} can switch off, to show what it contributes. */
enum Part {
    NOTHING,
    /** Objects are judged as they arrive, and none waits in DRAM. */
    QUEUE,
    /** A key that misses counts as never seen before. */
    HISTORY,
    /** Nothing is learned: an object is worth its key's count, less one. */
    FORECAST,
    /** Space on flash costs nothing, so only the price of the write is left. */
    BAR,
    /** Writes keep their price even where that loses to a cache that writes everything. */
    GUARD,
    /** A reclaimed segment loses all its objects. */
    COPIES,
    /** The oldest segment is reclaimed, rather than the cheapest of several. */
    CHOICE,
    /** New objects and copies share their segments. */
    STREAMS
}
