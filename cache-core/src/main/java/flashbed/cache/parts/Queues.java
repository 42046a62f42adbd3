package flashbed.cache.parts;

import flashbed.cache.spi.Item;
import flashbed.common.internal.collect.IntStack;
import java.util.Arrays;
import java.util.function.IntPredicate;

/** Objects in a few linked queues, with one index over all of them. An object is a node number. */
public final class Queues {
    public static final int NONE = -1;

    // A node is two longs: the id; the size and the expiry.
    private static final int WORDS = 2;
    private static final byte[] NO_BYTES = new byte[0];

    private final DigestMap index = new DigestMap();
    private final IntStack unused = new IntStack();
    private final long[] queueBytes;
    private long[] nodes = new long[1024 * WORDS];
    /** The previous and the next of each node. They lie apart from the rest, so that a walk of the queue stays in cache. */
    private int[] links = new int[2 * 1024];
    /** For each node its queue in the low four bits, and the owner's mark in the high four. */
    private byte[] tags = new byte[1024];

    private byte[][] payloads = new byte[0][];

    private int count;

    /** The first nodes are the heads of the circular queues. */
    public Queues(int queues) {
        queueBytes = new long[queues];
        for (count = 0; count < queues; count++) {
            setPrevious(count, count);
            setNext(count, count);
        }
    }

    public int find(long id) {
        return (int) index.get(Hashing.mix(id)) - 1;
    }

    public void prefetch(long[] ids, int from, int to) {
        index.touch(ids, from, to, -1L);
    }

    /** Adds an object that is not here as the newest of a queue. */
    public int add(int queue, Item item) {
        int node = unused.isEmpty() ? newNode() : unused.pop();
        nodes[node * WORDS] = item.id();
        nodes[node * WORDS + 1] = (long) item.size() << 32 | Integer.toUnsignedLong(item.expirySecond());
        tags[node] = 0;

        if (item.carriesBytes()) {
            if (payloads.length <= node) {
                payloads = Arrays.copyOf(payloads, tags.length);
            }
            payloads[node] = Arrays.copyOf(item.bytes(), item.size());
        }
        index.put(Hashing.mix(item.id()), node + 1L);
        link(queue, node);
        return node;
    }

    private int newNode() {
        if (count == tags.length) {
            tags = Arrays.copyOf(tags, count + count / 2);
            nodes = Arrays.copyOf(nodes, Math.multiplyExact(tags.length, WORDS));
            links = Arrays.copyOf(links, 2 * tags.length);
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
        return next(queue) == queue ? NONE : next(queue);
    }

    /** Fills {@code oldest} with up to {@code most} of a queue's oldest objects, and gives their number. */
    public int oldest(int queue, int[] oldest, int most) {
        int found = 0;
        for (int node = next(queue); node != queue && found < most; node = next(node)) {
            oldest[found++] = node;
        }
        return found;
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
        long found = 0;
        for (int node = next(queue); node != queue; node = next(node)) {
            found += test.test(node) ? 1 : 0;
        }
        return found;
    }

    public long bytes(int queue) {
        return queueBytes[queue];
    }

    public long id(int node) {
        return nodes[node * WORDS];
    }

    public int size(int node) {
        return (int) (nodes[node * WORDS + 1] >>> 32);
    }

    public int expirySecond(int node) {
        return (int) nodes[node * WORDS + 1];
    }

    public int queue(int node) {
        return tags[node] & 15;
    }

    /** A number from 0 to 7 that the owner keeps with the object; 0 at first. */
    public int mark(int node) {
        return tags[node] >> 4;
    }

    public void mark(int node, int mark) {

        tags[node] = (byte) (mark << 4 | queue(node));
    }

    private void link(int queue, int node) {
        int last = previous(queue);
        setPrevious(node, last);
        setNext(node, queue);
        setNext(last, node);
        setPrevious(queue, node);
        tags[node] = (byte) ((tags[node] & ~15) | queue);
        queueBytes[queue] += size(node);
    }

    private void unlink(int node) {
        int previous = previous(node);
        int next = next(node);
        setNext(previous, next);
        setPrevious(next, previous);
        queueBytes[queue(node)] -= size(node);
    }

    private int previous(int node) {
        return links[2 * node];
    }

    private int next(int node) {
        return links[2 * node + 1];
    }

    private void setNext(int node, int next) {
        links[2 * node + 1] = next;
    }

    private void setPrevious(int node, int previous) {
        links[2 * node] = previous;
    }
}
