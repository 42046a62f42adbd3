package flashbed.device.internal.faces;

import flashbed.device.Geometry;
import flashbed.device.Ssd;
import flashbed.device.internal.nand.OpenChannelSsd;
import flashbed.device.internal.time.ReadQueue;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** What the faces have in common. */
abstract class Face implements Ssd {
    final Port port;
    final OpenChannelSsd nand;
    private final ReadQueue readQueue;

    Face(Port port) {
        this.port = port;
        this.nand = port.nand;
        this.readQueue = port.readQueue;
    }

    @Override
    public final Geometry geometry() {
        return nand.geometry();
    }

    @Override
    public final boolean keepsBytes() {
        return nand.keepsBytes();
    }

    @Override
    public final long nandWriteBytes() {
        return nand.programmedBytes();
    }

    @Override
    public final boolean awaitReadRoom() {
        return readQueue.awaitRoom();
    }

    /** Gives a read that ends at {@code endNs} its place in the queue, and passes that time on. */
    final long queueRead(long endNs) {
        port.reads++;
        readQueue.add(endNs);
        return endNs;
    }

    /** A read of one block for a request. */
    final long readBlock(int block, int page, int pages, @Nullable ByteBuffer target) {
        long erases = nand.erases();
        return readQueue.awaitRoom() && nand.erasedSince(block, erases)
                ? FAILED
                : queueRead(nand.read(block, page, pages, target));
    }

    @Override
    public boolean awaitWriteRoom() {
        boolean full = nand.queued() >= port.queueDepth;
        while (nand.queued() >= port.queueDepth) {
            port.scheduler.await();
        }
        return full;
    }
}
