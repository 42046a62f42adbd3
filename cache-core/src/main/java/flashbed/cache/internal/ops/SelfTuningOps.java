package flashbed.cache.internal.ops;

import flashbed.cache.policy.OpsPolicy;
import flashbed.cache.policy.Slabs;
import flashbed.settings.Setting;
import flashbed.settings.Settings;
import java.util.ArrayList;
import java.util.List;

/** The published tuning: multiply the pool and the watermarks under pressure, and lower them linearly without it. */
public final class SelfTuningOps implements OpsPolicy {
    static final Setting<Double> POOL_GROWTH = Setting.number(
                    "pool-growth", "Pressure multiplies the pool by this.", 1, 100)
            .byDefault("2");
    static final Setting<Double> WATERMARK_GROWTH = Setting.number(
                    "watermark-growth", "Pressure multiplies both watermarks by this.", 1, 100)
            .byDefault("1.5");
    static final Setting<Double> DECAY = Setting.share(
                    "ops-decay", "Without pressure, the pool and watermarks fall by this share of all blocks a second.")
            .byDefault("0.25%");

    @Override
    public String name() {
        return "self-tuning";
    }

    @Override
    public String summary() {
        return "Grows the pool and watermarks under pressure, and lowers them linearly without it.";
    }

    @Override
    public List<Setting<?>> settings() {
        var all = new ArrayList<Setting<?>>(List.of(POOL_GROWTH, WATERMARK_GROWTH, DECAY));
        all.addAll(Limits.POOL.all());
        all.addAll(Limits.LOW.all());
        all.addAll(Limits.HIGH.all());
        return all;
    }

    @Override
    public Tuner open(Settings settings, Slabs slabs) {
        Limits.checkOrder(settings, Limits.LOW.floor(), Limits.HIGH.floor());
        double poolGrowth = settings.get(POOL_GROWTH);
        double watermarkGrowth = settings.get(WATERMARK_GROWTH);
        double decay = settings.get(DECAY);
        var pool = new Level(settings, Limits.POOL, slabs);
        var low = new Level(settings, Limits.LOW, slabs);
        var high = new Level(settings, Limits.HIGH, slabs);
        return new Tuner() {
            @Override
            public void onPressure() {
                pool.set(poolGrowth * slabs.poolBlocks());
                low.set(watermarkGrowth * low.blocks);
                high.set(watermarkGrowth * high.blocks);
            }

            @Override
            public boolean onTick(double seconds) {
                if (slabs.freeBlocks() < slabs.lowWatermark()) {
                    return false;
                }
                double step = decay * seconds * slabs.blocks();
                double before = pool.blocks + low.blocks + high.blocks;
                pool.set(pool.blocks - step);
                low.set(low.blocks - step);
                high.set(high.blocks - step);
                return pool.blocks + low.blocks + high.blocks < before;
            }

            @Override
            public int poolBlocks() {
                return pool.rounded();
            }

            @Override
            public int lowWatermark() {
                return low.rounded();
            }

            @Override
            public int highWatermark() {
                return high.rounded();
            }
        };
    }

    /** A number of blocks between its floor and its cap. */
    private static final class Level {
        private final Slabs slabs;
        private final double floor;
        private final double cap;
        double blocks;

        Level(Settings settings, Limits limits, Slabs slabs) {
            this.slabs = slabs;
            this.floor = settings.get(limits.floor());
            this.cap = settings.get(limits.cap());
            double start = settings.get(limits.start(), floor);
            Limits.checkOrder(settings, limits.floor(), limits.cap());
            Limits.checkOrder(limits.floor(), floor, limits.start(), start);
            Limits.checkOrder(limits.start(), start, limits.cap(), cap);
            set(start * slabs.blocks());
        }

        void set(double target) {
            blocks = Math.max(LEAST_BLOCKS, Math.min(cap * slabs.blocks(), Math.max(floor * slabs.blocks(), target)));
        }

        int rounded() {
            return (int) Math.round(blocks);
        }
    }
}
