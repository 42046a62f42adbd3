package flashbed.device;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * The open-channel SSD: NAND with nothing in between. A block's pages are programmed in order, once for each erase, and
 * each LUN carries out its commands in order. Blocks are numbered as in {@link Geometry}.
 */
public interface OpenChannel extends Ssd {
    /** Queues the programming of pages, of which the first is at the block's {@link #writePointer}. */
    void program(int block, int page, int pages, @Nullable ByteBuffer source, Completion completion, int token);

    long read(int block, int page, int pages, @Nullable ByteBuffer target);

    /** Queues a read for background work. */
    void fetch(int block, int page, int pages, @Nullable ByteBuffer target, Completion completion, int token);

    /** Queues an erase. The block can be programmed again at once, unless this has made it {@link #isBad}. */
    void erase(int block, Completion completion, int token);

    /** The next page of the block to be programmed. */
    int writePointer(int block);

    /** How many commands are queued or running on the LUN. */
    int queued(int lun);

    /** How often the block has been erased. */
    int erases(int block);

    /** Whether the block was bad from the factory or has worn out. */
    boolean isBad(int block);
}
