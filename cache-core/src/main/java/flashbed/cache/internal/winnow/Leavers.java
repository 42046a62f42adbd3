package flashbed.cache.internal.winnow;

import flashbed.cache.parts.Queues;

/** The oldest objects of the queue, sorted into those that clear the bar and those that do not. */
final class Leavers {
    /** A queue of more objects than this gives up several at a time, since they are judged faster together. */
    private static final int LONG_QUEUE = 1024;

    private static final int MOST = LONG_QUEUE / 32;

    private final Layout layout;
    private final Queues queue;
    private final Bar bar;
    private final Index index;
    private final int[] cleared = new int[MOST];
    private final int[] declined = new int[MOST];
    private final long[] ids = new long[MOST];
    private final double[] shortfalls = new double[MOST];
    private int clearedCount;
    private int declinedCount;

    Leavers(Layout layout, Queues queue, Bar bar, Index index) {
        this.layout = layout;
        this.queue = queue;
        this.bar = bar;
        this.index = index;
    }

    /** The result holds until the next wait. Each step has a loop of its own, without a branch on the verdict. */
    void judge(long queued) {
        int count = queue.oldest(0, cleared, queued > LONG_QUEUE ? MOST : 1);
        for (int i = 0; i < count; i++) {
            ids[i] = queue.id(cleared[i]);
        }
        bar.prefetch(ids, count);
        for (int i = 0; i < count; i++) {
            int node = cleared[i];
            shortfalls[i] = bar.shortfall(bar.worth(ids[i], queue.expirySecond(node)), layout.span(queue.size(node)));
        }
        int clears = 0;
        for (int i = 0; i < count; i++) {
            declined[i - clears] = cleared[i];
            cleared[clears] = cleared[i];
            ids[clears] = ids[i];
            clears += (int) (Double.doubleToRawLongBits(shortfalls[i]) >>> 63);
        }
        index.prefetch(ids, 0, clears);
        clearedCount = clears;
        declinedCount = count - clears;
    }

    int clearedCount() {
        return clearedCount;
    }

    int cleared(int i) {
        return cleared[i];
    }

    int declinedCount() {
        return declinedCount;
    }

    int declined(int i) {
        return declined[i];
    }
}
