package flashbed.cache.internal.slab;

import flashbed.device.Completion;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * The places on an SSD that each hold one slab: erase blocks, or runs of logical pages. A place is erased, in use,
 * being erased or retired. Buffers and completions are as for {@link flashbed.device.internal.nand.OpenChannelSsd}.
 */
interface SlabStore {
    /** Told when a place has been erased, or retired instead; perhaps from inside {@link #erase}. */
    @FunctionalInterface
    interface EraseListener {
        void erased(int place, boolean usable);
    }

    int slabBytes();

    int pageBytes();

    /** How many places are not retired. */
    int places();

    int erased();

    /** How many places are being erased and will be usable afterwards. */
    int erasing();

    /** Takes an erased place: {@code preferred} if that is one. */
    int take(int preferred);

    /** Queues the writing of a whole slab. False if it failed at once, in which case no completion follows. */
    boolean write(int place, @Nullable ByteBuffer slab, Completion completion, int token);

    /** A read for a get. Gives the time at which it ends, or a negative number if it failed. */
    long read(int place, int page, int pages, @Nullable ByteBuffer target);

    /** Queues a read for GC. */
    void fetch(int place, int page, int pages, @Nullable ByteBuffer target, Completion completion, int token);

    void erase(int place, EraseListener listener);

    /** How often the place has been erased; always 0 where an FTL hides that. */
    int wear(int place);

    /** On a restart: the place holds a saved slab. */
    void resume(int place);

    /** On a restart: every saved slab has been named. */
    void resumed();
}
