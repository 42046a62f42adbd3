package flashbed.cache.parts;

import static org.assertj.core.api.Assertions.assertThat;

import flashbed.cache.spi.Item;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class QueuesTest {
    /** Few keys keep a ring small and full of holes, and many make it grow. */
    @ParameterizedTest
    @ValueSource(ints = {3, 40, 130, 5000})
    void keepsTheOrderOfLinkedSetsWhereverObjectsLeave(int keys) {
        var queues = new Queues(2);
        List<LinkedHashSet<Long>> model = List.of(new LinkedHashSet<>(), new LinkedHashSet<>());
        var random = new SplittableRandom(keys);
        for (int step = 0; step < 200_000; step++) {
            // Key 0 is rarely chosen, so it stays the oldest while the holes behind it pile up.
            long id = random.nextInt(1000) == 0 ? 0 : 1 + random.nextInt(keys);
            int queue = random.nextInt(2);
            int node = queues.find(id);
            model.forEach(ids -> ids.remove(id));
            if (node == Queues.NONE) {
                queues.add(queue, new Item(false).key(id, 0).object((int) id, Item.NEVER));
                model.get(queue).add(id);
            } else if (random.nextInt(4) > 0) {
                queues.move(node, queue);
                model.get(queue).add(id);
            } else {
                queues.remove(node);
            }
            if (step % 997 == 0) {
                queues.prefetch(new long[] {id}, 0, 1);
                assertSame(queues, queue, model.get(queue));
            }
        }
    }

    private static void assertSame(Queues queues, int queue, Set<Long> model) {
        int[] nodes = new int[model.size() + 1];
        int found = queues.oldest(queue, nodes, nodes.length);
        assertThat(Arrays.stream(nodes, 0, found).mapToObj(queues::id).toList()).isEqualTo(List.copyOf(model));
        assertThat(queues.oldest(queue)).isEqualTo(found == 0 ? Queues.NONE : nodes[0]);
        assertThat(queues.bytes(queue))
                .isEqualTo(model.stream().mapToLong(id -> id).sum());
    }
}
