package flashbed.cache.internal.ops;

import flashbed.cache.policy.OpsPolicy;
import flashbed.cache.policy.Slabs;
import flashbed.settings.Setting;
import flashbed.settings.Settings;
import java.util.List;

/**
 * DIDACache's queueing model. Slabs fill at a rate λ and GC, while it works, reclaims them at a rate μ; in an M/M/1 queue
 * λ/(μ−λ) of them are then waiting on average, and that is the low watermark and the pool.
 */
public final class QueueingOps implements OpsPolicy {
    static final Setting<Double> WINDOW = Setting.number(
                    "queueing-window", "The seconds over which --ops queueing averages its rates.", 0.1, 3600)
            .byDefault("1");
    static final Setting<Double> GAP = Setting.share(
                    "queueing-gap", "How far the high watermark is over the low one, as a share of all blocks.")
            .byDefault("4%");

    @Override
    public String name() {
        return "queueing";
    }

    @Override
    public String summary() {
        return "Sizes the reserve from the measured rates at which slabs fill and are reclaimed.";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(WINDOW, GAP, Limits.LOW.cap());
    }

    @Override
    public Tuner open(Settings settings, Slabs slabs) {
        double window = settings.get(WINDOW);
        double gap = settings.get(GAP);
        double cap = settings.get(Limits.LOW.cap());
        return new Tuner() {
            private long written;
            private long reclaimed;
            private long reclaimNs;
            private double fillRate;
            private double recentReclaims;
            private double recentReclaimSeconds;
            private int low;

            @Override
            public boolean onTick(double seconds) {
                double keep = StrictMath.exp(-seconds / window);
                fillRate = keep * fillRate + (1 - keep) * (double) (slabs.written() - written) / seconds;
                recentReclaims = keep * recentReclaims + (double) (slabs.reclaimed() - reclaimed);
                recentReclaimSeconds = keep * recentReclaimSeconds + (double) (slabs.reclaimNs() - reclaimNs) / 1e9;
                written = slabs.written();
                reclaimed = slabs.reclaimed();
                reclaimNs = slabs.reclaimNs();

                // λ/μ. It is 0 before GC has run, and where reclaiming takes no time.
                double load = recentReclaimSeconds == 0 ? 0 : fillRate * recentReclaimSeconds / recentReclaims;
                int most = Limits.blocks(cap, slabs.blocks());
                low = load < 1 ? (int) Math.min(most, Math.ceil(load / (1 - load))) : most;
                return fillRate * window > 0.01;
            }

            @Override
            public int poolBlocks() {
                return low;
            }

            @Override
            public int lowWatermark() {
                return low;
            }

            @Override
            public int highWatermark() {
                return Math.max(LEAST_BLOCKS, low) + Limits.blocks(gap, slabs.blocks());
            }
        };
    }
}
