package flashbed.device.internal.store;

import flashbed.device.BlockDevice;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.ClosedChannelException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A device at a path. It is inspected, then started, and only then used; it can be closed at any of those stages. */
interface Store extends BlockDevice {
    Path path();

    /** Locks what is at the path and refuses it if it must, changing and creating nothing. Returns its label, if any. */
    @Nullable
    Label inspect() throws IOException;

    /**
     * Creates what is missing and durably labels it as holding no saved cache.
     *
     * @param keepBlocks whether the blocks of the previous run are wanted
     * @return whether they were kept
     */
    boolean start(boolean keepBlocks) throws IOException;

    /** Where the state goes. There is one once {@link #inspect} has found a label, or the store has started. */
    StateArea stateArea() throws IOException;

    /** Makes the blocks durable, and lets the state area be written. */
    void beginSave() throws IOException;

    /** Marks the store as cleanly stopped. */
    void endSave(Label.Saved saved) throws IOException;

    /** A failed transfer or erase, with its address. */
    default UncheckedIOException failure(String action, int channel, int block, IOException cause) {
        String reason = cause instanceof ClosedChannelException ? "it is closed" : cause.getMessage();
        return new UncheckedIOException(
                "cannot " + action + " channel " + channel + ", block " + block + " of " + path() + ": " + reason,
                cause);
    }

    @Override
    default boolean keepsBytes() {
        return true;
    }
}
