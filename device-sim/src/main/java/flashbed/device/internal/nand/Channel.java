package flashbed.device.internal.nand;

import java.util.Arrays;

/**
 * The bus that several LUNs share, as a calendar of the times for which it is booked. A transfer takes the first free
 * time after its LUN is ready, so a read that is stuck behind an erase holds up no other LUN.
 */
final class Channel {
    /** Nearly every transfer lies among the last few bookings. */
    private static final int NEAR = 8;

    /** The starts and ends, in turn, of the bookings. Those that have ended are cleared out when all have, or when it fills. */
    private long[] edges = new long[128];

    private int end;
    private long lastEndNs;

    /** Books {@code lengthNs} of free time from {@code readyNs} on, perhaps in pieces, and gives when the last ends. */
    long book(long nowNs, long readyNs, long lengthNs) {
        end = lastEndNs <= nowNs ? 0 : end;
        if (end == edges.length) {
            dropEnded(nowNs);
        }
        if (readyNs < lastEndNs) {
            return lengthNs == 0 ? readyNs : fitIn(readyNs, lengthNs);
        }
        lastEndNs = readyNs + lengthNs;
        edges[end] = readyNs;
        edges[end + 1] = lastEndNs;
        end += 2;
        return lastEndNs;
    }

    private void dropEnded(long nowNs) {
        int first = firstEndingAfter(nowNs);
        end -= first;
        edges = end > edges.length / 2 ? Arrays.copyOf(edges, 2 * edges.length) : edges;
        System.arraycopy(edges, first, edges, 0, end);
    }

    private long fitIn(long readyNs, long lengthNs) {
        int from = firstEndingAfter(readyNs);
        long startNs = Math.min(readyNs, edges[from]);
        long timeNs = readyNs;
        long leftNs = lengthNs;
        int to = from;
        for (; to < end && edges[to] < timeNs + leftNs; to += 2) {
            leftNs -= Math.max(0, edges[to] - timeNs);
            timeNs = edges[to + 1];
        }
        // The bookings that it has met become one with it.
        System.arraycopy(edges, to, edges, from + 2, end - to);
        end += from + 2 - to;
        edges[from] = startNs;
        edges[from + 1] = timeNs + leftNs;
        lastEndNs = edges[end - 1];
        return timeNs + leftNs;
    }

    private int firstEndingAfter(long timeNs) {
        int high = end;
        for (; high > 0 && high > end - NEAR; high -= 2) {
            if (edges[high - 1] <= timeNs) {
                return high;
            }
        }
        int low = 0;
        while (low < high) {
            int middle = (low + high) / 4 * 2;
            if (edges[middle + 1] <= timeNs) {
                low = middle + 2;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
