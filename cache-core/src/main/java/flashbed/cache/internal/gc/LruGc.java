package flashbed.cache.internal.gc;

import flashbed.cache.policy.GcPolicy;
import flashbed.cache.policy.Slabs;
import flashbed.settings.Settings;

/** Drops the slab that was read longest ago. One hit protects all of a slab's items. */
public final class LruGc implements GcPolicy {
    @Override
    public String name() {
        return "lru";
    }

    @Override
    public String summary() {
        return "Drops the least recently read slab, one at a time.";
    }

    @Override
    public Collector open(Settings settings, Slabs slabs) {
        return FifoGc.dropping(slabs.leastRecentlyUsed());
    }
}
