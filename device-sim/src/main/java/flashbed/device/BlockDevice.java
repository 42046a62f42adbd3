package flashbed.device;

import java.nio.ByteBuffer;

/**
 * Stores the bytes of erase blocks, addressed by channel and block within the channel. It knows nothing of NAND rules,
 * time or wear: the SSD above it enforces those, and so only reads what it has written since the last erase.
 *
 * <p>Offsets and lengths are whole pages. A transfer covers the buffer's remaining bytes, and leaves its position and
 * limit as they were. A failure of the store underneath is an {@link java.io.UncheckedIOException} that names it.
 */
public interface BlockDevice extends AutoCloseable {
    /** Whether reads return what was written. If not, callers may skip transfers altogether. */
    boolean keepsBytes();

    /** Stores {@code source} at {@code offset}, which is where the block's previous write ended. */
    void write(int channel, int block, int offset, ByteBuffer source);

    /** Fills {@code target} from {@code offset}. */
    void read(int channel, int block, int offset, ByteBuffer target);

    /** Forgets the block's bytes. */
    void erase(int channel, int block);

    @Override
    void close();
}
