package flashbed.cache.internal.gc;

import flashbed.cache.policy.Ranking;
import flashbed.cache.policy.SlabView;
import flashbed.cache.policy.Slabs;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Finds the slab with the best age × gain ÷ cost. That score changes for all slabs as time passes, so no heap can hold
 * it; instead slabs are grouped by their share to keep, and only the oldest of each group is scored.
 */
final class AgedRanking {
    private static final int GROUPS = 33;

    private final Slabs slabs;
    private final ToDoubleFunction<SlabView> keptBytes;
    private final Ranking oldest;

    /** @param keptBytes what reclaiming a slab costs, from 0 to its live bytes */
    AgedRanking(Slabs slabs, ToDoubleFunction<SlabView> keptBytes) {
        this.slabs = slabs;
        this.keptBytes = keptBytes;
        this.oldest = slabs.rank(GROUPS, slab -> (int) Math.ceil(share(slab) * (GROUPS - 1)), SlabView::sequence);
    }

    /** The best victim that keeps at most {@code limit} of a slab; failing that, the oldest; or null. */
    @Nullable
    SlabView best(double limit) {
        SlabView best = null;
        double bestScore = Double.NEGATIVE_INFINITY;
        for (int group = 0; group < GROUPS; group++) {
            SlabView slab = oldest.first(group);
            if (slab != null) {
                double share = share(slab);
                double age = (double) (slabs.written() - slab.sequence());
                double score = share > limit ? -1 / age : age * (1 - share) / share;
                if (score > bestScore) {
                    best = slab;
                    bestScore = score;
                }
            }
        }
        return best;
    }

    private double share(SlabView slab) {
        return Math.min(1, keptBytes.applyAsDouble(slab) / slab.capacityBytes());
    }
}
