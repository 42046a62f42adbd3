package flashbed.cache.internal.winnow;

import flashbed.device.Scheduler;
import java.util.ArrayDeque;
import java.util.Iterator;

/**
 * Chooses the segment whose space is cheapest: the one that loses the fewest hits, and pays least for copies, for each
 * byte that it frees. Segments take turns as candidates, so one that is worth keeping stays without being rewritten.
 */
final class Victims {
    private static final int CANDIDATES = 8;

    /** The emptiest of this many segments is a candidate out of turn, since emptiness is cheap to tell. */
    private static final int LOOKAHEAD = 256;

    /** A segment with more objects than this is judged by a sample of them. */
    private static final int SAMPLE = 128;

    /** The most of a victim that is copied, so that reclaiming always gains room. */
    private static final double MOST_KEPT = 0.75;

    private final Layout layout;
    private final ArrayDeque<Segment> closed;
    private final Bar bar;
    private final Scheduler clock;

    /** The largest object that fits the sweeper's buffer wherever in a page it begins. */
    private final long largestCopy;

    private final long[] sample = new long[SAMPLE];
    private double lowest;

    // The account of the segment that is being judged.
    private double space;
    private double keptSpace;
    private double keptBytes;
    private double cost;

    Victims(Layout layout, ArrayDeque<Segment> closed, Bar bar, Scheduler clock, int pageBytes) {
        this.layout = layout;
        this.closed = closed;
        this.bar = bar;
        this.clock = clock;
        this.largestCopy = layout.without() == Part.COPIES ? 0 : (layout.readPages() - 1L) * pageBytes;
    }

    /** Takes the next victim from among the closed segments, of which there must be one. */
    Segment take() {
        Segment victim = cheapest();
        if (victim == closed.getFirst()) {
            closed.removeFirst();
        } else {
            closed.removeLastOccurrence(victim);
        }
        bar.spaceCosts(lowest, 1.0 / CANDIDATES);
        return victim;
    }

    /** Prices space although none is needed. Otherwise a bar that nothing clears would never come down. */
    void reprice() {
        if (!closed.isEmpty() && !bar.isFilling()) {
            cheapest();
            bar.spaceCosts(lowest, 0.5);
        }
    }

    /** Leaves its price in {@link #lowest}. */
    private Segment cheapest() {
        lowest = Double.POSITIVE_INFINITY;
        if (!layout.choosesVictims()) {
            lowest = priceOf(closed.getFirst());
            return closed.getFirst();
        }
        promoteEmptiest();
        Segment cheapest = closed.getFirst();
        for (int left = Math.min(CANDIDATES, closed.size()); left > 0 && lowest > 0; left--) {
            Segment candidate = closed.remove();
            closed.add(candidate);
            double price = priceOf(candidate);
            cheapest = price < lowest ? candidate : cheapest;
            lowest = Math.min(lowest, price);
        }
        return cheapest;
    }

    /** Gives the next turn to the emptiest segment ahead, if it is over half dead. */
    private void promoteEmptiest() {
        int now = clock.nowSecond();
        Segment emptiest = null;
        int fewest = layout.segmentBytes() / 2;
        Iterator<Segment> ahead = closed.iterator();
        for (int left = LOOKAHEAD; left > 0 && fewest > 0 && ahead.hasNext(); left--) {
            Segment segment = ahead.next();
            int live = segment.liveBytes(now, fewest);
            emptiest = live < fewest ? segment : emptiest;
            fewest = live;
        }
        if (emptiest != null) {
            closed.remove(emptiest);
            closed.addFirst(emptiest);
        }
    }

    /** The hits that reclaiming the segment would cost for each byte freed. It stops once past {@link #lowest}. */
    private double priceOf(Segment segment) {
        begin(segment);
        Segment.Head head = segment.liveHead();
        if (head != null) {
            keeps(head.owner(), head.slot(), 1);
        }
        int stride = segment.slots() / SAMPLE + 1;
        int live = 0;
        for (int slot = 0; slot < segment.slots(); slot += stride) {
            sample[live] = segment.id(slot);
            live += segment.isLive(slot) ? 1 : 0;
        }
        bar.prefetch(sample, live);
        for (int slot = 0; slot < segment.slots() && cost / (space - keptSpace) <= lowest; slot += stride) {
            keeps(segment, slot, stride);
        }
        return cost / (space - keptSpace);
    }

    /** Opens the account of a segment, for {@link #keeps}. */
    void begin(Segment segment) {
        space = bar.space(segment);
        keptSpace = 0;
        keptBytes = 0;
        cost = 0;
    }

    /** Whether an object of that segment is to be copied. It enters the account as so many like it. */
    boolean keeps(Segment owner, int slot, int times) {
        if (!owner.isLive(slot)) {
            return false;
        }
        int span = layout.span(owner.size(slot));
        double worth = bar.worth(owner.id(slot), owner.expirySecond(slot));
        boolean kept = span <= largestCopy
                && bar.isClearedBy(worth, span)
                && keptSpace + times * bar.space(span) <= MOST_KEPT * space
                && keptBytes + (double) times * span <= MOST_KEPT * layout.segmentBytes();
        if (kept) {
            keptSpace += times * bar.space(span);
            keptBytes += (double) times * span;
            cost += times * bar.writeCost(span);
        } else {
            // Losing an object of several segments frees them all, so they share the loss.
            cost += times * worth * Math.min(1, (double) layout.segmentBytes() / span);
        }
        return kept;
    }
}
