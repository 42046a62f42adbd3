package flashbed.cache.internal.gc;

import flashbed.cache.policy.GcPolicy;
import flashbed.cache.policy.Ranking;
import flashbed.cache.policy.SlabView;
import flashbed.cache.policy.Slabs;
import flashbed.settings.Settings;

/** Drops the oldest slab each time a block is needed. */
public final class FifoGc implements GcPolicy {
    @Override
    public String name() {
        return "fifo";
    }

    @Override
    public String summary() {
        return "Drops the oldest slab, one at a time.";
    }

    @Override
    public Collector open(Settings settings, Slabs slabs) {
        return dropping(slabs.oldest());
    }

    /** Drops the first of the ranking each time a block is needed. */
    static Collector dropping(Ranking victims) {
        return round -> {
            SlabView victim = round.needsRoom() ? victims.first() : null;
            if (victim != null) {
                round.drop(victim);
            }
        };
    }
}
