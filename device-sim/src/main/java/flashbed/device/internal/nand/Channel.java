package flashbed.device.internal.nand;

import java.util.Arrays;

/**
 * The bus that several LUNs share, as a calendar of the times for which it is booked. A transfer takes the first free
 * time after its LUN is ready, so a read that is stuck behind an erase holds up no other LUN.
 */
final class Channel {
    /** The starts and ends, in turn, of bookings that neither touch nor overlap. */
    private long[] edges = new long[16];

    private int first;
    private int end;
    private long lastEndNs;

    /** Books {@code lengthNs} of free time from {@code readyNs} on, perhaps in pieces, and gives when the last ends. */
    long book(long nowNs, long readyNs, long lengthNs) {
        if (lastEndNs > nowNs) {
            return lengthNs == 0 ? readyNs : fitIn(nowNs, readyNs, lengthNs);
        }
        first = 0;
        end = 2;
        edges[0] = readyNs;
        edges[1] = readyNs + lengthNs;
        lastEndNs = readyNs + lengthNs;
        return lastEndNs;
    }

    private long fitIn(long nowNs, long readyNs, long lengthNs) {
        while (edges[first + 1] <= nowNs) {
            first += 2;
        }
        if (end == edges.length) {
            edges = end - first > edges.length / 2 ? Arrays.copyOf(edges, 2 * end) : edges;
            System.arraycopy(edges, first, edges, 0, end - first);
            end -= first;
            first = 0;
        }
        int from = readyNs > lastEndNs ? end : firstEndingFrom(readyNs);
        long startNs = from < end ? Math.min(readyNs, edges[from]) : readyNs;
        long timeNs = readyNs;
        long leftNs = lengthNs;
        int to = from;
        for (; to < end && edges[to] < timeNs + leftNs; to += 2) {
            leftNs -= Math.max(0, edges[to] - timeNs);
            timeNs = edges[to + 1];
        }
        long doneNs = timeNs + leftNs;
        long endNs = doneNs;
        if (to < end && edges[to] == doneNs) {
            endNs = edges[to + 1];
            to += 2;
        }
        // The bookings that it has met become one with it.
        if (to < end) {
            System.arraycopy(edges, to, edges, from + 2, end - to);
        }
        end += from + 2 - to;
        edges[from] = startNs;
        edges[from + 1] = endNs;
        lastEndNs = edges[end - 1];
        return doneNs;
    }

    private int firstEndingFrom(long timeNs) {
        int low = first / 2;
        for (int high = end / 2; low < high; ) {
            int middle = (low + high) >>> 1;
            if (edges[2 * middle + 1] < timeNs) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return 2 * low;
    }
}
