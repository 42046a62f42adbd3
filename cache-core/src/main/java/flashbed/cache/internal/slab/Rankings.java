package flashbed.cache.internal.slab;

import flashbed.cache.policy.Ranking;
import flashbed.cache.policy.SlabView;
import flashbed.common.internal.collect.IndexedHeap;
import flashbed.common.internal.collect.IntStack;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * The heaps from which victims come. A request only notes that a slab's contents have changed; it is scored again when
 * a heap is next asked, however often it changed in between.
 */
final class Rankings {
    /** How a slab's score can change while it is on flash. */
    enum Scores {
        FIXED,
        /** It may rise unannounced, so only the first of a heap needs checking. */
        RISING,
        BY_CONTENTS
    }

    private final SlabTable table;
    private final IntStack changed = new IntStack();
    private Heaps[] all = new Heaps[0];
    private boolean watchesContents;

    Rankings(SlabTable table) {
        this.table = table;
    }

    Ranking add(Scores scores, ToLongFunction<Slab> score) {
        return add(scores, 1, slab -> 0, score);
    }

    Ranking add(Scores scores, int groups, ToIntFunction<? super Slab> group, ToLongFunction<? super Slab> score) {
        var heaps = new Heaps(scores, groups, group, score);
        all = Arrays.copyOf(all, all.length + 1);
        all[all.length - 1] = heaps;
        watchesContents |= scores == Scores.BY_CONTENTS;
        for (int id = 0; id < table.size(); id++) {
            heaps.update(table.get(id));
        }
        return heaps;
    }

    /** The slab has become FULL, and so is ranked, or has stopped being so. */
    void stateChanged(Slab slab) {
        for (Heaps heaps : all) {
            heaps.update(slab);
        }
    }

    void contentsChanged(Slab slab) {
        if (watchesContents && !slab.changed) {
            slab.changed = true;
            changed.push(slab.id);
        }
    }

    private void refresh() {
        while (!changed.isEmpty()) {
            Slab slab = table.get(changed.pop());
            slab.changed = false;
            for (Heaps heaps : all) {
                if (heaps.scores == Scores.BY_CONTENTS && slab.state == Slab.State.FULL) {
                    heaps.update(slab);
                }
            }
        }
    }

    private final class Heaps implements Ranking {
        private final Scores scores;
        private final ToIntFunction<? super Slab> group;
        private final ToLongFunction<? super Slab> score;
        private final IndexedHeap[] heaps;
        private final List<SlabView> lowest = new ArrayList<>();
        private int[] groupOf = new int[64];

        Heaps(Scores scores, int groups, ToIntFunction<? super Slab> group, ToLongFunction<? super Slab> score) {
            this.scores = scores;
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
            if (scores == Scores.BY_CONTENTS) {
                refresh();
            }
            IndexedHeap heap = heaps[index];
            while (scores == Scores.RISING
                    && !heap.isEmpty()
                    && heap.firstKey() != score.applyAsLong(table.get(heap.first()))) {
                update(table.get(heap.first()));
            }
            return heap.isEmpty() ? null : table.get(heap.first());
        }

        @Override
        public List<SlabView> first(int index, int count) {
            lowest.clear();
            while (lowest.size() < count && first(index) != null) {
                lowest.add(table.get(heaps[index].poll()));
            }
            for (int i = 0; i < lowest.size(); i++) {
                update((Slab) lowest.get(i));
            }
            return lowest;
        }
    }
}
