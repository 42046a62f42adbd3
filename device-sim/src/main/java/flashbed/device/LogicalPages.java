package flashbed.device;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * An SSD with an FTL: an array of pages that can be rewritten in place, under which the SSD collects its own garbage. On
 * {@code --ssd fdp}, a write's placement handle keeps it apart on the NAND from writes with other handles.
 */
public interface LogicalPages extends Ssd {
    int pages();

    /** How many placement handles there are: 1 without FDP. */
    int handles();

    /**
     * Queues a write. What the pages held before is gone even if it fails, which takes a worn-out drive.
     *
     * @param handle one that the SSD does not have counts as 0
     * @return false if it failed at once, in which case no completion follows
     */
    boolean write(int firstPage, int pages, int handle, @Nullable ByteBuffer source, Completion completion, int token);

    /** Writes with handle 0. */
    default boolean write(int firstPage, int pages, @Nullable ByteBuffer source, Completion completion, int token) {
        return write(firstPage, pages, 0, source, completion, token);
    }

    /** A page that holds nothing costs no time, and reads as zeros. */
    long read(int firstPage, int pages, @Nullable ByteBuffer target);

    /** Queues a read for background work. False, and no completion follows, if none of the pages holds anything. */
    boolean fetch(int firstPage, int pages, @Nullable ByteBuffer target, Completion completion, int token);

    /** Tells the SSD that the pages hold nothing, so that it does not copy them. */
    void trim(int firstPage, int pages);

    /** Whether the page has been written, and not trimmed since. */
    boolean holds(int page);

    /** Whether blocks have worn out, so that the host should {@link #retire} pages to keep the same share spare. */
    boolean mustShrink();

    /** Trims pages that the host will never write again. */
    void retire(int firstPage, int pages);

    /** The usual size of a segment on this SSD: an erase block, unless a small flash has made blocks small. */
    int usualSegmentPages();

    /**
     * Divides the pages from {@code firstPage} on into {@code count} segments. Stream {@code s} writes with handle
     * {@code firstHandle + s}, or with the last if there are too few.
     */
    Segments segments(int firstPage, int count, int pagesPerSegment, int firstHandle);
}
