package flashbed.cache.internal.slab;

import flashbed.cache.policy.Ranking;
import flashbed.cache.policy.SlabView;
import flashbed.device.internal.collect.IndexedHeap;
import flashbed.device.internal.collect.IntStack;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * The heaps from which victims come. A request only notes that a slab has changed; it is scored again when a heap is
 * next asked, however often it changed in between.
 */
final class Rankings {
    private final SlabTable table;
    private final IntStack changed = new IntStack();
    private Heaps[] all = new Heaps[0];

    Rankings(SlabTable table) {
        this.table = table;
    }

    Ranking add(int groups, ToIntFunction<SlabView> group, ToLongFunction<SlabView> score) {
        var heaps = new Heaps(groups, group, score);
        all = Arrays.copyOf(all, all.length + 1);
        all[all.length - 1] = heaps;
        for (int id = 0; id < table.size(); id++) {
            changed(table.get(id));
        }
        return heaps;
    }

    /** Notes a change of the slab's contents or state. Only FULL slabs are ranked. */
    void changed(Slab slab) {
        if (!slab.changed) {
            slab.changed = true;
            changed.push(slab.id);
        }
    }

    private void refresh() {
        while (!changed.isEmpty()) {
            Slab slab = table.get(changed.pop());
            slab.changed = false;
            for (Heaps heaps : all) {
                heaps.update(slab);
            }
        }
    }

    private final class Heaps implements Ranking {
        private final ToIntFunction<SlabView> group;
        private final ToLongFunction<SlabView> score;
        private final IndexedHeap[] heaps;
        private final List<SlabView> lowest = new ArrayList<>();
        private int[] groupOf = new int[64];

        Heaps(int groups, ToIntFunction<SlabView> group, ToLongFunction<SlabView> score) {
            this.group = group;
            this.score = score;
            this.heaps = new IndexedHeap[groups];
            var positions = new IndexedHeap.Positions();
            Arrays.setAll(heaps, index -> new IndexedHeap(positions));
        }

        void update(Slab slab) {
            if (slab.id >= groupOf.length) {
                groupOf = Arrays.copyOf(groupOf, 2 * slab.id);
            }
            int target = slab.state == Slab.State.FULL ? group.applyAsInt(slab) : -1;
            if (target != groupOf[slab.id]) {
                heaps[groupOf[slab.id]].remove(slab.id);
            }
            if (slab.state == Slab.State.FULL) {
                heaps[target].put(slab.id, score.applyAsLong(slab));
                groupOf[slab.id] = target;
            }
        }

        @Override
        public @Nullable SlabView first(int index) {
            refresh();
            return heaps[index].isEmpty() ? null : table.get(heaps[index].first());
        }

        @Override
        public List<SlabView> first(int index, int count) {
            refresh();
            lowest.clear();
            while (lowest.size() < count && !heaps[index].isEmpty()) {
                lowest.add(table.get(heaps[index].poll()));
            }
            for (int i = 0; i < lowest.size(); i++) {
                update((Slab) lowest.get(i));
            }
            return lowest;
        }
    }
}
