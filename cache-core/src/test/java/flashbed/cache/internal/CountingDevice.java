package flashbed.cache.internal;

import flashbed.device.BlockDevice;
import java.nio.ByteBuffer;

/** Counts what reaches a device. */
public final class CountingDevice implements BlockDevice {
    private BlockDevice inner;
    public long reads;
    public long readBytes;
    public long writtenBytes;
    public long erases;

    public BlockDevice around(BlockDevice device) {
        inner = device;
        return this;
    }

    @Override
    public boolean keepsBytes() {
        return inner.keepsBytes();
    }

    @Override
    public void write(int channel, int block, int offset, ByteBuffer source) {
        writtenBytes += source.remaining();
        inner.write(channel, block, offset, source);
    }

    @Override
    public void read(int channel, int block, int offset, ByteBuffer target) {
        reads++;
        readBytes += target.remaining();
        inner.read(channel, block, offset, target);
    }

    @Override
    public void erase(int channel, int block) {
        erases++;
        inner.erase(channel, block);
    }

    @Override
    public void close() {
        inner.close();
    }
}
