package flashbed.cache.policy;

import flashbed.cache.parts.Queues;
import flashbed.cache.spi.Readings;
import flashbed.settings.Extension;
import flashbed.settings.Settings;

/**
 * Chooses what leaves DRAM when it is full: the tier in front of a flash cache, chosen with {@code --dram-policy}, or a
 * cache in DRAM alone. The objects lie in {@link Queues}, and the policy orders and marks them there.
 */
public interface EvictionPolicy extends Extension {
    /** The queues for objects are numbered from 0 to one less than this. */
    int QUEUES = 4;

    /** A further queue, for keys that are remembered after their objects have left. They take no DRAM and give no hit. */
    int GHOSTS = QUEUES;

    /** Starts the policy for one cache. The cache adds and removes the objects. */
    Evictor open(Settings settings, Queues queues);

    interface Evictor {
        /** @param lastQueue where the key's last version or its ghost was, or {@link Queues#NONE} */
        default int queueFor(int lastQueue) {
            return 0;
        }

        void onHit(int node);

        /** The object to evict. It is asked only while there is one, and may move others first. */
        int victim(long capacityBytes);

        /** May move a victim to {@link #GHOSTS}, whose length it must then keep in bounds. Otherwise it is removed. */
        default boolean remember(int node, long capacityBytes) {
            return false;
        }

        /** Whether an object may enter at all. */
        default boolean accepts(int size, long capacityBytes) {
            return size <= capacityBytes;
        }

        /** Adds columns of its own to the results. */
        default void report(Readings readings) {}
    }
}
