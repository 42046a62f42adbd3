package flashbed.common.internal.collect;

import java.util.Arrays;

/** A min-heap of small non-negative ids by a long key, in which any id can be re-keyed or removed. Low ids win ties. */
public final class IndexedHeap {
    /** Where each id stands. Heaps that never hold the same id at once can share one. */
    public static final class Positions {
        private int[] ofId = new int[16];
    }

    private final Positions positions;
    // Both arrays start at 1, so that position 0 means absent.
    private int[] ids = new int[8];
    private long[] keys = new long[8];
    private int size;

    public IndexedHeap() {
        this(new Positions());
    }

    public IndexedHeap(Positions positions) {
        this.positions = positions;
    }

    public int size() {
        return size;
    }

    public boolean isEmpty() {
        return size == 0;
    }

    /** The id with the least key, of a heap that is not empty. */
    public int first() {
        return ids[1];
    }

    /** The least key, or {@link Long#MAX_VALUE} when empty. */
    public long firstKey() {
        return size == 0 ? Long.MAX_VALUE : keys[1];
    }

    public boolean contains(int id) {
        int at = id < positions.ofId.length ? positions.ofId[id] : 0;
        return at != 0 && at <= size && ids[at] == id;
    }

    /** Adds the id, or changes its key. */
    public void put(int id, long key) {
        if (id >= positions.ofId.length) {
            positions.ofId = Arrays.copyOf(positions.ofId, Math.max(id + 1, positions.ofId.length * 2));
        }
        int at = positions.ofId[id];
        if (at == 0) {
            at = ++size;
            if (at == ids.length) {
                ids = Arrays.copyOf(ids, at * 2);
                keys = Arrays.copyOf(keys, at * 2);
            }
        } else if (keys[at] == key) {
            return;
        }
        sift(at, id, key);
    }

    public int poll() {
        int id = ids[1];
        remove(id);
        return id;
    }

    /** Removes the id if it is here. */
    public void remove(int id) {
        if (contains(id)) {
            int at = positions.ofId[id];
            positions.ofId[id] = 0;
            if (at != size--) {
                sift(at, ids[size + 1], keys[size + 1]);
            }
        }
    }

    private void sift(int from, int id, long key) {
        int at = from;
        while (at > 1 && before(key, id, at >> 1)) {
            place(at, ids[at >> 1], keys[at >> 1]);
            at >>= 1;
        }
        for (int child = at * 2; child <= size; child = at * 2) {
            if (child < size && before(keys[child + 1], ids[child + 1], child)) {
                child++;
            }
            if (before(key, id, child)) {
                break;
            }
            place(at, ids[child], keys[child]);
            at = child;
        }
        place(at, id, key);
    }

    private boolean before(long key, int id, int at) {
        return key < keys[at] || (key == keys[at] && id < ids[at]);
    }

    private void place(int at, int id, long key) {
        ids[at] = id;
        keys[at] = key;
        positions.ofId[id] = at;
    }
}
