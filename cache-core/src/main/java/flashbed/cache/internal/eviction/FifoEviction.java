package flashbed.cache.internal.eviction;

import flashbed.cache.parts.Queues;
import flashbed.cache.policy.EvictionPolicy;
import flashbed.settings.Settings;

/** One queue, which hits do not change. */
public final class FifoEviction implements EvictionPolicy {
    @Override
    public String name() {
        return "fifo";
    }

    @Override
    public String summary() {
        return "Evicts the object written longest ago.";
    }

    @Override
    public Evictor open(Settings settings, Queues queues) {
        return new Evictor() {
            @Override
            public void onHit(int node) {}

            @Override
            public int victim(long capacityBytes) {
                return queues.oldest(0);
            }
        };
    }
}
