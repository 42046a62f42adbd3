package flashbed.cache.internal.placement;

import flashbed.cache.policy.ItemView;
import flashbed.cache.policy.PlacementPolicy;
import flashbed.cache.policy.Slabs;
import flashbed.settings.Settings;

/** No sorting: items share slabs in the order in which they come. */
public final class SinglePlacement implements PlacementPolicy {
    @Override
    public String name() {
        return "single";
    }

    @Override
    public String summary() {
        return "One stream for everything.";
    }

    @Override
    public Placer open(Settings settings, Slabs slabs) {
        return new Placer() {
            @Override
            public int streams() {
                return 1;
            }

            @Override
            public int place(ItemView item) {
                return 0;
            }
        };
    }
}
