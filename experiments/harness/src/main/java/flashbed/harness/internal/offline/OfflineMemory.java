package flashbed.harness.internal.offline;

import flashbed.cache.internal.rig.CacheSettings;
import flashbed.cache.parts.DigestMap;
import flashbed.cache.parts.Hashing;
import flashbed.harness.internal.plan.RunSpec;
import flashbed.harness.internal.plan.Traces;
import flashbed.settings.SettingException;
import flashbed.settings.internal.Values;
import flashbed.trace.internal.RequestBatch;
import flashbed.trace.internal.TraceCensus;
import flashbed.trace.internal.TraceOptions;
import flashbed.trace.internal.TraceSource;
import flashbed.trace.internal.TraceStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** The memory that it takes to know a whole trace, judged from the trace's start wherever that settles the matter. */
public final class OfflineMemory {
    /** Requests are numbered with ints. */
    static final int MOST_REQUESTS = Integer.MAX_VALUE - RequestBatch.CAPACITY;

    private static final int BOUND_BYTES_PER_REQUEST = 20;
    private static final int BELADY_BYTES_PER_REQUEST = 8;
    private static final int BOUND_BYTES_PER_KEY = 64;
    private static final int BELADY_BYTES_PER_KEY = 110;
    private static final int FIRST_REQUESTS = 1 << 18;

    /** A sample of the keys may have more than its share of the requests. */
    private static final double SAMPLE_MARGIN = 0.7;

    private record Extent(double requests, double keys) {}

    private OfflineMemory() {}

    public static boolean concerns(RunSpec run) {
        return isBound(run) || cacheOf(run).equals(BeladyDesign.NAME);
    }

    /** Throws {@link SettingException}, with the memory needed and a sample that fits, if the run cannot fit alone. */
    public static long bytesOf(RunSpec run, TraceOptions options, Traces traces, long budgetBytes) {
        TraceSource source = traces.source(run.trace());
        if (source.readsOnce()) {
            if (isBound(run)) {
                return 0;
            }
            throw new SettingException("--cache belady reads the trace twice, which standard input or a pipe does not"
                    + " allow; save the trace to a file");
        }
        Extent extent = fromStart(source, options);
        // New keys grow rarer as a trace goes on, so only a count can tell whether it is they that do not fit.
        if (!(excess(run, extent, budgetBytes) <= 1)
                && !(excess(run, new Extent(extent.requests(), 0), budgetBytes) > 1)) {
            TraceCensus census = traces.census(run.trace(), options);
            extent = new Extent((double) census.requests(), (double) census.keys());
        }
        if (excess(run, extent, budgetBytes) > 1) {
            throw refusal(run, options, extent, budgetBytes);
        }
        return (long) bytes(run, extent);
    }

    private static SettingException refusal(RunSpec run, TraceOptions options, Extent extent, long budgetBytes) {
        long needed = (long) bytes(run, extent);
        double share = SAMPLE_MARGIN / excess(run, extent, budgetBytes);
        BigDecimal sample = BigDecimal.valueOf(options.sample() * share).round(new MathContext(2, RoundingMode.FLOOR));
        // A limit counts the requests that the sample leaves.
        String limit = options.limit() == 0 ? "" : " --limit " + Math.max(1, (long) (share * (double) options.limit()));
        String larger = extent.requests() > MOST_REQUESTS
                ? ""
                : "; or raise the limit with FLASHBED_JAVA_OPTS=-Xmx" + (((needed + needed / 4) >> 30) + 1) + "g";
        return new SettingException("--cache " + cacheOf(run) + " keeps the whole trace in memory, which takes up to "
                + Values.size(needed) + ", and Java may use " + Values.size(budgetBytes) + ". --sample "
                + Values.percent(sample.doubleValue()) + limit
                + " would fit, with --flash, --dram and --write-budget scaled down alike" + larger);
    }

    /** For a trace whose length could not be known beforehand. */
    static void checkCount(long count) {
        if (count > MOST_REQUESTS) {
            throw new SettingException("the trace has too many requests or keys to be kept in memory; give --sample,"
                    + " with --flash, --dram and --write-budget scaled down alike");
        }
    }

    /** The whole trace, if it goes on as it starts; NaN if its length is unknown. */
    private static Extent fromStart(TraceSource source, TraceOptions options) {
        var keys = new DigestMap();
        var batch = new RequestBatch();
        double requests = 0;
        try (TraceStream stream = source.open(options, false)) {
            while (stream.next(batch)) {
                for (int i = 0; i < batch.count; i++) {
                    keys.put(Hashing.mix(batch.ids[i]), 1);
                }
                requests += batch.count;
                if (requests >= FIRST_REQUESTS) {
                    double share = stream.progress() > 0 ? stream.progress() : Double.NaN;
                    return new Extent(requests / share, (double) keys.size() / Math.min(1, share * options.repeat()));
                }
            }
        }
        return new Extent(requests, (double) keys.size());
    }

    /** How many times too large the trace is. */
    private static double excess(RunSpec run, Extent extent, long budgetBytes) {
        return Math.max(bytes(run, extent) / (double) budgetBytes, extent.requests() / MOST_REQUESTS);
    }

    private static double bytes(RunSpec run, Extent extent) {
        return isBound(run)
                ? extent.requests() * BOUND_BYTES_PER_REQUEST + extent.keys() * BOUND_BYTES_PER_KEY
                : extent.requests() * BELADY_BYTES_PER_REQUEST + extent.keys() * BELADY_BYTES_PER_KEY;
    }

    private static boolean isBound(RunSpec run) {
        return cacheOf(run).equals(BoundDesign.NAME);
    }

    private static String cacheOf(RunSpec run) {
        return run.value(CacheSettings.CACHE.name());
    }
}
