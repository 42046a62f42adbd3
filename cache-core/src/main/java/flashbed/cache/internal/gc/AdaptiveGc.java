package flashbed.cache.internal.gc;

import flashbed.cache.policy.GcPolicy;
import flashbed.cache.policy.Slabs;
import flashbed.settings.Setting;
import flashbed.settings.Settings;
import java.util.List;

/** The published policy: NormalGC while there is time for it, and QuickGC once writes have outrun it. */
public final class AdaptiveGc implements GcPolicy {
    @Override
    public String name() {
        return "adaptive";
    }

    @Override
    public String summary() {
        return "NormalGC between the watermarks, QuickGC under the low one.";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(QuickGc.VICTIM, QuickGc.FACTOR, QuickGc.TOP_UP, NormalGc.MERGE_WIDTH);
    }

    @Override
    public Collector open(Settings settings, Slabs slabs) {
        Collector quick = new QuickGc().open(settings, slabs);
        Collector normal = new NormalGc().open(settings, slabs);
        return round ->
                (slabs.freeBlocks() < slabs.lowWatermark() || round.indexIsFull() ? quick : normal).collect(round);
    }
}
