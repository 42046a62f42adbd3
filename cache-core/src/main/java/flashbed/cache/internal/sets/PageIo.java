package flashbed.cache.internal.sets;

import flashbed.cache.parts.Buffers;
import flashbed.cache.spi.Item;
import flashbed.device.Completion;
import flashbed.device.internal.ftl.ConventionalSsd;
import flashbed.device.internal.time.ReadQueue;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Reads and writes runs of pages on a conventional SSD, within its queues. Buffers are null where it keeps no bytes. */
final class PageIo {
    private final ConventionalSsd ssd;
    private final ReadQueue readQueue;
    private final Buffers buffers;
    private long failedWrites;
    private final Completion countFailure = (token, succeeded) -> failedWrites += succeeded ? 0 : 1;

    PageIo(ConventionalSsd ssd, ReadQueue readQueue) {
        this.ssd = ssd;
        this.readQueue = readQueue;
        this.buffers = new Buffers(ssd.nand().keepsBytes());
    }

    ConventionalSsd ssd() {
        return ssd;
    }

    boolean keepsBytes() {
        return ssd.nand().keepsBytes();
    }

    @Nullable
    ByteBuffer take(int pages) {
        return buffers.take(pages * ssd.pageBytes());
    }

    void give(@Nullable ByteBuffer buffer) {
        buffers.give(buffer);
    }

    /** Tells whether the read succeeded. The answer to {@code request}, if there is one, waits for it. */
    boolean read(int page, int pages, @Nullable ByteBuffer target, @Nullable Item request) {
        readQueue.awaitRoom();
        long endNs = ssd.read(page, pages, target);
        readQueue.add(endNs);
        if (request != null) {
            request.waitUntil(endNs);
        }
        return endNs >= 0;
    }

    /** Waits for a place in the queue of writes. */
    void awaitWriteRoom() {
        ssd.awaitWriteRoom();
    }

    /** Queues a write without waiting, and takes the buffer. False if the SSD is worn out; the pages then hold nothing. */
    boolean write(int page, int pages, @Nullable ByteBuffer source) {
        Completion completion = source == null
                ? countFailure
                : (token, succeeded) -> {
                    countFailure.done(token, succeeded);
                    buffers.give(source);
                };
        if (!ssd.write(page, pages, source, completion, 0)) {
            completion.done(0, false);
        }
        return ssd.holds(page);
    }

    long failedWrites() {
        return failedWrites;
    }
}
