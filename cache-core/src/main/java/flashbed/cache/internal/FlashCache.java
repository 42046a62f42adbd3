package flashbed.cache.internal;

import flashbed.cache.spi.Cache;

/** A cache on flash, in front of which go the admission policy and the DRAM LRU. */
public interface FlashCache extends Cache {
    /** Whether {@link #put} takes an object of this size. */
    @Override
    boolean fits(int size);

    /** How much it writes to the SSD at a time. */
    int writeUnitBytes();

    /** Whether the key has a live object here, with no read and no change: what a flag kept with its DRAM copy would say. */
    boolean holds(long id);
}
