package flashbed.device.internal.nand;

import flashbed.device.BlockDevice;
import flashbed.device.Completion;
import flashbed.device.Geometry;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** A command in a LUN's queue. The objects are reused. */
final class Command {
    enum Kind {
        READ,
        PROGRAM,
        /** Reads one page and programs it elsewhere. It is in the queue of the LUN that programs. */
        COPY,
        ERASE
    }

    Kind kind = Kind.READ;
    int block;
    int page;
    int pages;
    int sourceBlock;
    int sourcePage;
    /** On real threads: how many erases of its source a copy waits for, or how many copies of its block an erase does. */
    int awaited;
    /** Exactly the bytes to move, on a device that keeps them. */
    @Nullable
    ByteBuffer bytes;

    Completion completion = Completion.IGNORE;
    int token;

    /** Moves the bytes. {@code scratch} holds one page. */
    void transfer(BlockDevice device, Geometry geometry, ByteBuffer scratch) {
        if (kind == Kind.ERASE) {
            device.erase(geometry.channelOf(block), block % geometry.blocksPerChannel());
        } else if (kind == Kind.COPY) {
            read(device, geometry, sourceBlock, sourcePage, scratch);
            write(device, geometry, block, page, scratch);
        } else if (bytes != null && kind == Kind.READ) {
            read(device, geometry, block, page, bytes);
        } else if (bytes != null) {
            write(device, geometry, block, page, bytes);
        }
    }

    static void read(BlockDevice device, Geometry geometry, int block, int page, ByteBuffer target) {
        device.read(
                geometry.channelOf(block), block % geometry.blocksPerChannel(), page * geometry.pageBytes(), target);
    }

    static void write(BlockDevice device, Geometry geometry, int block, int page, ByteBuffer source) {
        device.write(
                geometry.channelOf(block), block % geometry.blocksPerChannel(), page * geometry.pageBytes(), source);
    }
}
