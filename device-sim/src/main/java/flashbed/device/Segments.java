package flashbed.device;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Equal pieces of flash that are appended to and erased whole, on any kind of SSD: a segment is an erase block, a zone or
 * a run of logical pages. A log-structured cache that is written on these runs on every {@code --ssd}.
 *
 * <p>A segment is erased, taken, being erased, or retired for good. A stream is a number from 0 for data that is likely
 * to die together; on FDP it selects the placement handle.
 */
public interface Segments extends Ssd {
    /** Told when a segment has been erased, or retired instead; perhaps from inside {@link #erase}. It must not wait. */
    @FunctionalInterface
    interface EraseListener {
        void erased(int segment, boolean usable);
    }

    /** Segments are numbered from 0 to one less than this. Some may be retired from the start. */
    int count();

    int pagesPerSegment();

    default int segmentBytes() {
        return pagesPerSegment() * pageBytes();
    }

    /** How many segments are not retired. */
    int usable();

    /** How many segments can be taken now. */
    int erased();

    /** How many segments are being erased and will be usable afterwards. */
    int erasing();

    /** How many segments may be partly written at once. Only zones have a limit. */
    int maxOpen();

    /** Takes an erased segment, spreading the work over the LUNs and the wear over the blocks. */
    default int take(int stream) {
        return take(stream, -1);
    }

    /** Takes {@code preferred} if it is erased and the host decides where data lies, or else any erased segment. */
    int take(int stream, int preferred);

    /** How many pages have been appended to a taken segment. */
    int written(int segment);

    /** Queues a write to a taken segment. False if the SSD is worn out there, in which case no completion follows. */
    boolean append(int segment, int pages, @Nullable ByteBuffer source, Completion completion, int token);

    /** Gives up the rest of a partly written segment, so that it is no longer open. A zone is padded. */
    void finish(int segment);

    long read(int segment, int page, int pages, @Nullable ByteBuffer target);

    /** Queues a read for background work. False, and no completion follows, if a failed write has lost the pages. */
    boolean fetch(int segment, int page, int pages, @Nullable ByteBuffer target, Completion completion, int token);

    /** Gives a taken segment back. */
    void erase(int segment, EraseListener listener);

    /** Erases a taken segment and keeps it, to be appended to at once. False if it has been retired instead. */
    boolean reset(int segment);

    /** How often the segment has been erased; always 0 where an FTL hides that. */
    int erases(int segment);

    /** For a cache that levels wear: {@code --wear-gap}, or 0 where an FTL does the levelling. */
    int wearGap();

    /**
     * While a cache loads its saved state: takes again a segment that it had, with the pages that it had appended. Those
     * that it does not name are erased.
     */
    void resume(int segment, int stream, int pages);
}
