package flashbed.cache.parts;

import flashbed.device.internal.store.Devices;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/** Reusable I/O buffers. For a device that keeps no bytes every buffer is null, which switches the payload off. */
public final class Buffers {
    private final boolean keepsBytes;
    private final ArrayDeque<ByteBuffer> spare = new ArrayDeque<>();

    public Buffers(boolean keepsBytes) {
        this.keepsBytes = keepsBytes;
    }

    /** A buffer from 0 to {@code bytes}, holding anything. */
    public @Nullable ByteBuffer take(int bytes) {
        if (!keepsBytes) {
            return null;
        }
        ByteBuffer buffer = spare.poll();
        return buffer == null || buffer.capacity() < bytes
                ? Devices.buffer(bytes)
                : buffer.clear().limit(bytes);
    }

    public void give(@Nullable ByteBuffer buffer) {
        if (buffer != null) {
            spare.push(buffer);
        }
    }
}
