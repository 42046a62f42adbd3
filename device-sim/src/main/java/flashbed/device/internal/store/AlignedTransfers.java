package flashbed.device.internal.store;

import static flashbed.device.internal.store.DiskFile.SECTOR_BYTES;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/** Turns transfers of any size and buffer into the aligned ones that O_DIRECT takes. */
final class AlignedTransfers {
    private static final int BOUNCE_BYTES = 256 << 10;
    private static final byte[] ZEROS = new byte[SECTOR_BYTES];

    private final Queue<ByteBuffer> idleBounces = new ConcurrentLinkedQueue<>();

    /** Keeps the bytes before {@code position} in the first sector, and zeroes those after the source in the last. */
    void append(DiskFile file, long position, ByteBuffer source) throws IOException {
        if (isAligned(position, source)) {
            file.write(source.duplicate(), position);
            return;
        }
        ByteBuffer bounce = borrow();
        for (int done = 0; done < source.remaining(); ) {
            int head = (int) ((position + done) % SECTOR_BYTES);
            int step = Math.min(source.remaining() - done, BOUNCE_BYTES - head);
            int span = (int) DiskFile.roundUp(head + step);
            if (head > 0) {
                file.read(bounce.clear().limit(SECTOR_BYTES), position + done - head);
            }
            bounce.clear().put(head, source, source.position() + done, step);
            bounce.put(head + step, ZEROS, 0, span - head - step);
            file.write(bounce.limit(span), position + done - head);
            done += step;
        }
        idleBounces.add(bounce);
    }

    void read(DiskFile file, long position, ByteBuffer target) throws IOException {
        if (isAligned(position, target)) {
            file.read(target.duplicate(), position);
            return;
        }
        ByteBuffer bounce = borrow();
        for (int done = 0; done < target.remaining(); ) {
            int head = (int) ((position + done) % SECTOR_BYTES);
            int step = Math.min(target.remaining() - done, BOUNCE_BYTES - head);
            file.read(bounce.clear().limit((int) DiskFile.roundUp(head + step)), position + done - head);
            target.put(target.position() + done, bounce, head, step);
            done += step;
        }
        idleBounces.add(bounce);
    }

    private static boolean isAligned(long position, ByteBuffer buffer) {
        return buffer.isDirect()
                && (position | buffer.remaining()) % SECTOR_BYTES == 0
                && buffer.alignmentOffset(buffer.position(), SECTOR_BYTES) == 0;
    }

    private ByteBuffer borrow() {
        ByteBuffer idle = idleBounces.poll();
        return idle != null ? idle : Devices.buffer(BOUNCE_BYTES);
    }
}
