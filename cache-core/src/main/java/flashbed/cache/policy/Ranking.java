package flashbed.cache.policy;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The slabs on flash that can be reclaimed, lowest score first, kept up to date as they change. */
public interface Ranking {
    /** The lowest of a ranking without groups, or null if no slab can be reclaimed. */
    default @Nullable SlabView first() {
        return first(0);
    }

    @Nullable
    SlabView first(int group);

    /** Up to {@code count} of a group's lowest, in order. The list is reused by the next call. */
    List<SlabView> first(int group, int count);
}
