import flashbed.cache.policy.OpsPolicy;
import flashbed.cache.policy.Slabs;
import flashbed.settings.Setting;
import flashbed.settings.Settings;
import java.util.List;

/** An OPS policy whose reserve is a number of blocks, whatever the size of the flash. */
public final class FixedPool implements OpsPolicy {
    private static final Setting<Integer> BLOCKS = Setting.count(
                    "pool-blocks", "The pool of --ops fixed-pool, in blocks.", 2, 1000)
            .byDefault("8");

    /** A record's accessors are the three sizes that a tuner gives. */
    private record Sizes(int poolBlocks, int lowWatermark, int highWatermark) implements Tuner {}

    @Override
    public String name() {
        return "fixed-pool";
    }

    @Override
    public String summary() {
        return "A pool of --pool-blocks, with the watermarks at once and twice that.";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(BLOCKS);
    }

    @Override
    public Tuner open(Settings settings, Slabs slabs) {
        int blocks = settings.get(BLOCKS);
        return new Sizes(blocks, blocks, 2 * blocks);
    }
}
