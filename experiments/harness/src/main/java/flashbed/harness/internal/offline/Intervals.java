package flashbed.harness.internal.offline;

/**
 * The stretches from one request of a key to its next through which a cache could hold its object, key by key and in
 * order of time. Given a price for each resource, it finds the best choice of them.
 */
final class Intervals {
    /** What the request at the start of an interval does to the object. */
    enum Start {
        /** Brings a new object, whatever came before. */
        NEW,
        /** Leaves the object if it is there, and may store it if not: a get that can fill, or an add. */
        STORES_IF_ABSENT,
        /** Leaves the object if it is there: a get that cannot fill. */
        LEAVES,
        /** Brings a new object only if the old one is there. */
        REPLACES
    }

    /** A choice of intervals: its hits, and what it uses. */
    record Choice(double hits, Amounts used) {}

    private static final Start[] STARTS = Start.values();
    private static final int LENGTH_SHIFT = 3;
    private static final int HIT = 4;

    /** A longer interval is charged as one of this length, which can only raise the bound. */
    private static final int LONGEST = (1 << (Integer.SIZE - LENGTH_SHIFT)) - 1;

    /** For each interval its size in the high half, and its {@link #shape} in the low. */
    private final long[] packed;

    Intervals(long[] packed) {
        this.packed = packed;
    }

    @SuppressWarnings("EnumOrdinal")
    static int shape(int length, Start start, boolean endsInHit) {
        return Math.min(length, LONGEST) << LENGTH_SHIFT | (endsInHit ? HIT : 0) | start.ordinal();
    }

    static long pack(int size, int shape) {
        return (long) size << Integer.SIZE | Integer.toUnsignedLong(shape);
    }

    /**
     * The choice with the most hits less costs. An interval is passed over, held in DRAM, or held on flash, which takes
     * a write unless the one before it was on flash too. So it is enough to carry three choices along.
     */
    Choice bestAt(Amounts prices) {
        var best = new Partial();
        var held = new Partial();
        var onFlash = new Partial();
        for (long interval : packed) {
            int shape = (int) interval;
            double size = (double) (interval >>> Integer.SIZE);
            double space = size * (shape >>> LENGTH_SHIFT);
            int hit = (shape & HIT) / HIT;
            Start start = STARTS[shape & (HIT - 1)];
            if (start == Start.NEW || start == Start.STORES_IF_ABSENT) {
                held.become(best);
            }
            double written = held.worth - size * prices.writes();
            if (start == Start.NEW || start == Start.REPLACES || written > onFlash.worth) {
                onFlash.become(held);
                onFlash.worth = written;
                onFlash.writes += size;
            }
            onFlash.worth += hit - space * prices.flash();
            onFlash.hits += hit;
            onFlash.flash += space;
            held.worth += hit - space * prices.dram();
            held.hits += hit;
            held.dram += space;
            if (onFlash.worth > held.worth) {
                held.become(onFlash);
            }
            if (held.worth > best.worth) {
                best.become(held);
            }
        }
        return new Choice(best.hits, new Amounts(best.flash, best.dram, best.writes));
    }

    /** A choice among the intervals so far. */
    private static final class Partial {
        double worth;
        double hits;
        double flash;
        double dram;
        double writes;

        void become(Partial other) {
            worth = other.worth;
            hits = other.hits;
            flash = other.flash;
            dram = other.dram;
            writes = other.writes;
        }
    }
}
