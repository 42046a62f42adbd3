package flashbed.device.internal.nand;

import flashbed.device.BlockDevice;
import flashbed.device.internal.Geometry;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** A command in a LUN's queue. The objects are reused. */
final class Command {
    enum Kind {
        READ,
        PROGRAM,
        /** Reads one page and programs it elsewhere on the same LUN. */
        COPY,
        ERASE
    }

    Kind kind = Kind.READ;
    int block;
    int page;
    int pages;
    int sourceBlock;
    int sourcePage;
    /** Exactly the bytes to move, on a device that keeps them. */
    @Nullable
    ByteBuffer bytes;

    Completion completion = Completion.IGNORE;
    int token;

    /** Moves the bytes. {@code scratch} holds one page. */
    void transfer(BlockDevice device, Geometry geometry, ByteBuffer scratch) {
        int channel = geometry.channelOf(block);
        int first = channel * geometry.blocksPerChannel();
        int offset = page * geometry.pageBytes();
        if (kind == Kind.ERASE) {
            device.erase(channel, block - first);
        } else if (kind == Kind.COPY) {
            device.read(channel, sourceBlock - first, sourcePage * geometry.pageBytes(), scratch);
            device.write(channel, block - first, offset, scratch);
        } else if (bytes != null && kind == Kind.READ) {
            device.read(channel, block - first, offset, bytes);
        } else if (bytes != null) {
            device.write(channel, block - first, offset, bytes);
        }
    }

    /** Reads straight from the device, outside any queue. */
    static void read(BlockDevice device, Geometry geometry, int block, int page, ByteBuffer target) {
        device.read(
                geometry.channelOf(block), block % geometry.blocksPerChannel(), page * geometry.pageBytes(), target);
    }
}
