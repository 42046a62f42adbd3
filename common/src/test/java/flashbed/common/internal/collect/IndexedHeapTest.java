package flashbed.common.internal.collect;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class IndexedHeapTest {
    @Property(tries = 30, seed = "1")
    void givesTheLeastKeyAndThenTheLeastId(@ForAll long seed) {
        var random = new SplittableRandom(seed);
        var heap = new IndexedHeap();
        var model = new TreeMap<Integer, Long>();
        for (int step = 0; step < 1000; step++) {
            int id = random.nextInt(60);
            if (random.nextInt(3) == 0) {
                heap.remove(id);
                model.remove(id);
            } else {
                long key = random.nextInt(20);
                heap.put(id, key);
                model.put(id, key);
            }
            assertThat(heap.size()).isEqualTo(model.size());
            if (!model.isEmpty()) {
                assertThat(heap.first())
                        .isEqualTo(Collections.min(model.entrySet(), Map.Entry.comparingByValue())
                                .getKey());
            }
        }
    }
}
