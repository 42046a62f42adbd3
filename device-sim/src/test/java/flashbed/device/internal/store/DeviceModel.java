package flashbed.device.internal.store;

import static flashbed.device.internal.store.Fixtures.bytes;
import static org.assertj.core.api.Assertions.assertThat;

import flashbed.device.BlockDevice;
import flashbed.device.Geometry;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Random;

/** Drives a device with random calls that obey the NAND rules, and compares its reads with plain arrays. */
final class DeviceModel {
    private final BlockDevice device;
    private final Geometry geometry;
    private final Random random;
    private final byte[][] contents;
    private final int[] writtenPages;
    private final List<ByteBuffer> buffers;

    DeviceModel(BlockDevice device, Geometry geometry, long seed) {
        this.device = device;
        this.geometry = geometry;
        random = new Random(seed);
        contents = new byte[geometry.blocks()][geometry.blockBytes()];
        writtenPages = new int[geometry.blocks()];
        int room = geometry.blockBytes() + 8192;
        buffers = List.of(Devices.buffer(room), ByteBuffer.allocate(room));
    }

    /** Uses the blocks {@code first}, {@code first + step} and so on, and reads them all back at the end. */
    void exercise(int calls, int first, int step) {
        for (int call = 0; call < calls; call++) {
            int index = first + step * random.nextInt(geometry.blocks() / step);
            int written = writtenPages[index];
            int free = geometry.pagesPerBlock() - written;
            int choice = random.nextInt(10);
            if (choice < 4 && written > 0) {
                int page = random.nextInt(written);
                verify(index, page, someOf(written - page));
            } else if (choice < 9 && free > 0) {
                append(index, someOf(free));
            } else {
                device.erase(geometry.channelOf(index), index % geometry.blocksPerChannel());
                writtenPages[index] = 0;
            }
        }
        for (int index = first; index < geometry.blocks(); index += step) {
            verify(index, 0, writtenPages[index]);
        }
    }

    private int someOf(int pages) {
        return new int[] {1, pages, 1 + random.nextInt(pages)}[random.nextInt(3)];
    }

    private void append(int index, int pages) {
        int offset = writtenPages[index] * geometry.pageBytes();
        byte[] data = bytes(random.nextLong(), pages * geometry.pageBytes());
        System.arraycopy(data, 0, contents[index], offset, data.length);
        writtenPages[index] += pages;
        ByteBuffer buffer = window(data.length);
        int start = buffer.position();
        ByteBuffer source = buffer.put(start, data).asReadOnlyBuffer();
        device.write(geometry.channelOf(index), index % geometry.blocksPerChannel(), offset, source);
        assertThat(List.of(source.position(), source.remaining())).containsExactly(start, data.length);
    }

    private void verify(int index, int page, int pages) {
        int offset = page * geometry.pageBytes();
        int length = pages * geometry.pageBytes();
        ByteBuffer target = window(length);
        int start = target.position();
        ByteBuffer whole = target.duplicate().clear().put(start + length, (byte) 77);
        device.read(geometry.channelOf(index), index % geometry.blocksPerChannel(), offset, target);
        assertThat(List.of(target.position(), target.remaining())).containsExactly(start, length);
        assertThat(whole.get(start + length)).as("the byte past the limit").isEqualTo((byte) 77);
        if (device.keepsBytes()) {
            assertThat(target.mismatch(ByteBuffer.wrap(contents[index], offset, length)))
                    .as("first wrong byte in block %d from offset %d", index, offset)
                    .isEqualTo(-1);
        }
    }

    /** Part of a direct or heap buffer, aligned or not. */
    private ByteBuffer window(int length) {
        int start = new int[] {0, 4096, 13}[random.nextInt(3)];
        return buffers.get(random.nextInt(2)).clear().limit(start + length).position(start);
    }
}
