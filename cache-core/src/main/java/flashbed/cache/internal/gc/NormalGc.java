package flashbed.cache.internal.gc;

import flashbed.cache.policy.GcPolicy;
import flashbed.cache.policy.Ranking;
import flashbed.cache.policy.Round;
import flashbed.cache.policy.SlabView;
import flashbed.cache.policy.Slabs;
import flashbed.settings.Setting;
import flashbed.settings.Settings;
import java.util.List;

/**
 * NormalGC: under the high watermark, erase wholly dead slabs, then merge a class's emptiest slabs into one. It loses no
 * live item, unless there is nothing to gain and writers would wait.
 */
public final class NormalGc implements GcPolicy {
    static final Setting<Integer> MERGE_WIDTH = Setting.count(
                    "merge-width", "The most slabs that NormalGC merges into one.", 2, 1024)
            .byDefault("8");

    @Override
    public String name() {
        return "normal";
    }

    @Override
    public String summary() {
        return "NormalGC only: merges the emptiest slabs, and drops one only when writers would wait.";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(MERGE_WIDTH);
    }

    @Override
    public Collector open(Settings settings, Slabs slabs) {
        int width = settings.get(MERGE_WIDTH);
        // Among equally empty slabs, the oldest.
        Ranking emptiest = slabs.rank(NormalGc::emptiness);
        // A merge stays within a class, and within a stream so as not to undo the placement.
        int classes = slabs.sizeClasses();
        Ranking emptiestOfGroup = slabs.rank(
                classes * slabs.streams(), slab -> slab.stream() * classes + slab.sizeClass(), NormalGc::emptiness);
        return round -> {
            SlabView first = emptiest.first();
            boolean enough = slabs.freeBlocks() + slabs.pendingBlocks() >= slabs.highWatermark();
            if (first == null || (enough && !round.writersWait())) {
                return;
            }
            boolean mayMerge = first.liveShare() <= 0.5 && round.canCopy();
            if (first.liveBytes() == 0) {
                round.drop(first);
            } else if (!(mayMerge && merge(round, slabs, emptiestOfGroup, width)) && round.writersWait()) {
                round.drop(first);
            }
        };
    }

    /** Orders slabs by live share, then by age. By bytes, the class with the longest tail would always go first. */
    static long emptiness(SlabView slab) {
        return (long) Math.ceil(slab.liveShare() * (1 << 29)) << 33 | (slab.sequence() & ((1L << 33) - 1));
    }

    /** Merges in the group that frees a block for the fewest bytes copied, and tells whether any does. */
    private static boolean merge(Round round, Slabs slabs, Ranking emptiest, int width) {
        int bestGroup = -1;
        int bestCount = 0;
        double bestCost = Double.MAX_VALUE;
        for (int group = 0; group < slabs.sizeClasses() * slabs.streams(); group++) {
            SlabView first = emptiest.first(group);
            if (first == null || first.liveShare() > 0.5) {
                continue;
            }
            List<SlabView> candidates = emptiest.first(group, width);
            int count = 0;
            double liveBytes = 0;
            while (count < candidates.size()
                    && liveBytes + candidates.get(count).liveBytes() <= slabs.slabBytes()) {
                liveBytes += candidates.get(count++).liveBytes();
            }
            if (count >= 2 && liveBytes / (count - 1) < bestCost) {
                bestGroup = group;
                bestCount = count;
                bestCost = liveBytes / (count - 1);
            }
        }
        if (bestGroup >= 0) {
            round.merge(emptiest.first(bestGroup, bestCount));
        }
        return bestGroup >= 0;
    }
}
