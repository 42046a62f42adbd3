package flashbed.cache.internal.winnow;

import flashbed.cache.parts.Hashing;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * Remembers recent keys, cached or not, in four bytes each: when the key was last asked for, and what kind of key it is.
 * Its kind is made of a fading count of its reads, whether its last request was a write, and whether that came soon after
 * the one before. All that happens here is reported to the {@link Forecast}.
 *
 * <p>Time is counted in ticks, each a fixed amount of data entering the cache, so the rate of requests does not matter.
 */
final class History {
    /** The ticks in which as many bytes arrive as the cache holds. */
    static final int TICKS_PER_FILL = 256;

    // An entry, from its high bits: the tag (11), the tick (13), the count in quarters (6), WRITTEN and SOON.
    private static final int TICK_SHIFT = 8;
    private static final int TICK_MASK = 2 * Forecast.OLDEST - 1;
    private static final int COUNT_SHIFT = 2;
    private static final int COUNT_MASK = 63;
    private static final int WRITTEN = 2;
    private static final int SOON = 1;
    private static final int ONE = 4;

    private static final int SOON_TICKS = TICKS_PER_FILL / 8;
    private static final int HALF_LIFE_TICKS = 4 * TICKS_PER_FILL;
    private static final int FADE_STEP = 16;
    private static final int FADE_BITS = 24;
    private static final int[] FADED = new int[(TICK_MASK + 1) / FADE_STEP];

    /** For each count, 2³⁴ over the count and one more read, rounded up so that equal ratios of age to count come out equal. */
    private static final long[] PER_COUNT = new long[COUNT_MASK + 1];

    /** The kind for each low byte of an entry. Counts are told apart in steps of √2, from 1 to 8. */
    private static final byte[] KIND = new byte[1 << TICK_SHIFT];

    /** The census looks at this many entries a tick, unless the table is too small or too large for that. */
    private static final int CENSUS_ENTRIES = 2048;

    static {
        for (int count = 0; count <= COUNT_MASK; count++) {
            PER_COUNT[count] = (1L << 34) / (ONE + count) + 1;
        }
        for (int step = 0; step < FADED.length; step++) {
            FADED[step] = (int) Math.round(StrictMath.pow(2, FADE_BITS - (double) step * FADE_STEP / HALF_LIFE_TICKS));
        }
        for (int bits = 0; bits < KIND.length; bits++) {
            double count = (double) (bits >> COUNT_SHIFT) / ONE;
            long level = count < 0.75 ? 0 : 1 + Math.round(2 * StrictMath.log(Math.max(1, count)) / StrictMath.log(2));
            KIND[bits] = (byte) (Math.min(7, level) << COUNT_SHIFT | (bits & (WRITTEN | SOON)));
        }
    }

    private final Forecast forecast;
    private final Part without;
    private final Buckets table;
    private int tick;
    private int censusAt;

    // The key of the last request, if that was a read in this tick.
    private long justRead;
    private boolean isJustRead;

    History(int buckets, Forecast forecast, Part without) {
        this.table = new Buckets(buckets);
        this.forecast = forecast;
        this.without = without;
    }

    /** Gives the ticks since the key's last request, which are {@link Forecast#OLDEST} or more if it is not known. */
    int read(long id, boolean hit) {
        justRead = id;
        isJustRead = true;
        return record(Hashing.mix(id), true, hit || without != Part.HISTORY);
    }

    /** An overwrite or a delete. Storing a key that was not cached and has just been read is part of that read. */
    void written(long id, boolean wasCached) {
        if (isJustRead && justRead == id && !wasCached) {
            return;
        }
        isJustRead = false;
        long key = Hashing.mix(id);
        int at = wasCached ? -1 : table.find(key);
        if (at < 0 || (table.get(at) & WRITTEN) != 0 || age(table.get(at)) > 1) {
            record(key, false, wasCached || without != Part.HISTORY);
        }
    }

    private int record(long key, boolean read, boolean remembers) {
        int at = table.find(key);
        int entry = Buckets.tag(key) << Buckets.TAG_SHIFT | tick << TICK_SHIFT | (read ? 0 : WRITTEN);
        int count = read ? ONE : 0;
        if (at < 0) {
            table.set(leastUseful(key), entry | count << COUNT_SHIFT);
            return Forecast.OLDEST;
        }
        int old = table.get(at);
        int age = age(old);
        if (age < Forecast.OLDEST) {
            forecast.cameBack(kind(old), age, read);
            if (remembers) {
                // A burst counts once.
                int sameBurst = isUnder(age, Forecast.YOUNGEST) & isUnder(0, count(old));
                count = Math.min(COUNT_MASK, fadedCount(old) + (count & ~sameBurst));
                entry |= SOON & isUnder(age, SOON_TICKS);
            }
        }
        table.set(at, entry | count << COUNT_SHIFT);
        return age;
    }

    /** All ones if so, and else 0. Few branches here could be predicted. */
    private static int isUnder(int value, int limit) {
        return (value - limit) >> 31;
    }

    /** The hits that the key's object is expected to get on flash. A key that is forgotten is expected to get none. */
    double worth(long id, double ticksLeft) {
        int at = table.find(Hashing.mix(id));
        if (at < 0) {
            return 0;
        }
        int entry = table.get(at);
        if (age(entry) >= Forecast.OLDEST) {
            return 0;
        }
        return without == Part.FORECAST
                ? Math.max(0, (double) fadedCount(entry) / ONE - 1)
                : forecast.worth(kind(entry), age(entry), ticksLeft);
    }

    /**
     * Moves the clock on, and takes a census of the next part of the table: each entry stands for the ticks until the
     * census next comes by. That is soon enough to clear an old entry before its tick can be taken for a recent one.
     */
    void tick() {
        tick = (tick + 1) & TICK_MASK;
        isJustRead = false;
        table.open();
        int places = table.places();
        int visits = Math.max(places / Forecast.OLDEST + 1, Math.min(places / 64, CENSUS_ENTRIES));
        double ticks = (double) places / visits;
        for (int i = 0; i < visits; i++) {
            censusAt = censusAt + 1 == places ? 0 : censusAt + 1;
            int entry = table.get(censusAt);
            if (age(entry) >= Forecast.OLDEST) {
                table.set(censusAt, 0);
            } else if (entry != 0) {
                forecast.waited(kind(entry), age(entry), ticks);
            }
        }
    }

    /** The first empty place in the key's bucket, or else the first that is oldest for its count. */
    private int leastUseful(long key) {
        int first = table.firstPlace(key);
        int best = 0;
        for (int way = 0; way < Buckets.WAYS; way += 2) {
            best = larger(best, larger(rank(table.get(first + way), way), rank(table.get(first + way + 1), way + 1)));
        }
        return first + Buckets.WAYS - 1 - (best & (Buckets.WAYS - 1));
    }

    /** Staleness in fixed point, in which an empty place tops all, above the reverse of the way. */
    private int rank(int entry, int way) {
        int staleness =
                (int) ((age(entry) * PER_COUNT[count(entry)]) >> 20) | (isUnder(entry >>> Buckets.TAG_SHIFT, 1) >>> 5);
        return staleness * Buckets.WAYS + Buckets.WAYS - 1 - way;
    }

    private static int larger(int one, int other) {
        return one + ((other - one) & isUnder(one, other));
    }

    void prefetch(long[] ids, int from, int to) {
        table.prefetch(ids, from, to);
    }

    private int age(int entry) {
        return (tick - (entry >>> TICK_SHIFT)) & TICK_MASK;
    }

    private static int kind(int entry) {
        return KIND[entry & (KIND.length - 1)];
    }

    private static int count(int entry) {
        return (entry >>> COUNT_SHIFT) & COUNT_MASK;
    }

    private int fadedCount(int entry) {
        return (count(entry) * FADED[age(entry) / FADE_STEP] + (1 << FADE_BITS) / 2) >> FADE_BITS;
    }

    void save(DataOutput out) throws IOException {
        table.open();
        out.writeInt(tick);
        out.writeInt(censusAt);
        out.writeInt(table.places());
        for (int at = 0; at < table.places(); at++) {
            out.writeInt(table.get(at));
        }
    }

    /** Keys lie elsewhere in a table of another size, so after a change of the DRAM budget they are forgotten. */
    void load(DataInput in) throws IOException {
        tick = in.readInt();
        int savedCensusAt = in.readInt();
        int places = in.readInt();
        boolean fits = places == table.places();
        table.open();
        censusAt = fits ? savedCensusAt : 0;
        for (int at = 0; at < places; at++) {
            int entry = in.readInt();
            if (fits) {
                table.set(at, entry);
            }
        }
    }
}
