package flashbed.device;

/**
 * What every face of the SSD has: {@link OpenChannel}, {@link Zones}, {@link LogicalPages} and {@link Segments}. Only
 * flashbed implements them. All follow the same conventions:
 *
 * <ul>
 *   <li>A {@code read} is for a request. It goes ahead of queued work, and gives the time at which it ends, or {@link
 *       #FAILED}. It may wait, as for a place within {@code --queue-depth}, so a background step must not call it.
 *   <li>Every other command is queued without waiting, and tells its {@link Completion} when it has ended. A write
 *       counts, and can be read, from the moment that it is queued.
 *   <li>A buffer's remaining bytes are exactly the pages to move. It is null unless the device {@link #keepsBytes}, and
 *       belongs to the SSD until its command has ended.
 *   <li>A broken rule throws {@link IllegalStateException}, naming the address and the rule.
 * </ul>
 */
public interface Ssd {
    /** What a read gives instead of a time if the device failed, or if the pages were erased while the read waited. */
    long FAILED = -1;

    /** The NAND underneath. */
    Geometry geometry();

    default int pageBytes() {
        return geometry().pageBytes();
    }

    /** Whether reads return what was written. On {@code --device sim} they do not. */
    boolean keepsBytes();

    /** All that the NAND has been programmed with so far, the SSD's own copies and padding included. */
    long nandWriteBytes();

    /**
     * Waits as a read would for a place in the queue, and tells whether it had to. A cache whose background work moves
     * items can call this first, and look the key up again after a wait.
     */
    boolean awaitReadRoom();

    /** Waits until fewer than {@code --queue-depth} writes are queued, and tells whether it had to. */
    boolean awaitWriteRoom();
}
