package flashbed.device.internal.faces;

import flashbed.device.Completion;
import flashbed.device.internal.nand.Stripes;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Segments that are the erase blocks of an open-channel SSD. */
public final class BlockSegments extends UnitSegments {
    public BlockSegments(Port port) {
        super(port, new Stripes(port.nand, 1), port.nand.geometry().pagesPerBlock());
    }

    @Override
    public boolean append(int segment, int pages, @Nullable ByteBuffer source, Completion completion, int token) {
        nand.program(segment, advance(segment, pages), pages, source, completion, token);
        return true;
    }

    /** The NAND's own rules are the check here, on the path of every get. */
    @Override
    public long read(int segment, int page, int pages, @Nullable ByteBuffer target) {
        return readBlock(segment, page, pages, target);
    }

    @Override
    public boolean fetch(
            int segment, int page, int pages, @Nullable ByteBuffer target, Completion completion, int token) {
        nand.fetch(segment, page, pages, target, completion, token);
        return true;
    }

    @Override
    boolean startErase(int segment, Completion completion) {
        nand.erase(segment, completion, segment);
        return true;
    }

    @Override
    void retire(int segment) {
        units.retire(segment);
    }
}
