package flashbed.cache.internal.dram;

import flashbed.cache.internal.eviction.LruEviction;

/** {@code --cache lru}. */
public final class LruDesign extends DramDesign {
    public LruDesign() {
        super(new LruEviction());
    }
}
