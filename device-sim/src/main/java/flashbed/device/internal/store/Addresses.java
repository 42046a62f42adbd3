package flashbed.device.internal.store;

import flashbed.device.Geometry;

/** Keeps a transfer inside its block, so that a caller's slip cannot damage a neighbour. */
final class Addresses {
    private Addresses() {}

    /** Returns the block's number over all channels, having checked that the range is whole pages of it. */
    static int blockIndex(Geometry geometry, int channel, int block, int offset, int bytes) {
        if ((channel | block | offset) < 0
                || channel >= geometry.channels()
                || block >= geometry.blocksPerChannel()
                || bytes > geometry.blockBytes() - offset
                || offset % geometry.pageBytes() != 0
                || bytes % geometry.pageBytes() != 0) {
            throw new IllegalArgumentException(bytes + " bytes at offset " + offset + " of channel " + channel
                    + ", block " + block + " are not whole pages of " + geometry);
        }
        return channel * geometry.blocksPerChannel() + block;
    }
}
