import flashbed.cache.parts.Queues;
import flashbed.cache.policy.EvictionPolicy;
import flashbed.cache.spi.Readings;
import flashbed.settings.Settings;

/** CLOCK for the DRAM tier: an object that was hit goes round once more. It counts those in a column of its own. */
public final class SecondChance implements EvictionPolicy {
    @Override
    public String name() {
        return "second-chance";
    }

    @Override
    public String summary() {
        return "Evicts the oldest object that has not been hit since it last came up.";
    }

    @Override
    public Evictor open(Settings settings, Queues queues) {
        return new Evictor() {
            private double spared;

            @Override
            public void onHit(int node) {
                queues.mark(node, 1);
            }

            @Override
            public int victim(long capacityBytes) {
                int node = queues.oldest(0);
                for (; queues.mark(node) == 1; node = queues.oldest(0)) {
                    queues.mark(node, 0);
                    queues.move(node, 0);
                    spared++;
                }
                return node;
            }

            @Override
            public void report(Readings readings) {
                readings.count("second_chances", spared);
            }
        };
    }
}
