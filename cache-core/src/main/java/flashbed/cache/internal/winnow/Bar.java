package flashbed.cache.internal.winnow;

import flashbed.cache.spi.Item;
import flashbed.device.Scheduler;
import flashbed.device.Ssd;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * What an object must be worth, in hits, to be written: the price of the write plus the price of its space. Newcomers
 * and the objects of a reclaimed segment face the same bar.
 *
 * <p>Space costs the hits that reclaiming it has lately lost. A write's price follows the misses, so that it means the
 * same on every workload: at 20%, writing every object would have to save a fifth of the misses. That price
 * is paid out of the cache's lead over one that writes everything, and falls as the lead is lost.
 */
final class Bar {
    private static final int TICKS_PER_UPDATE = 16;

    /** Evidence fades to a third, or 1/e, in 16 fills of the cache. */
    private static final double KEEP = StrictMath.exp(-TICKS_PER_UPDATE / (16.0 * History.TICKS_PER_FILL));

    private static final int SHORTEST_HORIZON = History.TICKS_PER_FILL / 4;
    private static final int LONGEST_HORIZON = 8 * History.TICKS_PER_FILL;

    /** While the flash first fills and little is known, objects up to this many times the typical size are let in. */
    private static final double BENEFIT_OF_DOUBT = 1.5;

    /** A cache that writes everything is taken to hit when a key comes back this soon. */
    private static final int RIVAL_TICKS = History.TICKS_PER_FILL * 3 / 4;

    /** The price of writes would fall to nothing at this share more misses than that rival's, but stops at a third. */
    private static final double LARGEST_LOSS = 0.05;

    /** The bar rises once less than this share of the write budget so far is unspent. */
    private static final double BUDGET_SLACK = 0.02;

    /** The share of the write budget that is left for the copies that an FTL makes afterwards. */
    private static final double BUDGET_IN_HAND = 0.01;

    private final Layout layout;
    private final History history;
    private final Forecast forecast;
    private final Scheduler clock;
    private final Ssd ssd;
    private final long startNs;
    private final long startNandBytes;

    // Recent totals, which fade together.
    private double misses;
    private double rivalMisses;
    private double arrivals;
    private double sizeLogs;
    private double writtenBytes;
    private double ticks;
    private double seconds;

    private long bytesSinceTick;
    private int ticksSinceUpdate;
    private long updatedNs;
    private double ticksPerSecond = Double.POSITIVE_INFINITY;
    private double writePrice;
    private double spacePrice;
    private boolean filling = true;

    /** The hits that every object is credited with while the flash first fills. */
    private double benefit;

    /** Where the index runs out before the flash does, every object takes the same space, and this is it; else 0. */
    private double bytesPerSlot;

    Bar(Layout layout, History history, Forecast forecast, Scheduler clock, Ssd ssd) {
        this.layout = layout;
        this.history = history;
        this.benefit = BENEFIT_OF_DOUBT * layout.writePrice();
        this.forecast = forecast;
        this.clock = clock;
        this.ssd = ssd;
        this.startNs = clock.traceNs();
        this.updatedNs = startNs;
        this.startNandBytes = ssd.nandWriteBytes();
        forecast.update(SHORTEST_HORIZON, 1);
    }

    /** The hits that an object is expected to get on flash. */
    double worth(long id, int expirySecond) {
        if (expirySecond == Item.NEVER) {
            return history.worth(id, Double.POSITIVE_INFINITY);
        }
        int secondsLeft = expirySecond - clock.nowSecond();
        return secondsLeft <= 0 ? 0 : history.worth(id, secondsLeft * ticksPerSecond);
    }

    /** A hint that the worth of these keys is wanted next. */
    void prefetch(long[] ids, int count) {
        history.prefetch(ids, 0, count);
    }

    /** Whether an object of this worth, which takes {@code span} bytes on flash, is to be written. */
    boolean isClearedBy(double worth, int span) {
        return shortfall(worth, span) < 0;
    }

    /** How far such an object is under the bar. It is negative just if the object clears it. */
    double shortfall(double worth, int span) {
        return (writeCost(span) + spacePrice * space(span)) * budgetPressure() - (worth + benefit);
    }

    /** No write is priced over one hit, so that a large object that is sure to be read is not kept out of spare room. */
    double writeCost(int span) {
        return Math.min(1, writePrice * span);
    }

    /** How much of what is scarce an object takes, in bytes of flash. */
    double space(int span) {
        return bytesPerSlot > 0 ? bytesPerSlot : span;
    }

    /** The same for a whole segment. */
    double space(Segment segment) {
        return bytesPerSlot > 0 ? bytesPerSlot * Math.max(1, segment.slots()) : layout.segmentBytes();
    }

    /** Says that room has run out: in the index if {@code bytesPerSlot} is over 0, or else on the flash. */
    void ranOut(double bytesPerSlot) {
        this.filling = false;
        this.benefit = 0;
        this.bytesPerSlot = bytesPerSlot;
    }

    boolean isFilling() {
        return filling;
    }

    /** Moves the price of space part of the way to what it has just been found to cost, in hits a byte. */
    void spaceCosts(double price, double part) {
        spacePrice += layout.without() == Part.BAR ? 0 : part * (price - spacePrice);
    }

    /** Whether the write budget has this much left, beside the pages that the streams have begun. */
    boolean affords(int span) {
        return layout.budgetBytesPerSecond() == Double.POSITIVE_INFINITY
                || unspentBytes() >= span + (double) Log.STREAMS * ssd.pageBytes();
    }

    /** Over 1 as the budget runs low, so that what is left of it goes to the best objects. */
    private double budgetPressure() {
        if (layout.budgetBytesPerSecond() == Double.POSITIVE_INFINITY) {
            return 1;
        }
        double slack = Math.max(layout.segmentBytes(), BUDGET_SLACK * allowedBytes());
        return Math.max(1, slack / Math.max(1, unspentBytes()));
    }

    private double allowedBytes() {
        return layout.budgetBytesPerSecond() * (double) (clock.traceNs() - startNs) / Scheduler.NANOS_PER_SECOND;
    }

    private double unspentBytes() {
        return (1 - BUDGET_IN_HAND) * allowedBytes() - (double) (ssd.nandWriteBytes() - startNandBytes);
    }

    void read(long id, boolean hit) {
        misses += hit ? 0 : 1;
        rivalMisses += history.read(id, hit) < RIVAL_TICKS ? 0 : 1;
    }

    void wrote(int span) {
        writtenBytes += span;
    }

    /** Counts an object that enters the cache, which is what moves time on. True if a tick is due. */
    boolean arrived(int span) {
        arrivals++;
        sizeLogs += log2(span);
        bytesSinceTick += span;
        return bytesSinceTick >= layout.tickBytes();
    }

    /** Takes the ticks that are due. True if the forecasts have changed. */
    boolean tick(long flashBytesInUse) {
        boolean updated = false;
        for (; bytesSinceTick >= layout.tickBytes(); bytesSinceTick -= layout.tickBytes()) {
            history.tick();
            if (++ticksSinceUpdate == TICKS_PER_UPDATE) {
                update(flashBytesInUse);
                updated = true;
            }
        }
        return updated;
    }

    /** Exact at powers of two and straight between them, which a double's own bits give. */
    private static double log2(int value) {
        return (double) Double.doubleToRawLongBits(value) / (1L << 52) - Double.MAX_EXPONENT;
    }

    private void update(long flashBytesInUse) {
        ticks += ticksSinceUpdate;
        ticksSinceUpdate = 0;
        seconds += (double) (clock.traceNs() - updatedNs) / Scheduler.NANOS_PER_SECOND;
        updatedNs = clock.traceNs();
        reprice(flashBytesInUse, KEEP);
        misses *= KEEP;
        rivalMisses *= KEEP;
        arrivals *= KEEP;
        sizeLogs *= KEEP;
        writtenBytes *= KEEP;
        ticks *= KEEP;
        seconds *= KEEP;
    }

    /** The horizon is how long an object stays on flash: the time in which as much is written as the log holds. */
    private void reprice(long flashBytesInUse, double keep) {
        if (ticks > 0) {
            // A geometric mean, since a few huge objects would make writes look cheap to all the rest.
            double typicalBytes = StrictMath.pow(2, sizeLogs / arrivals);
            double loss = layout.without() == Part.GUARD ? 0 : misses / (rivalMisses + 1) - 1;
            double affordable = Math.max(1.0 / 3, Math.min(1, 1 - loss / LARGEST_LOSS));
            writePrice = layout.writePrice() * affordable * Math.min(1, misses / arrivals) / typicalBytes;
            ticksPerSecond = ticks / seconds;
        }
        double horizon = ticks * (double) flashBytesInUse / (writtenBytes + 1);
        forecast.update(Math.max(SHORTEST_HORIZON, Math.min(LONGEST_HORIZON, horizon)), keep);
    }

    void save(DataOutput out) throws IOException {
        history.save(out);
        forecast.save(out);
        out.writeBoolean(filling);
        for (double value : new double[] {
            misses, rivalMisses, arrivals, sizeLogs, writtenBytes, ticks, seconds, spacePrice, bytesPerSlot
        }) {
            out.writeDouble(value);
        }
    }

    void load(DataInput in, long flashBytesInUse) throws IOException {
        history.load(in);
        forecast.load(in);
        filling = in.readBoolean();
        benefit = filling ? benefit : 0;
        misses = in.readDouble();
        rivalMisses = in.readDouble();
        arrivals = in.readDouble();
        sizeLogs = in.readDouble();
        writtenBytes = in.readDouble();
        ticks = in.readDouble();
        seconds = in.readDouble();
        spacePrice = in.readDouble();
        bytesPerSlot = in.readDouble();
        reprice(flashBytesInUse, 1);
    }
}
