package flashbed.cache.internal.gc;

import flashbed.cache.policy.GcPolicy;
import flashbed.cache.policy.Ranking;
import flashbed.cache.policy.Round;
import flashbed.cache.policy.SlabView;
import flashbed.cache.policy.Slabs;
import flashbed.settings.Setting;
import flashbed.settings.Settings;
import java.util.List;

/** Reclaims the slab with the fewest live bytes, and copies them unless they nearly fill it. */
public final class GreedyGc implements GcPolicy {
    static final Setting<Double> COPY_LIMIT = Setting.share(
                    "copy-limit", "A victim of which more than this would be copied is dropped instead.")
            .requiring("a share under 100%", share -> share < 1)
            .byDefault("75%");

    @Override
    public String name() {
        return "greedy";
    }

    @Override
    public String summary() {
        return "Copies the slab with the fewest live bytes, or drops it when it is too full to be worth it.";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(COPY_LIMIT);
    }

    @Override
    public Collector open(Settings settings, Slabs slabs) {
        double limit = settings.get(COPY_LIMIT);
        Ranking emptiest = slabs.rank(NormalGc::emptiness);
        return round -> {
            SlabView victim = round.needsRoom() ? emptiest.first() : null;
            if (victim != null) {
                copyOrDrop(round, victim, limit);
            }
        };
    }

    static void copyOrDrop(Round round, SlabView victim, double limit) {
        if (victim.liveBytes() == 0 || victim.liveShare() > limit) {
            round.drop(victim);
        } else if (round.canCopy()) {
            round.copy(victim);
        }
    }
}
