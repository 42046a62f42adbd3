package flashbed.device.internal.store;

import flashbed.device.BlockDevice;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A live cache's device, with the state that its last clean stop left. Closing {@link #device()} releases both. */
public final class Reopened {
    private final BlockDevice device;
    private final @Nullable Store store;
    private final @Nullable InputStream savedState;
    private final String fingerprint;
    private final Consumer<String> notices;
    private volatile boolean sealed;

    /** The store is null for a device that ends with its process. */
    Reopened(
            BlockDevice device,
            @Nullable Store store,
            @Nullable InputStream savedState,
            String fingerprint,
            Consumer<String> notices) {
        this.device = new Watched(device);
        this.store = store;
        this.savedState = savedState;
        this.fingerprint = fingerprint;
        this.notices = notices;
    }

    public BlockDevice device() {
        return device;
    }

    /** The state, its checksum already verified, or null for a cold start. Read it before saving or closing. */
    public @Nullable InputStream savedState() {
        return savedState;
    }

    /**
     * Makes the blocks and the state durable, then marks the device as cleanly stopped. Call it once, when all writes
     * and erases have returned; later ones would make the state a lie, and throw. If it fails, the next start is cold.
     *
     * @return false if the device keeps nothing between runs (the writer is not called), or the state did not fit
     */
    public boolean save(StateWriter writer) {
        requireUnsealed();
        sealed = true;
        if (store == null) {
            return false;
        }
        try {
            store.beginSave();
            StateArea area = store.stateArea();
            Label.Saved saved = area.write(writer, fingerprint);
            if (!area.fits(saved.bytes())) {
                notices.accept("the cache's state does not fit past the blocks of " + store.path()
                        + ", so the next start is cold; use a device of " + Refusals.atLeast(area.endOf(saved.bytes()))
                        + " or more, or lower --flash");
                return false;
            }
            store.endSave(saved);
            return true;
        } catch (IOException e) {
            throw new UncheckedIOException("cannot save the cache to " + store.path() + ": " + e.getMessage(), e);
        }
    }

    private void requireUnsealed() {
        if (sealed) {
            throw new IllegalStateException("the cache has been saved, so its device can no longer change");
        }
    }

    /** Refuses changes once the cache is saved, and tells of the first write that fails. */
    private final class Watched implements BlockDevice {
        private final BlockDevice inner;
        private final AtomicBoolean hasFailed = new AtomicBoolean();

        Watched(BlockDevice inner) {
            this.inner = inner;
        }

        @Override
        public void write(int channel, int block, int offset, ByteBuffer source) {
            requireUnsealed();
            try {
                inner.write(channel, block, offset, source);
            } catch (UncheckedIOException e) {
                if (!hasFailed.getAndSet(true)) {
                    notices.accept(
                            e.getMessage() + ". The cache goes on, but loses the objects of each write that fails,"
                                    + " and counts those writes in failed_writes; free space on the disk, or lower --flash");
                }
                throw e;
            }
        }

        @Override
        public void erase(int channel, int block) {
            requireUnsealed();
            inner.erase(channel, block);
        }

        @Override
        public void read(int channel, int block, int offset, ByteBuffer target) {
            inner.read(channel, block, offset, target);
        }

        @Override
        public boolean keepsBytes() {
            return inner.keepsBytes();
        }

        @Override
        public void close() {
            inner.close();
        }
    }
}
