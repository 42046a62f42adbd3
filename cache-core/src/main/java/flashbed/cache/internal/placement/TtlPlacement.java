package flashbed.cache.internal.placement;

import flashbed.cache.policy.ItemView;
import flashbed.cache.policy.PlacementPolicy;
import flashbed.cache.policy.Slabs;
import flashbed.settings.Settings;
import java.util.Arrays;

/**
 * Items whose remaining lives are within a factor of four share a stream, so that a slab expires nearly as a whole (after
 * Segcache, Yang et al., NSDI 2021). Streams are numbered in order of first use, which makes the most of few FDP handles.
 */
public final class TtlPlacement implements PlacementPolicy {
    /** One for each power of four in an int. Items that never expire are in the last. */
    private static final int BANDS = 16;

    @Override
    public String name() {
        return "by-ttl";
    }

    @Override
    public String summary() {
        return "A stream for each power of four of the time that an item has left to live.";
    }

    @Override
    public Placer open(Settings settings, Slabs slabs) {
        int[] streamOfBand = new int[BANDS];
        Arrays.fill(streamOfBand, ItemView.NO_STREAM);
        return new Placer() {
            private int used;

            @Override
            public int streams() {
                return BANDS;
            }

            @Override
            public int place(ItemView item) {
                int band = (Integer.SIZE - 1 - Integer.numberOfLeadingZeros(Math.max(1, item.secondsToLive()))) / 2;
                if (streamOfBand[band] == ItemView.NO_STREAM) {
                    streamOfBand[band] = used++;
                }
                return streamOfBand[band];
            }
        };
    }
}
