package flashbed.trace.internal;

import flashbed.trace.TraceException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How to read and shape a trace. The steps come in this order: split, merge, sample, limit, repeat, rate, expiry.
 *
 * @param format null to tell it from the content
 * @param objectBytes the value size in a trace that has none; 0 if not given
 * @param splitBytes the page size that block requests are cut into; 0 for off
 * @param merge whether the inputs play together, rather than one after another
 * @param limit the most requests in each repeat; 0 for no limit
 * @param sample the share of keys that is kept; 1 for all
 * @param rate requests a second; 0 for the trace's own times
 * @param seed of a workload, and of Poisson arrivals
 * @param formatSettings values of formats' own settings, and of those that say how text is laid out, by name
 */
public record TraceOptions(
        @Nullable String format,
        @Nullable String columns,
        long objectBytes,
        int splitBytes,
        boolean merge,
        long limit,
        int repeat,
        double sample,
        double rate,
        Arrivals arrivals,
        Fills fills,
        long seed,
        boolean skipBadRows,
        Map<String, String> formatSettings) {

    /** How requests are spaced where the trace gives only their rate. */
    public enum Arrivals {
        EVEN,
        POISSON
    }

    /** What a get that misses stores, which decides when objects expire. */
    public enum Fills {
        /** Nothing. */
        OFF,
        /** An object that expires when the key's last write would have. */
        KEY_TTL,
        /** An object with the TTL of the get's own row. */
        ROW_TTL,
        /** As {@link #KEY_TTL}, but whoever reads the stream works that out, with an {@link Expiry} of their own. */
        KEY_TTL_LATER,
        /** The stream is not for a replay, so its operations and TTLs stay as the rows have them. */
        AS_WRITTEN
    }

    public TraceOptions {
        require(objectBytes >= 0 && objectBytes <= RequestQueue.MAX_VALUE_BYTES, "--object-size must be under 1TiB");
        require(splitBytes >= 0, "--split must be a size, or off");
        require(limit >= 0, "--limit cannot be negative");
        require(repeat >= 1, "--repeat must be 1 or more");
        require(sample > 0 && sample <= 1, "--sample must be over 0% and at most 100%");
        require(rate >= 0 && Double.isFinite(rate), "--rate must be a number over 0");
        formatSettings = Map.copyOf(formatSettings);
    }

    public static TraceOptions defaults() {
        return new TraceOptions(
                null, null, 0, 4096, false, 0, 1, 1, 0, Arrivals.EVEN, Fills.KEY_TTL, 1, false, Map.of());
    }

    /** The same requests, for describing or writing them: no expiry is worked out. */
    public TraceOptions asWritten() {
        return with(repeat, Fills.AS_WRITTEN);
    }

    /** The rows from which expiry would be worked out. */
    public TraceOptions beforeExpiry() {
        return with(repeat, fills == Fills.KEY_TTL ? Fills.KEY_TTL_LATER : Fills.AS_WRITTEN);
    }

    /** The same requests as written, once. */
    TraceOptions once() {
        return with(1, Fills.AS_WRITTEN);
    }

    private TraceOptions with(int repeat, Fills fills) {
        return new TraceOptions(
                format,
                columns,
                objectBytes,
                splitBytes,
                merge,
                limit,
                repeat,
                sample,
                rate,
                arrivals,
                fills,
                seed,
                skipBadRows,
                formatSettings);
    }

    private static void require(boolean holds, String message) {
        if (!holds) {
            throw new TraceException(message);
        }
    }
}
