package flashbed.cache.internal.placement;

import flashbed.cache.policy.ItemView;
import flashbed.cache.policy.PlacementPolicy;
import flashbed.cache.policy.SlabView;
import flashbed.cache.policy.Slabs;
import flashbed.settings.Settings;

/**
 * SepBIT (Wang et al., FAST 2022) infers how long an item will live from how long its last version did. The yardstick is
 * the mean life of the last 16 slabs of short-lived items, counted in slabs written.
 */
public final class SepBitPlacement implements PlacementPolicy {
    private static final int SHORT_LIVED = 0;
    private static final int LONG_LIVED = 1;
    private static final int SURVIVED_SHORT = 2;
    /** The first of three streams for other survivors, by age. */
    private static final int SURVIVED = 3;

    private static final int BATCH = 16;

    @Override
    public String name() {
        return "sepbit";
    }

    @Override
    public String summary() {
        return "SepBIT: six streams, by how long an item's last version lived and by the age of survivors.";
    }

    @Override
    public Placer open(Settings settings, Slabs slabs) {
        slabs.trackHistory();
        return new Placer() {
            private double life = Double.POSITIVE_INFINITY;
            private double lives;
            private int victims;

            @Override
            public int streams() {
                return SURVIVED + 3;
            }

            @Override
            public int place(ItemView item) {
                return item.stream() != ItemView.NO_STREAM && item.age() < life ? SHORT_LIVED : LONG_LIVED;
            }

            @Override
            public int placeSurvivor(ItemView item) {
                if (item.stream() == SHORT_LIVED) {
                    return SURVIVED_SHORT;
                }
                return SURVIVED + (item.age() < 4 * life ? 0 : item.age() < 16 * life ? 1 : 2);
            }

            @Override
            public void onVictim(SlabView slab) {
                if (slab.stream() != SHORT_LIVED) {
                    return;
                }
                lives += (double) (slabs.written() - slab.sequence());
                if (++victims == BATCH) {
                    life = lives / BATCH;
                    lives = 0;
                    victims = 0;
                }
            }
        };
    }
}
