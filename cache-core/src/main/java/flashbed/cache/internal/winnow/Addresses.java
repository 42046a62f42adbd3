package flashbed.cache.internal.winnow;

/**
 * Packs an object's segment and slot into the long that the index keeps for it. The offset and the size go into the bits
 * that are left, which spares a hit the load of its slot. An address without them has a size of 0.
 */
final class Addresses {
    private final int segmentBits;
    private final int offsetShift;
    private final int sizeShift;
    private final int slotMask;
    private final int offsetMask;

    Addresses(int segments, int segmentBytes, int itemHeader) {
        int slotBits = bitsFor(itemHeader == 0 ? Integer.MAX_VALUE : segmentBytes / itemHeader);
        int offsetBits = bitsFor(segmentBytes - 1);
        this.segmentBits = bitsFor(segments);
        this.offsetShift = segmentBits + slotBits;
        this.sizeShift = Math.min(Long.SIZE - 1, offsetShift + offsetBits);
        this.slotMask = (int) ((1L << slotBits) - 1);
        this.offsetMask = (int) ((1L << offsetBits) - 1);
    }

    private static int bitsFor(int largest) {
        return Integer.SIZE - Integer.numberOfLeadingZeros(largest);
    }

    /** Never 0. An object that expires gets no offset and size, since its slot must be looked at anyway. */
    long of(Segment segment, int slot) {
        long address = (long) slot << segmentBits | (segment.number + 1);
        long size = segment.size(slot);
        return segment.expires(slot) || size == 0 || size > Long.MAX_VALUE >>> sizeShift
                ? address
                : address | (long) segment.offset(slot) << offsetShift | size << sizeShift;
    }

    int segment(long address) {
        return (int) (address & ((1L << segmentBits) - 1)) - 1;
    }

    int slot(long address) {
        return (int) (address >>> segmentBits) & slotMask;
    }

    int offset(long address) {
        return (int) (address >>> offsetShift) & offsetMask;
    }

    int size(long address) {
        return (int) (address >>> sizeShift);
    }
}
