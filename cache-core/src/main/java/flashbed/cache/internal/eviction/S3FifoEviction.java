package flashbed.cache.internal.eviction;

import flashbed.cache.parts.Queues;
import flashbed.cache.policy.EvictionPolicy;
import flashbed.settings.Setting;
import flashbed.settings.Settings;
import java.util.List;

/**
 * S3-FIFO (Yang et al., SOSP 2023). New objects wait in a small queue. Those hit there move on to the main queue; the
 * rest leave only their key in a ghost queue, and go straight to the main queue if they come back. The main queue
 * reinserts an object once for each hit.
 */
public final class S3FifoEviction implements EvictionPolicy {
    private static final int MOST_HITS = 3;
    private static final int SMALL = 0;
    private static final int MAIN = 1;

    private static final Setting<Double> SMALL_SHARE = Setting.share(
                    "s3fifo-small", "The small queue's share of --dram.")
            .requiring("a share between 0% and 100%", share -> share > 0 && share < 1)
            .byDefault("10%");
    private static final Setting<Double> GHOST_SHARE = Setting.share(
                    "s3fifo-ghost", "The ghost queue remembers keys whose objects would fill this share of --dram.")
            .byDefault("90%");
    private static final Setting<Integer> PROMOTION = Setting.count(
                    "s3fifo-promotion", "Hits that move an object from the small queue to the main one.", 1, MOST_HITS)
            .byDefault("2");

    @Override
    public String name() {
        return "s3fifo";
    }

    @Override
    public String summary() {
        return "S3-FIFO, whose small queue quickly evicts objects that are not read again.";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(SMALL_SHARE, GHOST_SHARE, PROMOTION);
    }

    @Override
    public Evictor open(Settings settings, Queues queues) {
        return new S3Fifo(queues, settings.get(SMALL_SHARE), settings.get(GHOST_SHARE), settings.get(PROMOTION));
    }

    private record S3Fifo(Queues queues, double smallShare, double ghostShare, int promotionHits) implements Evictor {
        @Override
        public boolean accepts(int size, long capacityBytes) {
            return size < (long) (capacityBytes * smallShare);
        }

        @Override
        public int queueFor(int lastQueue) {
            return lastQueue == Queues.NONE || lastQueue == SMALL ? SMALL : MAIN;
        }

        @Override
        public void onHit(int node) {
            queues.mark(node, Math.min(MOST_HITS, queues.mark(node) + 1));
        }

        @Override
        public int victim(long capacityBytes) {
            if (queues.bytes(MAIN) <= capacityBytes - (long) (capacityBytes * smallShare) && queues.bytes(SMALL) > 0) {
                for (int node = queues.oldest(SMALL); node != Queues.NONE; node = queues.oldest(SMALL)) {
                    if (queues.mark(node) < promotionHits) {
                        return node;
                    }
                    queues.mark(node, 0);
                    queues.move(node, MAIN);
                }
            }
            int node = queues.oldest(MAIN);
            if (node == Queues.NONE) {
                return queues.oldest(SMALL);
            }
            for (; queues.mark(node) > 0; node = queues.oldest(MAIN)) {
                queues.mark(node, queues.mark(node) - 1);
                queues.move(node, MAIN);
            }
            return node;
        }

        @Override
        public boolean remember(int node, long capacityBytes) {
            if (queues.queue(node) != SMALL) {
                return false;
            }
            queues.move(node, GHOSTS);
            while (queues.bytes(GHOSTS) > (long) (capacityBytes * ghostShare)) {
                queues.remove(queues.oldest(GHOSTS));
            }
            return true;
        }
    }
}
