package flashbed.cache.internal.slab;

import java.util.BitSet;

/**
 * How many slabs writers may have in memory. A default that proves too small for the size classes in use rises, since
 * otherwise nearly every slab would go to flash nearly empty.
 */
final class MemoryLimit {
    /** Beside the open slabs, so that writers need not wait for each flush. */
    private static final int SPARE = 2;

    private final SlabConfig.Memory config;
    private final BitSet lanesUsed = new BitSet();
    private int slabs;
    private int peak;

    MemoryLimit(SlabConfig.Memory config) {
        this.config = config;
        this.slabs = config.slabs();
        this.peak = Math.min(slabs, SPARE);
    }

    int slabs() {
        return slabs;
    }

    boolean hasRisen() {
        return slabs > config.slabs();
    }

    /** A slab has been opened for this class and stream, and {@code inUse} are in memory. */
    void opened(int lane, int inUse) {
        if (!lanesUsed.get(lane)) {
            lanesUsed.set(lane);
            if (hasRisen()) {
                riseTo(lanesUsed.cardinality() + SPARE);
            }
        }
        peak = Math.max(peak, Math.min(slabs, inUse));
    }

    /** Makes room for one more open slab, and tells whether it could. */
    boolean rise() {
        return riseTo(lanesUsed.cardinality() + 1 + SPARE);
    }

    private boolean riseTo(int wanted) {
        int before = slabs;
        slabs = Math.max(slabs, Math.min(config.mostSlabs(), wanted));
        return slabs > before;
    }

    /** The slabs that count as DRAM. */
    int charged() {
        return config.chargesIdle() ? slabs : peak;
    }
}
