package flashbed.cache.internal.slab;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Where items go in a slab: into the equal slots of a size class or, in a log, one straight after another. */
final class SlabLayout {
    /** The slot size of the one class of a log. */
    static final int PACKED = 0;

    /** Items up to this size, header included, find their class in a table. */
    private static final int TABLE_BYTES = 16 << 10;

    final int slabBytes;
    final int slabHeader;
    final int itemHeader;
    final int maxItemSize;
    private final int[] slotBytes;
    private final short[] classBySize = new short[TABLE_BYTES + 1];

    /** @param slotBytes rising sizes, or just {@link #PACKED} */
    SlabLayout(int slabBytes, int slabHeader, int itemHeader, int[] slotBytes) {
        this.slabBytes = slabBytes;
        this.slabHeader = slabHeader;
        this.itemHeader = itemHeader;
        this.slotBytes = slotBytes;
        int largest = slotBytes[0] == PACKED ? spaceBytes() : slotBytes[slotBytes.length - 1];
        this.maxItemSize = Math.min(Slab.MAX_ITEM_SIZE, largest - itemHeader);
        int sizeClass = 0;
        for (int bytes = 0; bytes <= TABLE_BYTES; bytes++) {
            if (bytes > slotBytes[sizeClass] && sizeClass + 1 < slotBytes.length) {
                sizeClass++;
            }
            classBySize[bytes] = (short) sizeClass;
        }
    }

    /** Each class is the last times {@code factor}, truncated, then rounded up to 8; the last fills the slab. */
    static int[] geometricSlots(int smallest, double factor, int spaceBytes) {
        List<Integer> sizes = new ArrayList<>();
        for (long size = smallest; size < spaceBytes; size = (Math.max(size + 1, (long) (size * factor)) + 7) & ~7L) {
            sizes.add((int) size);
        }
        sizes.add(spaceBytes);
        return sizes.stream().mapToInt(Integer::intValue).toArray();
    }

    /** The space for items in one slab. */
    int spaceBytes() {
        return slabBytes - slabHeader;
    }

    int classes() {
        return slotBytes.length;
    }

    int slotBytes(int sizeClass) {
        return slotBytes[sizeClass];
    }

    /** The class of an item of at most {@link #maxItemSize}. */
    int classOf(int itemSize) {
        int bytes = itemSize + itemHeader;
        if (bytes <= TABLE_BYTES) {
            return classBySize[bytes];
        }
        int found = Arrays.binarySearch(slotBytes, bytes);
        return Math.min(slotBytes.length - 1, found >= 0 ? found : -found - 1);
    }
}
