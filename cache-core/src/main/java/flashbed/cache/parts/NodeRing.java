package flashbed.cache.parts;

import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * One queue of node numbers, oldest first, in a ring. A node that leaves from the middle leaves a hole. Unlike a linked
 * list, it shows who leaves next without a cache miss for each.
 *
 * <p>Places count up for ever, and wrap round as ints do.
 */
final class NodeRing {
    private static final int MOST_SLOTS = 1 << 30;

    /** Hears of a node whose place has changed. */
    interface Mover {
        void moved(int node, int place);
    }

    private final Mover mover;
    private int[] slots = new int[Long.SIZE];
    /** A bit for each slot that is no hole. */
    private long[] filled = new long[1];

    private int mask = slots.length - 1;
    /** The oldest node's place, or else the same as the end. */
    private int start;

    private int end;
    private int count;
    private int startAtLastLook;
    private int lookedUntil;

    /** The sum of its objects' sizes, which the owner keeps. */
    long bytes;

    NodeRing(Mover mover) {
        this.mover = mover;
    }

    /** Gives the node's place. */
    int add(int node) {
        if (end - start > mask) {
            makeRoom();
        }
        count++;
        put(end, node);
        return end++;
    }

    private void put(int place, int node) {
        slots[place & mask] = node;
        filled[(place & mask) >>> 6] |= 1L << place;
    }

    void remove(int place) {
        filled[(place & mask) >>> 6] &= ~(1L << place);
        count--;
        if (place == start) {
            start = after(place);
        }
    }

    /** The place of the next node, or else the end. */
    private int after(int place) {
        for (int next = place + 1; end - next > 0; next = (next | (Long.SIZE - 1)) + 1) {
            long rest = filled[(next & mask) >>> 6] >>> next;
            if (rest != 0) {
                // In a ring that is nearly full, the bits past the end are those of its oldest nodes.
                return next + Math.min(end - next, Long.numberOfTrailingZeros(rest));
            }
        }
        return end;
    }

    boolean hasHoles() {
        return end - start > count + count / 8;
    }

    /** Loads what {@link #remove} needs. The answer means nothing. */
    int touch(int place) {
        return (int) filled[(place & mask) >>> 6];
    }

    int oldest() {
        return count == 0 ? Queues.NONE : slots[start & mask];
    }

    int oldest(int[] nodes, int most) {
        int found = 0;
        for (int place = start; place != end && found < most; place = after(place)) {
            nodes[found++] = slots[place & mask];
        }
        return found;
    }

    /** Fills {@code nodes} with some that will soon leave at the present pace, each only once, and gives their number. */
    int nextToLeave(int[] nodes) {
        long horizon = Math.min(end - start, 2L * (start - startAtLastLook));
        int place = lookedUntil - start > 0 ? lookedUntil : start;
        int found = 0;
        for (; place - start < horizon && found < nodes.length; place = after(place)) {
            nodes[found++] = slots[place & mask];
        }
        startAtLastLook = start;
        lookedUntil = place;
        return found;
    }

    long count(IntPredicate test) {
        long found = 0;
        for (int place = start; place != end; place = after(place)) {
            found += test.test(slots[place & mask]) ? 1 : 0;
        }
        return found;
    }

    /** Closes the holes, in a ring twice as long unless they were most of it. */
    private void makeRoom() {
        int kept = start;
        for (int place = start; place != end; place = after(place)) {
            slots[kept++ & mask] = slots[place & mask];
        }
        int[] old = slots;
        if (count > slots.length / 3 && slots.length < MOST_SLOTS) {
            slots = new int[2 * slots.length];
            filled = new long[slots.length / Long.SIZE];
            mask = slots.length - 1;
        } else {
            Arrays.fill(filled, 0);
        }
        lookedUntil = start;
        for (end = start; end != kept; end++) {
            put(end, old[end & (old.length - 1)]);
            mover.moved(slots[end & mask], end);
        }
    }
}
