package flashbed.cache.internal.ops;

import flashbed.cache.policy.OpsPolicy;
import flashbed.cache.policy.Slabs;
import flashbed.settings.Setting;
import flashbed.settings.Settings;
import java.util.List;

/**
 * Keeps only the erased blocks that writers have shown they need. The reserve grows by a block whenever a flush has to
 * borrow from the pool or to wait for GC, and shrinks as slabs are written, so an idle cache is as ready for the next
 * burst as it was for the last. Half of it is the pool, and half lies under the low watermark.
 */
public final class OnDemandOps implements OpsPolicy {
    static final Setting<Double> MOST = Setting.share(
                    "reserve-max", "The most that --ops on-demand adds to its reserve, as a share of all blocks.")
            .requiring("a share of at most 50%", share -> share <= 0.5)
            .byDefault("30%");
    static final Setting<Double> HALF_LIFE = Setting.share(
                    "reserve-half-life",
                    "--ops on-demand gives back half of what it added each time this share of the flash is written.")
            .requiring("a share over 0%", share -> share > 0)
            .byDefault("25%");

    @Override
    public String name() {
        return "on-demand";
    }

    @Override
    public String summary() {
        return "Grows the reserve only when writers borrow or wait, and shrinks it as slabs are written.";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(MOST, HALF_LIFE, Limits.HIGH.floor());
    }

    @Override
    public Tuner open(Settings settings, Slabs slabs) {
        double most = settings.get(MOST);
        double halfLife = settings.get(HALF_LIFE);
        double gap = settings.get(Limits.HIGH.floor());
        return new Tuner() {
            private double added;
            private long written;
            private long shortages;

            private void catchUp() {
                long newlyWritten = slabs.written() - written;
                long newShortages = slabs.borrowed() + slabs.writerWaits() - shortages;
                if (newlyWritten > 0 || newShortages > 0) {
                    int blocks = Math.max(1, slabs.blocks());
                    double kept = added * StrictMath.pow(0.5, (double) newlyWritten / (halfLife * blocks));
                    added = Math.min(most * blocks, kept + (double) newShortages);
                    written += newlyWritten;
                    shortages += newShortages;
                }
            }

            @Override
            public int poolBlocks() {
                return lowWatermark();
            }

            @Override
            public int lowWatermark() {
                catchUp();
                return LEAST_BLOCKS + (int) (added / 2);
            }

            /** The gap costs no hits, since GC takes only garbage there. */
            @Override
            public int highWatermark() {
                return lowWatermark() + Limits.blocks(gap, slabs.blocks());
            }
        };
    }
}
