package flashbed.cache.internal.gc;

import flashbed.cache.policy.GcPolicy;
import flashbed.cache.policy.Ranking;
import flashbed.cache.policy.SlabView;
import flashbed.cache.policy.Slabs;
import flashbed.settings.Setting;
import flashbed.settings.Settings;
import java.util.List;

/** QuickGC: under the low watermark, drop many whole slabs at once. It copies nothing, so it keeps up with any burst. */
public final class QuickGc implements GcPolicy {
    enum Victim {
        OLDEST,
        NEWEST,
        LRU
    }

    static final Setting<Victim> VICTIM = Setting.choice("quick-victim", "Which slabs QuickGC drops.", Victim.class)
            .byDefault("oldest");
    static final Setting<Double> FACTOR = Setting.number(
                    "quick-factor", "QuickGC drops this many times the low watermark.", 0.1, 100)
            .byDefault("1.8");

    @Override
    public String name() {
        return "quick";
    }

    @Override
    public String summary() {
        return "QuickGC only: under the low watermark, drops whole slabs with their live items.";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(VICTIM, FACTOR);
    }

    @Override
    public Collector open(Settings settings, Slabs slabs) {
        double factor = settings.get(FACTOR);
        Ranking victims = switch (settings.get(VICTIM)) {
            case OLDEST -> slabs.oldest();
            case NEWEST -> slabs.rank(slab -> -slab.sequence());
            case LRU -> slabs.leastRecentlyUsed();
        };
        return round -> {
            if (slabs.freeBlocks() >= slabs.lowWatermark()) {
                return;
            }
            round.countAsQuickGc();
            for (long left = Math.max(1, Math.round(factor * slabs.lowWatermark())); left > 0; left--) {
                SlabView victim = victims.first();
                if (victim == null) {
                    return;
                }
                round.drop(victim);
            }
        };
    }
}
