package flashbed.cache.internal.zoned;

/** The set numbers whose index pages are in DRAM, first in, first out. */
final class NemoIndexCache {
    private final boolean[] has;
    private final int[] queue;
    private int capacity;
    private int oldest;
    private int size;

    NemoIndexCache(int sets, int capacity) {
        this.has = new boolean[sets];
        this.queue = new int[capacity + 1];
        this.capacity = capacity;
    }

    int capacity() {
        return capacity;
    }

    boolean has(int set) {
        return has[set];
    }

    /** Adds a set that is not here. */
    void add(int set) {
        has[set] = true;
        queue[(oldest + size++) % queue.length] = set;
        trim();
    }

    /** Gives up the room of one set for good, and tells whether there was any. */
    boolean shrink() {
        if (capacity == 0) {
            return false;
        }
        capacity--;
        trim();
        return true;
    }

    private void trim() {
        if (size > capacity) {
            has[queue[oldest]] = false;
            oldest = (oldest + 1) % queue.length;
            size--;
        }
    }
}
