package flashbed.cache.parts;

import flashbed.cache.spi.Item;
import flashbed.common.internal.collect.IntStack;
import java.util.Arrays;
import java.util.function.IntPredicate;

/** Objects in a few queues, with one index over all of them. An object is a node number. */
public final class Queues {
    public static final int NONE = -1;

    // A node is a few words that lie together, so that it costs one cache miss.
    private static final int ID = 0;
    /** The size above the expiry. */
    private static final int OBJECT = 1;
    /** The place in its ring, above four bits each for its flags, its mark and its queue. */
    private static final int STATE = 2;

    private static final int WORDS = 3;
    private static final int MOST_NODES = (Integer.MAX_VALUE - 8) / WORDS;
    /** More nodes than this outgrow the processor's caches. */
    private static final int MANY_NODES = 30_000;

    private static final byte[] NO_BYTES = new byte[0];

    private final DigestMap index = new DigestMap();
    private final LookAhead ahead = new LookAhead(index, -1L);
    private final IntStack unused = new IntStack();
    private final NodeRing[] rings;
    private final int[] someNodes = new int[DigestMap.TOUCHED_AT_ONCE];
    private final long[] someIds = new long[DigestMap.TOUCHED_AT_ONCE];

    private long[] nodes = new long[1024 * WORDS];
    private byte[][] payloads = new byte[0][];
    private int count;

    @SuppressWarnings("UnusedVariable") // Keeps the compiler from removing the loads that prefetch.
    private int touched;

    /** @param queues at most 16 */
    public Queues(int queues) {
        rings = new NodeRing[queues];
        NodeRing.Mover mover = this::setPlace;
        Arrays.setAll(rings, queue -> new NodeRing(mover));
    }

    public int find(long id) {
        return (int) index.get(Hashing.mix(id)) - 1;
    }

    /** Like {@link #find}, and quicker for the ids of the last {@link #prefetch} in their order, but slower for others. */
    public int findRequested(long id) {
        return (int) ahead.get(id) - 1;
    }

    /** Loads what requests for these keys will need, and what it takes to remove the objects that are next to leave. */
    public void prefetch(long[] ids, int from, int to) {
        index.trim();
        int foreseen = ahead.foresee(ids, from, to);
        if (count > MANY_NODES) {
            touchForeseen(foreseen);
        }
        for (NodeRing ring : rings) {
            touchIndex(ring.nextToLeave(someNodes));
        }
    }

    private void touchForeseen(int foreseen) {
        int found = 0;
        for (int i = 0; i < foreseen; i++) {
            someNodes[found] = (int) ahead.foreseen(i) - 1;
            found += Long.signum(ahead.foreseen(i));
        }
        touchNodes(found);
        for (NodeRing ring : rings) {
            if (ring.hasHoles()) {
                touchPlaces(ring, found);
            }
        }
    }

    /** For a ring whose nodes leave from the middle when they are asked for. Those of other rings do no harm. */
    private void touchPlaces(NodeRing ring, int found) {
        int sum = 0;
        for (int i = 0; i < found; i++) {
            sum += ring.touch(place(someNodes[i]));
        }
        touched = sum;
    }

    private void touchIndex(int leavers) {
        touchNodes(leavers);
        for (int i = 0; i < leavers; i++) {
            someIds[i] = id(someNodes[i]);
        }
        index.touch(someIds, 0, leavers);
    }

    private void touchNodes(int found) {
        int sum = 0;
        for (int i = 0; i < found; i++) {
            sum += (int) id(someNodes[i]) + place(someNodes[i]);
        }
        touched = sum;
    }

    /** Adds an object that is not here as the newest of a queue. */
    public int add(int queue, Item item) {
        int node = unused.isEmpty() ? newNode() : unused.pop();
        nodes[node * WORDS + ID] = item.id();
        nodes[node * WORDS + OBJECT] = (long) item.size() << 32 | Integer.toUnsignedLong(item.expirySecond());
        nodes[node * WORDS + STATE] = 0;
        if (item.carriesBytes()) {
            if (payloads.length <= node) {
                payloads = Arrays.copyOf(payloads, nodes.length / WORDS);
            }
            payloads[node] = Arrays.copyOf(item.bytes(), item.size());
        }
        index.put(ahead.changing(Hashing.mix(item.id())), node + 1L);
        link(queue, node);
        return node;
    }

    private int newNode() {
        if (count * WORDS == nodes.length) {
            if (count == MOST_NODES) {
                throw new IllegalStateException(
                        "DRAM can hold at most " + MOST_NODES + " objects here; use --scale, or a smaller --dram");
            }
            nodes = Arrays.copyOf(nodes, Math.min(MOST_NODES, count + count / 2) * WORDS);
        }
        return count++;
    }

    public void remove(int node) {
        unlink(node);
        index.remove(ahead.changing(Hashing.mix(id(node))));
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
        return nodes[node * WORDS + ID];
    }

    public int size(int node) {
        return (int) (nodes[node * WORDS + OBJECT] >>> 32);
    }

    public int expirySecond(int node) {
        return (int) nodes[node * WORDS + OBJECT];
    }

    public int queue(int node) {
        return tag(node, 0);
    }

    /** A number from 0 to 7 that the owner keeps with the object; 0 at first. */
    public int mark(int node) {
        return tag(node, 4);
    }

    public void mark(int node, int mark) {
        setTag(node, 4, mark);
    }

    /** Four bits that belong to the cache, and which an eviction policy leaves alone; 0 at first. */
    public int flags(int node) {
        return tag(node, 8);
    }

    public void flags(int node, int flags) {
        setTag(node, 8, flags);
    }

    private int tag(int node, int shift) {
        return (int) nodes[node * WORDS + STATE] >> shift & 15;
    }

    private void setTag(int node, int shift, int value) {
        nodes[node * WORDS + STATE] = (nodes[node * WORDS + STATE] & ~(15L << shift)) | (value & 15L) << shift;
    }

    private int place(int node) {
        return (int) (nodes[node * WORDS + STATE] >>> 32);
    }

    private void setPlace(int node, int place) {
        nodes[node * WORDS + STATE] = (long) place << 32 | Integer.toUnsignedLong((int) nodes[node * WORDS + STATE]);
    }

    private void link(int queue, int node) {
        NodeRing ring = rings[queue];
        int place = ring.add(node);
        ring.bytes += size(node);
        setPlace(node, place);
        setTag(node, 0, queue);
    }

    private void unlink(int node) {
        NodeRing ring = rings[queue(node)];
        ring.remove(place(node));
        ring.bytes -= size(node);
    }
}
