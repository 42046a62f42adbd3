package flashbed.cache.internal.winnow;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;

/**
 * Learns how soon keys of each kind come back. Like a life table, it counts for each kind and age how long keys spent
 * at that age, how many of them were then read, and how many were overwritten or deleted. It watches keys whether or not
 * they are cached, so it also learns what rejected objects would have been worth.
 *
 * <p>Ages are in the ticks of {@link History}, and are grouped in bands that double in width.
 */
final class Forecast {
    static final int KINDS = 32;

    /** Requests closer together than this are one burst, which the DRAM queue serves. */
    static final int YOUNGEST = 4;

    private static final int BANDS = 10;
    static final int OLDEST = YOUNGEST << BANDS;

    private static final int CELLS = KINDS * BANDS;
    static final int DRAM_BYTES = CELLS * (3 * Double.BYTES + 2 * Float.BYTES);

    /** The guess for a band, which is the rate of the band before it and a little less, weighs as much as this many keys. */
    private static final double GUESS_KEYS = 50;

    private static final double GUESS_FALL = Math.sqrt(0.5);

    /** The guess for the first band, in reads a tick: one for every two fills of the cache. */
    private static final double FIRST_GUESS = 0.5 / History.TICKS_PER_FILL;

    private final double[] keyTicks = new double[CELLS];
    private final double[] reads = new double[CELLS];
    private final double[] writes = new double[CELLS];
    private final float[] readRate = new float[CELLS];
    private final float[] worth = new float[CELLS];

    private final double[] endRate = new double[BANDS];

    /** A key of this kind and age has been read, or else overwritten or deleted. */
    void cameBack(int kind, int age, boolean read) {
        (read ? reads : writes)[cell(kind, age)] += counts(age);
    }

    /** Keys of this kind have spent this long, in all, at this age. */
    void waited(int kind, int age, double ticks) {
        keyTicks[cell(kind, age)] += ticks * counts(age);
    }

    /** 0 within a burst, and else 1. A branch on it could not be predicted. */
    private static int counts(int age) {
        return (YOUNGEST - 1 - age) >>> 31;
    }

    /** The hits that a place on flash would get within the horizon, for an object that expires in {@code ticksLeft}. */
    double worth(int kind, int age, double ticksLeft) {
        int cell = cell(kind, age);
        return ticksLeft == Double.POSITIVE_INFINITY ? worth[cell] : Math.min(worth[cell], readRate[cell] * ticksLeft);
    }

    /** Works the forecasts out afresh, and then keeps only the share {@code keep} of the evidence. */
    void update(double horizon, double keep) {
        for (int first = 0; first < CELLS; first += BANDS) {
            double read = FIRST_GUESS;
            double write = 0;
            for (int band = 0; band < BANDS; band++) {
                int cell = first + band;
                double guessTicks = GUESS_KEYS * width(band);
                read = (reads[cell] + GUESS_FALL * read * guessTicks) / (keyTicks[cell] + guessTicks);
                write = (writes[cell] + GUESS_FALL * write * guessTicks) / (keyTicks[cell] + guessTicks);
                readRate[cell] = Math.max(Float.MIN_NORMAL, (float) read);
                endRate[band] = readRate[cell] + write;
                keyTicks[cell] *= keep;
                reads[cell] *= keep;
                writes[cell] *= keep;
            }
            for (int band = 0; band < BANDS; band++) {
                worth[first + band] = (float) hitsPerPlace(first, band, horizon);
            }
        }
    }

    /**
     * The chance of a read within the horizon, over the share of the horizon for which the object holds its place: until
     * it is read, or else to the end, since a log does not get an overwritten object's space back sooner.
     */
    private double hitsPerPlace(int first, int fromBand, double horizon) {
        double waiting = 1;
        double hits = 0;
        double held = 0;
        double elapsed = 0;
        for (int band = fromBand; band < BANDS && elapsed < horizon; band++) {
            double ticks = Math.min(width(band), horizon - elapsed);
            double ended = -waiting * StrictMath.expm1(-endRate[band] * ticks);
            double read = ended * readRate[first + band] / endRate[band];
            hits += read;
            held += read * (elapsed + ticks / 2);
            waiting -= ended;
            elapsed += ticks;
        }
        return hits * horizon / (held + (1 - hits) * horizon);
    }

    private static int cell(int kind, int age) {
        return kind * BANDS + 31 - Integer.numberOfLeadingZeros(age / YOUNGEST | 1);
    }

    private static int width(int band) {
        return YOUNGEST << band;
    }

    void save(DataOutput out) throws IOException {
        for (double[] counts : List.of(keyTicks, reads, writes)) {
            for (double count : counts) {
                out.writeDouble(count);
            }
        }
    }

    void load(DataInput in) throws IOException {
        for (double[] counts : List.of(keyTicks, reads, writes)) {
            for (int cell = 0; cell < CELLS; cell++) {
                counts[cell] = in.readDouble();
            }
        }
    }
}
