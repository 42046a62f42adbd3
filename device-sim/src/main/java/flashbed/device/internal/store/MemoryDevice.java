package flashbed.device.internal.store;

import com.sun.management.HotSpotDiagnosticMXBean;
import flashbed.device.BlockDevice;
import flashbed.device.Geometry;
import flashbed.settings.SettingException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * Keeps blocks off the heap. Small blocks share a chunk, which is allocated when the first of them is written. Only the
 * garbage collector frees a chunk, so a late reader never touches freed memory.
 */
final class MemoryDevice implements BlockDevice {
    private static final int CHUNK_BYTES = 1 << 20;

    /** What is left for the JVM's other direct buffers: an eighth of the limit, up to this. */
    private static final long HEADROOM_BYTES = 64 << 20;

    /** The full sizes of the open devices, which all draw on one limit. */
    private static long promisedBytes;

    private final Geometry geometry;
    private final int blocksPerChunk;
    private volatile @Nullable AtomicReferenceArray<ByteBuffer> chunks;

    private MemoryDevice(Geometry geometry) {
        this.geometry = geometry;
        blocksPerChunk = Math.max(1, CHUNK_BYTES / geometry.blockBytes());
        chunks = new AtomicReferenceArray<>((geometry.blocks() - 1) / blocksPerChunk + 1);
    }

    static synchronized MemoryDevice open(Geometry geometry) {
        check(geometry);
        MemoryDevice device = new MemoryDevice(geometry);
        promisedBytes += geometry.rawBytes();
        return device;
    }

    static synchronized void check(Geometry geometry) {
        long limit = directMemoryLimit();
        long free = limit - Math.min(HEADROOM_BYTES, limit / 8) - promisedBytes;
        if (geometry.rawBytes() > free) {
            long neededMib = ((promisedBytes + geometry.rawBytes() + HEADROOM_BYTES) >> 20) + 1;
            throw new SettingException("--device memory needs " + Refusals.atLeast(geometry.rawBytes())
                    + " for this --flash, but Java may take only " + Refusals.atMost(free)
                    + (promisedBytes > 0
                            ? " beside the other open devices; lower --jobs or --flash"
                            : "; lower --flash")
                    + ", use --device file or sim, or set FLASHBED_JAVA_OPTS=-XX:MaxDirectMemorySize=" + neededMib
                    + "m if the machine has that much");
        }
    }

    private static long directMemoryLimit() {
        HotSpotDiagnosticMXBean vm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
        long given = vm == null
                ? 0
                : Long.parseLong(vm.getVMOption("MaxDirectMemorySize").getValue());
        return given > 0 ? given : Runtime.getRuntime().maxMemory();
    }

    @Override
    public boolean keepsBytes() {
        return true;
    }

    @Override
    public void write(int channel, int block, int offset, ByteBuffer source) {
        int index = Addresses.blockIndex(geometry, channel, block, offset, source.remaining());
        chunkOf(index).put(startOf(index) + offset, source, source.position(), source.remaining());
    }

    @Override
    public void read(int channel, int block, int offset, ByteBuffer target) {
        int index = Addresses.blockIndex(geometry, channel, block, offset, target.remaining());
        target.put(target.position(), chunkOf(index), startOf(index) + offset, target.remaining());
    }

    /** The memory stays with the block, which is about to be written again. */
    @Override
    public void erase(int channel, int block) {
        Addresses.blockIndex(geometry, channel, block, 0, 0);
    }

    private int startOf(int index) {
        return index % blocksPerChunk * geometry.blockBytes();
    }

    private ByteBuffer chunkOf(int index) {
        AtomicReferenceArray<ByteBuffer> all = chunks;
        if (all == null) {
            throw new UncheckedIOException("--device memory is closed", new IOException("closed"));
        }
        int slot = index / blocksPerChunk;
        if (all.get(slot) == null) {
            int blocks = Math.min(blocksPerChunk, geometry.blocks() - slot * blocksPerChunk);
            try {
                all.compareAndSet(slot, null, ByteBuffer.allocateDirect(blocks * geometry.blockBytes()));
            } catch (OutOfMemoryError e) {
                throw new UncheckedIOException("--device memory is full: " + e.getMessage(), new IOException(e));
            }
        }
        return all.get(slot);
    }

    @Override
    public void close() {
        synchronized (MemoryDevice.class) {
            if (chunks != null) {
                chunks = null;
                promisedBytes -= geometry.rawBytes();
            }
        }
    }
}
