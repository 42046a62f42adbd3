package flashbed.cache.internal.gc;

import flashbed.cache.policy.GcPolicy;
import flashbed.cache.policy.SlabView;
import flashbed.cache.policy.Slabs;
import flashbed.settings.Setting;
import flashbed.settings.Settings;
import java.util.List;

/**
 * Reclaims the slab with the best age × dead share ÷ live share, so that young slabs get time to empty themselves (after
 * Rosenblum and Ousterhout, SOSP 1991). When every slab is too full to copy, the oldest is dropped.
 */
public final class CostBenefitGc implements GcPolicy {
    @Override
    public String name() {
        return "cost-benefit";
    }

    @Override
    public String summary() {
        return "Copies the slab with the best age x dead share / copy cost; drops the oldest when all are too full.";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(GreedyGc.COPY_LIMIT);
    }

    @Override
    public Collector open(Settings settings, Slabs slabs) {
        double limit = settings.get(GreedyGc.COPY_LIMIT);
        var ranking = new AgedRanking(slabs, SlabView::liveBytes);
        return round -> {
            SlabView victim = round.needsRoom() ? ranking.best(limit) : null;
            if (victim != null) {
                GreedyGc.copyOrDrop(round, victim, limit);
            }
        };
    }
}
