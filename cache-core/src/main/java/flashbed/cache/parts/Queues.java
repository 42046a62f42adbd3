package flashbed.cache.parts;

import flashbed.cache.spi.Item;
import flashbed.common.internal.collect.IntStack;
import java.util.Arrays;
import java.util.function.IntPredicate;

/** Objects in a few queues, with one index over all of them. An object is a node number. */
public final class Queues {
    public static final int NONE = -1;

    // A node is a few ints that lie together, so that it costs one cache miss.
    private static final int ID_LOW = 0;
    private static final int ID_HIGH = 1;
    private static final int SIZE = 2;
    private static final int EXPIRY = 3;
    private static final int PLACE = 4;
    /** Four bits each, from the lowest: its queue, its mark and its flags. */
    private static final int TAGS = 5;

    private static final int FIELDS = 6;
    /** More nodes than this outgrow the processor's caches. */
    private static final int MANY_NODES = 30_000;

    private static final byte[] NO_BYTES = new byte[0];

    private final DigestMap index = new DigestMap();
    private final IntStack unused = new IntStack();
    private final NodeRing[] rings;
    private final int[] someNodes = new int[DigestMap.TOUCHED_AT_ONCE];
    private final long[] someIds = new long[DigestMap.TOUCHED_AT_ONCE];

    private int[] nodes = new int[1024 * FIELDS];
    private byte[][] payloads = new byte[0][];
    private int count;

    @SuppressWarnings("UnusedVariable") // Keeps the compiler from removing the loads that prefetch.
    private int touched;

    /** @param queues at most 16 */
    public Queues(int queues) {
        rings = new NodeRing[queues];
        NodeRing.Mover mover = (node, place) -> nodes[node * FIELDS + PLACE] = place;
        Arrays.setAll(rings, queue -> new NodeRing(mover));
    }

    public int find(long id) {
        return (int) index.get(Hashing.mix(id)) - 1;
    }

    /** Loads what requests for these keys will need, and what it takes to remove the objects that are next to leave. */
    public void prefetch(long[] ids, int from, int to) {
        index.touch(ids, from, to, -1L);
        if (count > MANY_NODES) {
            touchNodesOf(ids, from, Math.min(to, from + someNodes.length));
        }
        for (NodeRing ring : rings) {
            touchIndex(ring.nextToLeave(someNodes));
        }
    }

    private void touchNodesOf(long[] ids, int from, int to) {
        for (int i = from; i < to; i++) {
            someNodes[i - from] = Math.max(0, find(ids[i]));
        }
        touchNodes(to - from);
        for (NodeRing ring : rings) {
            if (ring.hasHoles()) {
                touchPlaces(ring, to - from);
            }
        }
    }

    /** For a ring whose nodes leave from the middle when they are asked for. Those of other rings do no harm. */
    private void touchPlaces(NodeRing ring, int found) {
        int sum = 0;
        for (int i = 0; i < found; i++) {
            sum += ring.touch(nodes[someNodes[i] * FIELDS + PLACE]);
        }
        touched = sum;
    }

    private void touchIndex(int leavers) {
        touchNodes(leavers);
        for (int i = 0; i < leavers; i++) {
            someIds[i] = id(someNodes[i]);
        }
        index.touch(someIds, 0, leavers, -1L);
    }

    private void touchNodes(int found) {
        int sum = 0;
        for (int i = 0; i < found; i++) {
            sum += nodes[someNodes[i] * FIELDS] + nodes[someNodes[i] * FIELDS + FIELDS - 1];
        }
        touched = sum;
    }

    /** Adds an object that is not here as the newest of a queue. */
    public int add(int queue, Item item) {
        int node = unused.isEmpty() ? newNode() : unused.pop();
        nodes[node * FIELDS + ID_LOW] = (int) item.id();
        nodes[node * FIELDS + ID_HIGH] = (int) (item.id() >>> 32);
        nodes[node * FIELDS + SIZE] = item.size();
        nodes[node * FIELDS + EXPIRY] = item.expirySecond();
        nodes[node * FIELDS + TAGS] = 0;
        if (item.carriesBytes()) {
            if (payloads.length <= node) {
                payloads = Arrays.copyOf(payloads, nodes.length / FIELDS);
            }
            payloads[node] = Arrays.copyOf(item.bytes(), item.size());
        }
        index.put(Hashing.mix(item.id()), node + 1L);
        link(queue, node);
        return node;
    }

    private int newNode() {
        if (count * FIELDS == nodes.length) {
            nodes = Arrays.copyOf(nodes, Math.multiplyExact(count + count / 2, FIELDS));
        }
        return count++;
    }

    public void remove(int node) {
        unlink(node);
        index.remove(Hashing.mix(id(node)));
        dropBytes(node);
        unused.push(node);
    }

    /** Removes the key's object, if there is one. */
    public void removeKey(long id) {
        int node = find(id);
        if (node != NONE) {
            remove(node);
        }
    }

    public void dropBytes(int node) {
        if (node < payloads.length) {
            payloads[node] = NO_BYTES;
        }
    }

    /** Makes the object the newest of a queue. */
    public void move(int node, int queue) {
        unlink(node);
        link(queue, node);
    }

    /** The oldest object of a queue, or {@link #NONE}. */
    public int oldest(int queue) {
        return rings[queue].oldest();
    }

    /** Fills {@code oldest} with up to {@code most} of a queue's oldest objects, and gives their number. */
    public int oldest(int queue, int[] oldest, int most) {
        return rings[queue].oldest(oldest, most);
    }

    /** Describes the object in {@code item}. */
    public void load(int node, Item item) {
        item.object(size(node), expirySecond(node));
        if (item.carriesBytes()) {
            System.arraycopy(payloads[node], 0, item.bytes(), 0, item.size());
        }
    }

    /** How many objects of a queue have not expired by {@code nowSecond}. This walks the queue. */
    public long countLive(int queue, int nowSecond) {
        return count(queue, node -> expirySecond(node) > nowSecond);
    }

    public long count(int queue, IntPredicate test) {
        return rings[queue].count(test);
    }

    public long bytes(int queue) {
        return rings[queue].bytes;
    }

    public long id(int node) {
        return (long) nodes[node * FIELDS + ID_HIGH] << 32 | Integer.toUnsignedLong(nodes[node * FIELDS + ID_LOW]);
    }

    public int size(int node) {
        return nodes[node * FIELDS + SIZE];
    }

    public int expirySecond(int node) {
        return nodes[node * FIELDS + EXPIRY];
    }

    public int queue(int node) {
        return nodes[node * FIELDS + TAGS] & 15;
    }

    /** A number from 0 to 7 that the owner keeps with the object; 0 at first. */
    public int mark(int node) {
        return nodes[node * FIELDS + TAGS] >> 4 & 15;
    }

    public void mark(int node, int mark) {
        setTag(node, 4, mark);
    }

    /** Four bits that belong to the cache, and which an eviction policy leaves alone; 0 at first. */
    public int flags(int node) {
        return nodes[node * FIELDS + TAGS] >> 8;
    }

    public void flags(int node, int flags) {
        setTag(node, 8, flags);
    }

    private void setTag(int node, int shift, int value) {
        nodes[node * FIELDS + TAGS] = (nodes[node * FIELDS + TAGS] & ~(15 << shift)) | (value & 15) << shift;
    }

    private void link(int queue, int node) {
        NodeRing ring = rings[queue];
        int place = ring.add(node);
        ring.bytes += size(node);
        nodes[node * FIELDS + PLACE] = place;
        setTag(node, 0, queue);
    }

    private void unlink(int node) {
        NodeRing ring = rings[queue(node)];
        ring.remove(nodes[node * FIELDS + PLACE]);
        ring.bytes -= size(node);
    }
}
