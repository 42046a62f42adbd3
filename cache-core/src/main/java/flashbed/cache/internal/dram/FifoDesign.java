package flashbed.cache.internal.dram;

import flashbed.cache.internal.eviction.FifoEviction;

/** {@code --cache fifo}. */
public final class FifoDesign extends DramDesign {
    public FifoDesign() {
        super(new FifoEviction());
    }
}
