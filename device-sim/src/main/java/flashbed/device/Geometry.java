package flashbed.device;

/**
 * The shape of an SSD. Blocks are numbered LUN by LUN, and LUNs channel by channel.
 *
 * @param blockBytes the size of an erase block, a multiple of {@code pageBytes}
 */
public record Geometry(int channels, int lunsPerChannel, int blocksPerLun, int blockBytes, int pageBytes) {
    public int luns() {
        return channels * lunsPerChannel;
    }

    public int blocks() {
        return luns() * blocksPerLun;
    }

    public int blocksPerChannel() {
        return lunsPerChannel * blocksPerLun;
    }

    public int pagesPerBlock() {
        return blockBytes / pageBytes;
    }

    public long rawBytes() {
        return (long) blocks() * blockBytes;
    }

    public int lunOf(int block) {
        return block / blocksPerLun;
    }

    public int channelOf(int block) {
        return block / blocksPerChannel();
    }
}
