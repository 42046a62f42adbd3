package flashbed.cache.internal.sets;

import flashbed.cache.parts.Buffers;
import flashbed.cache.spi.Item;
import flashbed.device.Completion;
import flashbed.device.LogicalPages;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Reads and writes runs of pages on a conventional SSD, within its queues. Buffers are null where it keeps no bytes. */
final class PageIo {
    // The placement handles. On FDP they keep the log's pages, which die in order, out of the blocks of the sets.
    static final int SETS = 0;
    static final int LOG = 1;

    private final LogicalPages ssd;
    private final Buffers buffers;
    private long failedWrites;
    private final Completion countFailure = (token, succeeded) -> failedWrites += succeeded ? 0 : 1;

    PageIo(LogicalPages ssd) {
        this.ssd = ssd;

        this.buffers = new Buffers(ssd.keepsBytes());
    }

    LogicalPages ssd() {
        return ssd;
    }

    boolean keepsBytes() {
        return ssd.keepsBytes();
    }

    @Nullable
    ByteBuffer take(int pages) {
        return buffers.take(pages * ssd.pageBytes());
    }

    void give(@Nullable ByteBuffer buffer) {
        buffers.give(buffer);
    }

    /** Tells whether the read succeeded. The answer to {@code request} waits for it. */
    boolean read(int page, int pages, @Nullable ByteBuffer target, Item request) {

        long endNs = ssd.read(page, pages, target);

        request.waitUntil(endNs);
        return endNs >= 0;
    }

    /** Waits for a place in the queue of writes. */
    void awaitWriteRoom() {
        ssd.awaitWriteRoom();
    }

    /** Queues a write without waiting, and takes the buffer. False if the SSD is worn out; the pages then hold nothing. */
    boolean write(int page, int pages, int handle, @Nullable ByteBuffer source) {
        Completion completion = source == null
                ? countFailure
                : (token, succeeded) -> {
                    countFailure.done(token, succeeded);
                    buffers.give(source);
                };
        if (!ssd.write(page, pages, handle, source, completion, 0)) {
            completion.done(0, false);
        }
        return ssd.holds(page);
    }

    /** After a failed read: the buffer may still hold an older version from its last use, which must not pass for sound. */
    static void spoil(@Nullable ByteBuffer buffer) {
        if (buffer != null) {
            buffer.put(0, new byte[buffer.limit()]);
        }
    }

    long failedWrites() {
        return failedWrites;
    }
}
