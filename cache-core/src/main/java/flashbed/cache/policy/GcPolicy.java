package flashbed.cache.policy;

import flashbed.cache.spi.Readings;
import flashbed.settings.Extension;
import flashbed.settings.Settings;

/** Chooses which slabs to reclaim, and what happens to their live items. Chosen with {@code --gc}. */
public interface GcPolicy extends Extension {
    /** Starts the policy for one cache. */
    Collector open(Settings settings, Slabs slabs);

    @FunctionalInterface
    interface Collector {
        /**
         * Called while free blocks are under the high watermark, again and again until a round reclaims nothing. If
         * writers are then still left without a block, the cache drops its oldest slab. Also called when {@link Round#indexIsFull}.
         */
        void collect(Round round);

        /** Adds columns of its own to the results. */
        default void report(Readings readings) {}
    }
}
