package flashbed.cache.internal.slab;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** What a hit needs of a {@link Slab}. Java lays a superclass out first, so these fields share one cache line. */
abstract class SlabHead {
    /** Whether gets go to flash; the same as FULL or COLLECTING. */
    boolean onFlash;
    /** Whether any item, live or dead, has an expiry. */
    boolean expires;
    /** The block, from FLUSHING on. Before that, a block to prefer, or -1. */
    int place;
    /** The slab's bytes while it is in memory, on a device that keeps them. */
    @Nullable
    ByteBuffer bytes;
    /** Rises each time the object is released, so that a read can tell whether it still is the same slab. */
    int life;
    /** The value of {@link SlabState#uses} when it was last written or read. */
    long lastUse;

    int firstOffset;
    int slotBytes;
    /** How many low bits of an address hold the size. */
    int sizeBits;

    /** What the index keeps of a slot. In a size class that includes the item's size, which is kept nowhere else. */
    final int address(int slot, int size) {
        return slotBytes == SlabLayout.PACKED ? slot : slot << sizeBits | size;
    }

    final int slotAt(int address) {
        return address >>> sizeBits;
    }
}
