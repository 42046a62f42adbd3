package flashbed.cache.internal.placement;

import flashbed.cache.policy.ItemView;
import flashbed.cache.policy.PlacementPolicy;
import flashbed.cache.policy.Slabs;
import flashbed.settings.Settings;

/**
 * Generations. A key that has been overwritten will probably be so again, and an item that has outlived its slab will
 * probably outlive the next. An item's stream says all this, so nothing is tracked.
 */
public final class AgePlacement implements PlacementPolicy {
    private static final int OVERWRITTEN = 0;
    private static final int NEW = 1;
    private static final int SURVIVED_ONCE = 2;
    private static final int OLD = 3;

    @Override
    public String name() {
        return "by-age";
    }

    @Override
    public String summary() {
        return "Streams for overwritten keys, new keys, first survivors of GC, and older ones.";
    }

    @Override
    public Placer open(Settings settings, Slabs slabs) {
        return new Placer() {
            @Override
            public int streams() {
                return OLD + 1;
            }

            @Override
            public int place(ItemView item) {
                return item.stream() == ItemView.NO_STREAM ? NEW : OVERWRITTEN;
            }

            @Override
            public int placeSurvivor(ItemView item) {
                return item.stream() < SURVIVED_ONCE ? SURVIVED_ONCE : OLD;
            }
        };
    }
}
