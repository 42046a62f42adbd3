package flashbed.device.internal.nand;

import flashbed.device.Ssd;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Carries out commands that have passed the NAND rules: in order on each LUN, and on all LUNs at once. */
abstract class Luns {
    /** The commands that have been submitted and have not ended. */
    int queuedInAll;

    /** A command to fill in and {@link #submit}. */
    abstract Command newCommand();

    abstract void submit(int lun, Command command);

    /** A read that a request waits for. Gives the time at which it ends, or {@link Ssd#FAILED}. */
    abstract long read(int lun, int block, int page, int pages, @Nullable ByteBuffer target);

    /** How many commands are queued or running on the LUN. */
    abstract int queued(int lun);

    /** Stores zeros as the first pages of an erased block, taking no time. */
    void prefill(int block, int pages) {
        throw new UnsupportedOperationException("Only a replay can precondition its SSD");
    }

    /** What a restart needs to know of a block beside its write pointer and wear. */
    void save(int block, DataOutput out) throws IOException {}

    void load(int block, int writePointer, DataInput in) throws IOException {}
}
