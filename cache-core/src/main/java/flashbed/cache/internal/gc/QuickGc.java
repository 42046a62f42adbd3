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

    static final Setting<Boolean> TOP_UP = Setting.toggle(
                    "quick-top-up",
                    "On: QuickGC drops only what free blocks lack of that many, as the original KVCache does.")
            .byDefault("off");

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
        return List.of(VICTIM, FACTOR, TOP_UP);
    }

    @Override
    public Collector open(Settings settings, Slabs slabs) {
        double factor = settings.get(FACTOR);
        boolean topsUp = settings.get(TOP_UP);
        Ranking victims = switch (settings.get(VICTIM)) {
            case OLDEST -> slabs.oldest();
            case NEWEST -> slabs.rank(slab -> -slab.sequence());
            case LRU -> slabs.leastRecentlyUsed();
        };
        Collector oneByOne = FifoGc.dropping(victims);
        return round -> {
            if (round.indexIsFull()) {
                oneByOne.collect(round);
                return;
            }
            if (slabs.freeBlocks() >= slabs.lowWatermark()) {
                return;
            }
            round.countAsQuickGc();
            long wanted = Math.round(factor * slabs.lowWatermark()) - (topsUp ? slabs.freeBlocks() : 0);
            for (long left = Math.max(1, wanted); left > 0; left--) {
                SlabView victim = victims.first();
                if (victim == null) {
                    return;
                }
                round.drop(victim);
            }
        };
    }
}
