package flashbed.cache.internal.eviction;

import flashbed.cache.parts.Queues;
import flashbed.cache.policy.EvictionPolicy;
import flashbed.settings.Settings;

/** One queue, in which a hit makes the object the newest. */
public final class LruEviction implements EvictionPolicy {
    @Override
    public String name() {
        return "lru";
    }

    @Override
    public String summary() {
        return "Evicts the least recently used object.";
    }

    @Override
    public Evictor open(Settings settings, Queues queues) {
        return new Evictor() {
            @Override
            public void onHit(int node) {
                queues.move(node, 0);
            }

            @Override
            public int victim(long capacityBytes) {
                return queues.oldest(0);
            }
        };
    }
}
