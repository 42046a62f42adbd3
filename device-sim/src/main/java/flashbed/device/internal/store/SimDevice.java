package flashbed.device.internal.store;

import flashbed.device.BlockDevice;
import java.nio.ByteBuffer;

/** Keeps no bytes, so any size costs nothing. A read leaves its target as it was. */
public final class SimDevice implements BlockDevice {
    public SimDevice() {}

    @Override
    public boolean keepsBytes() {
        return false;
    }

    @Override
    public void write(int channel, int block, int offset, ByteBuffer source) {}

    @Override
    public void read(int channel, int block, int offset, ByteBuffer target) {}

    @Override
    public void erase(int channel, int block) {}

    @Override
    public void close() {}
}
