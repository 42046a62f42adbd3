package flashbed.cache.internal.dram;

import flashbed.cache.internal.eviction.SieveEviction;

/** {@code --cache sieve}. */
public final class SieveDesign extends DramDesign {
    public SieveDesign() {
        super(new SieveEviction());
    }
}
