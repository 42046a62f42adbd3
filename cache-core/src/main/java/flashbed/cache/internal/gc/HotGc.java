package flashbed.cache.internal.gc;

import flashbed.cache.policy.GcPolicy;
import flashbed.cache.policy.SlabView;
import flashbed.cache.policy.Slabs;
import flashbed.settings.Setting;
import flashbed.settings.Settings;
import java.util.List;

/**
 * Keeps what is read. A slab is worth its read bytes plus a part of its unread live ones; dead and expired bytes are
 * worth nothing. The slab with the least worth for its age is reclaimed, and only its read items are copied. A copy
 * counts as unread again, so an item stays for as long as it is read once in each pass, as under CLOCK.
 */
public final class HotGc implements GcPolicy {
    static final Setting<Double> UNREAD_WORTH = Setting.share(
                    "unread-worth", "What hot takes an unread live byte to be worth, against a read one.")
            .byDefault("50%");

    @Override
    public String name() {
        return "hot";
    }

    @Override
    public String summary() {
        return "Reclaims the slab least worth keeping, and copies only the items read since they were written.";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(UNREAD_WORTH);
    }

    @Override
    public Collector open(Settings settings, Slabs slabs) {
        slabs.trackHits();
        double unreadWorth = settings.get(UNREAD_WORTH);
        var ranking =
                new AgedRanking(slabs, slab -> slab.readBytes() + unreadWorth * (slab.liveBytes() - slab.readBytes()));
        return round -> {
            SlabView victim = round.needsRoom() ? ranking.best(1) : null;
            if (victim == null) {
                return;
            }
            if (victim.readBytes() == 0) {
                round.drop(victim);
            } else if (round.canCopy()) {
                round.copyRead(victim);
            }
        };
    }
}
