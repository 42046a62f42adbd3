package flashbed.device;

/**
 * Hears what background work does and why, for {@code --events}. A cause is a word or two, such as {@code low-watermark}.
 * A block, a stream or a count that does not apply is -1.
 */
public interface Events {
    /** Listens to nothing, and costs nothing. */
    Events OFF = new Events() {};

    /** A buffer with {@code liveBytes} of keys and values is sent to flash. */
    default void flush(String cause, int block, int stream, long liveBytes) {}

    /** The cache has reclaimed one victim, and now has {@code freeBlocks}. */
    default void gc(String cause, int block, int stream, long copiedBytes, long droppedBytes, int freeBlocks) {}

    /** The SSD's own GC has reclaimed one victim. */
    default void ftlGc(String cause, int block, int stream, long copiedBytes, int freeBlocks) {}

    default void erase(int block) {}

    /** The blocks that are kept erased, or the watermarks at which GC starts and stops, have changed. */
    default void reserve(String cause, int reserveBlocks, int lowWatermark, int highWatermark) {}
}
