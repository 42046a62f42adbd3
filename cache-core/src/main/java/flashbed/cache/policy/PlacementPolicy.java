package flashbed.cache.policy;

import flashbed.cache.spi.Readings;
import flashbed.settings.Extension;
import flashbed.settings.Settings;

/**
 * Sorts items into streams, so that those which will die together share slabs and GC has less to copy. A slab belongs
 * to one stream, and on FDP a stream has a placement handle. Chosen with {@code --placement}.
 */
public interface PlacementPolicy extends Extension {
    int MOST_STREAMS = 64;

    /** Starts the policy for one cache. */
    Placer open(Settings settings, Slabs slabs);

    interface Placer {
        /** From 1 to {@link #MOST_STREAMS}. Each that is used keeps a slab in memory for each of its size classes. */
        int streams();

        /** The stream, from 0, of an item that a request writes. */
        int place(ItemView item);

        /** The stream of an item that GC copies. All survivors of a merge follow its first. */
        default int placeSurvivor(ItemView item) {
            return place(item);
        }

        /** Told of each slab that GC takes, before its survivors are placed. */
        default void onVictim(SlabView slab) {}

        /** The DRAM that the policy's own tables would need in a real cache. */
        default long dramBytes() {
            return 0;
        }

        /** Adds columns of its own to the results. */
        default void report(Readings readings) {}
    }
}
