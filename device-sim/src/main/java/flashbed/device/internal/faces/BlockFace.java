package flashbed.device.internal.faces;

import flashbed.device.Completion;
import flashbed.device.OpenChannel;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** The NAND itself, behind the host's queues. */
public final class BlockFace extends Face implements OpenChannel {
    public BlockFace(Port port) {
        super(port);
    }

    @Override
    public void program(int block, int page, int pages, @Nullable ByteBuffer source, Completion completion, int token) {
        nand.program(block, page, pages, source, completion, token);
    }

    @Override
    public long read(int block, int page, int pages, @Nullable ByteBuffer target) {
        return readBlock(block, page, pages, target);
    }

    @Override
    public void fetch(int block, int page, int pages, @Nullable ByteBuffer target, Completion completion, int token) {
        nand.fetch(block, page, pages, target, completion, token);
    }

    @Override
    public void erase(int block, Completion completion, int token) {
        nand.erase(block, completion, token);
    }

    @Override
    public int writePointer(int block) {
        return nand.writePointer(nand.checkExists(block, 0));
    }

    @Override
    public int queued(int lun) {
        return nand.queued(lun);
    }

    @Override
    public int erases(int block) {
        return nand.wear().erases(nand.checkExists(block, 0));
    }

    @Override
    public boolean isBad(int block) {
        return nand.wear().isBad(nand.checkExists(block, 0));
    }
}
