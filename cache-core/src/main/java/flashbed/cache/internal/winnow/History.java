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
 * A key has one of eight places in a bucket and is known by a short tag; about one new key in 250 is taken for another.
 */
final class History {
    /** The ticks in which as many bytes arrive as the cache holds. */
    static final int TICKS_PER_FILL = 256;

    private static final int WAYS = 8;
    static final int BUCKET_BYTES = WAYS * Integer.BYTES;

    // An entry, from its high bits: the tag (11, never 0), the tick (13), the count in quarters (6), WRITTEN and SOON.
    private static final int TAG_SHIFT = 21;
    private static final int TAG_MASK = (1 << 11) - 1;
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
    private static final float[] FADED = new float[(TICK_MASK + 1) / FADE_STEP];

    /** The kind for each low byte of an entry. Counts are told apart in steps of √2, from 1 to 8. */
    private static final byte[] KIND = new byte[1 << TICK_SHIFT];

    /** The census looks at this many entries a tick, unless the table is too small or too large for that. */
    private static final int CENSUS_ENTRIES = 2048;

    static {
        for (int step = 0; step < FADED.length; step++) {
            FADED[step] = (float) StrictMath.pow(0.5, (double) step * FADE_STEP / HALF_LIFE_TICKS);
        }
        for (int bits = 0; bits < KIND.length; bits++) {
            double count = (double) (bits >> COUNT_SHIFT) / ONE;
            long level = count < 0.75 ? 0 : 1 + Math.round(2 * StrictMath.log(Math.max(1, count)) / StrictMath.log(2));
            KIND[bits] = (byte) (Math.min(7, level) << COUNT_SHIFT | (bits & (WRITTEN | SOON)));
        }
    }

    private final Forecast forecast;
    private final Part without;
    private final int buckets;

    /** Made at the first request, since a cache is also built only to check its settings. */
    private int[] entries = new int[0];

    private int tick;
    private int censusAt;

    @SuppressWarnings("UnusedVariable") // Keeps the compiler from removing the loads of prefetch().
    private int touched;

    History(int buckets, Forecast forecast, Part without) {
        this.buckets = buckets;
        this.forecast = forecast;
        this.without = without;
    }

    /** Gives the ticks since the key's last request, which are {@link Forecast#OLDEST} or more if it is not known. */
    int read(long id, boolean hit) {
        return record(Hashing.mix(id), true, hit || without != Part.HISTORY);
    }

    /** An overwrite or a delete. Storing a key that was not cached and has just been read is part of that read. */
    void written(long id, boolean wasCached) {
        long key = Hashing.mix(id);
        int at = wasCached ? -1 : find(key);
        if (at < 0 || (entries[at] & WRITTEN) != 0 || age(entries[at]) > 1) {
            record(key, false, wasCached || without != Part.HISTORY);
        }
    }

    private int record(long key, boolean read, boolean remembers) {
        int at = find(key);
        int age = at < 0 ? Forecast.OLDEST : age(entries[at]);
        int count = read ? ONE : 0;
        int soon = 0;
        if (at < 0) {
            at = leastUseful(key);
        } else if (age < Forecast.OLDEST) {
            int old = entries[at];
            forecast.cameBack(kind(old), age, read);
            if (remembers) {
                // A burst counts once.
                boolean sameBurst = age < Forecast.YOUNGEST && count(old) > 0;
                count = Math.min(COUNT_MASK, fadedCount(old) + (sameBurst ? 0 : count));
                soon = age < SOON_TICKS ? SOON : 0;
            }
        }
        entries[at] = tag(key) << TAG_SHIFT | tick << TICK_SHIFT | count << COUNT_SHIFT | (read ? 0 : WRITTEN) | soon;
        return age;
    }

    /** The hits that the key's object is expected to get on flash. A key that is forgotten is expected to get none. */
    double worth(long id, double ticksLeft) {
        int at = find(Hashing.mix(id));
        if (at < 0 || age(entries[at]) >= Forecast.OLDEST) {
            return 0;
        }
        int entry = entries[at];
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
        int visits = Math.max(entries.length / Forecast.OLDEST + 1, Math.min(entries.length / 64, CENSUS_ENTRIES));
        double ticks = (double) entries.length / visits;
        for (int i = 0; i < visits; i++) {
            censusAt = censusAt + 1 == entries.length ? 0 : censusAt + 1;
            int entry = entries[censusAt];
            if (age(entry) >= Forecast.OLDEST) {
                entries[censusAt] = 0;
            } else if (entry != 0) {
                forecast.waited(kind(entry), age(entry), ticks);
            }
        }
    }

    private int find(long key) {
        if (entries.length == 0) {
            entries = new int[buckets * WAYS];
        }
        int first = bucket(key);
        int tag = tag(key);
        // Without a branch, which could not be predicted. At most one tag matches.
        int found = -1;
        for (int at = first; at < first + WAYS; at++) {
            found += (at + 1) & (((entries[at] >>> TAG_SHIFT ^ tag) - 1) >> 31);
        }
        return found;
    }

    /** An empty place in the key's bucket, or else the one that is oldest for its count. */
    private int leastUseful(long key) {
        int first = bucket(key);
        int chosen = first;
        float oldest = -1;
        for (int at = first; at < first + WAYS; at++) {
            if (entries[at] == 0) {
                return at;
            }
            float staleness = (float) age(entries[at]) / (ONE + count(entries[at]));
            chosen = staleness > oldest ? at : chosen;
            oldest = Math.max(oldest, staleness);
        }
        return chosen;
    }

    void prefetch(long[] ids, int from, int to) {
        int sum = 0;
        for (int i = from; i < to && entries.length > 0; i++) {
            // A bucket may lie across two cache lines.
            int first = bucket(Hashing.mix(ids[i]));
            sum += entries[first] + entries[first + WAYS - 1];
        }
        touched = sum;
    }

    /** Bucket and tag come from the digest that the log's index keeps, so that it can ask after its objects. */
    private int bucket(long key) {
        return (int) Hashing.scale(key & Index.DIGEST_MASK, buckets) * WAYS;
    }

    private static int tag(long key) {
        return Math.max(1, (int) (key >>> (Long.SIZE - Index.DIGEST_BITS)) & TAG_MASK);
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
        return (int) (count(entry) * FADED[age(entry) / FADE_STEP] + 0.5f);
    }

    void save(DataOutput out) throws IOException {
        out.writeInt(tick);
        out.writeInt(censusAt);
        out.writeInt(entries.length);
        for (int entry : entries) {
            out.writeInt(entry);
        }
    }

    /** Keys lie elsewhere in a table of another size, so after a change of the DRAM budget they are forgotten. */
    void load(DataInput in) throws IOException {
        tick = in.readInt();
        int savedCensusAt = in.readInt();
        int[] saved = new int[in.readInt()];
        for (int at = 0; at < saved.length; at++) {
            saved[at] = in.readInt();
        }
        if (saved.length == buckets * WAYS) {
            entries = saved;
            censusAt = savedCensusAt;
        }
    }
}
