package flashbed.cache.internal.ops;

import flashbed.cache.policy.OpsPolicy;
import flashbed.cache.policy.Slabs;
import flashbed.settings.Setting;
import flashbed.settings.Settings;
import flashbed.settings.internal.Values;
import java.util.List;

/** A fixed reserve, as in a conventional SSD, with the watermarks at their floors. */
public final class StaticOps implements OpsPolicy {
    static final Setting<Double> PERCENT = Setting.<Double>of(
                    "ops-percent",
                    "The pool of --ops static, in percent of all blocks.",
                    "P",
                    text -> Values.parseNumber(Values.withoutPercent(text), 0, 80),
                    Values::plain)
            .byDefault("10");

    @Override
    public String name() {
        return "static";
    }

    @Override
    public String summary() {
        return "A pool fixed at --ops-percent, and watermarks fixed at their floors.";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(PERCENT, Limits.LOW.floor(), Limits.HIGH.floor());
    }

    @Override
    public Tuner open(Settings settings, Slabs slabs) {
        Limits.checkOrder(settings, Limits.LOW.floor(), Limits.HIGH.floor());
        double pool = settings.get(PERCENT) / 100;
        double low = settings.get(Limits.LOW.floor());
        double high = settings.get(Limits.HIGH.floor());
        return new Tuner() {
            @Override
            public int poolBlocks() {
                return Limits.blocks(pool, slabs.blocks());
            }

            @Override
            public int lowWatermark() {
                return Limits.blocks(low, slabs.blocks());
            }

            @Override
            public int highWatermark() {
                return Limits.blocks(high, slabs.blocks());
            }
        };
    }
}
