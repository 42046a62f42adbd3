package flashbed.cache.internal.eviction;

import flashbed.cache.parts.Queues;
import flashbed.cache.policy.EvictionPolicy;
import flashbed.settings.Settings;

/**
 * SIEVE (Zhang et al., NSDI 2024). A hand walks from the oldest object to the newest and round again. It passes those
 * that were hit, which keep their place, and evicts the first that was not. Here the hand is the gap between two queues.
 */
public final class SieveEviction implements EvictionPolicy {
    private static final int VISITED = 1;

    @Override
    public String name() {
        return "sieve";
    }

    @Override
    public String summary() {
        return "SIEVE: a hand passes the objects that were hit, and evicts the first that was not.";
    }

    @Override
    public Evictor open(Settings settings, Queues queues) {
        return new Evictor() {
            private int ahead;

            /** The queue before the hand. Past the newest object the hand starts again, and the queues swap roles. */
            private int ahead() {
                if (queues.oldest(ahead) == Queues.NONE) {
                    ahead = 1 - ahead;
                }
                return ahead;
            }

            @Override
            public int queueFor(int lastQueue) {
                return ahead();
            }

            @Override
            public void onHit(int node) {
                queues.mark(node, VISITED);
            }

            @Override
            public int victim(long capacityBytes) {
                int node = queues.oldest(ahead());
                for (; queues.mark(node) == VISITED; node = queues.oldest(ahead())) {
                    queues.mark(node, 0);
                    queues.move(node, 1 - ahead);
                }
                return node;
            }
        };
    }
}
