package flashbed.trace.internal.tools;

import flashbed.trace.Op;
import flashbed.trace.RequestSink;
import flashbed.trace.internal.KeyTable;
import flashbed.trace.internal.RequestBatch;
import flashbed.trace.internal.TraceCensus;
import java.util.ArrayList;
import java.util.List;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;

/** Describes a trace in one pass and in bounded memory. */
public final class TraceProfile {
    /** Keeps values up to 262,143 exactly. */
    private static final int HISTOGRAM_DIGITS = 5;

    private static final List<Integer> PERCENTILES = List.of(50, 90, 99);

    /**
     * One thing that is known of the trace.
     *
     * @param value a Long or a Double; null if the trace does not show it
     * @param estimated whether it comes from a sample of the keys
     */
    public record Figure(String name, @Nullable Number value, boolean estimated) {}

    private final KeyTable keys;
    private final Histogram sizes = new Histogram(HISTOGRAM_DIGITS);
    private final Histogram ttls = new Histogram(HISTOGRAM_DIGITS);
    private final long[] ops = new long[Op.MODIFY + 1];
    private long requests;
    private long sizelessGets;
    private long lastNs;

    public TraceProfile() {
        this(KeyTable.MAX_SLOTS);
    }

    TraceProfile(int keySlots) {
        keys = new KeyTable(keySlots, true);
    }

    public void add(RequestBatch batch) {
        keys.add(batch);
        for (int i = 0; i < batch.count; i++) {
            ops[batch.ops[i]]++;
            if (batch.isSized(i)) {
                sizes.recordValue(batch.keySizes[i] + batch.valueSizes[i]);
            } else if (batch.ops[i] == Op.GET) {
                sizelessGets++;
            }
            if (batch.ttlSeconds[i] > 0) {
                ttls.recordValue(batch.ttlSeconds[i]);
            }
        }
        requests += batch.count;
        lastNs = batch.timesNs[batch.count - 1];
    }

    /** Without {@code hasSizes}, the sizes in the requests are only a default, and no figure is drawn from them. */
    public List<Figure> figures(boolean hasSizes) {
        TraceCensus census = keys.census(requests);
        boolean sampled = census.estimated();
        long sets = requests - ops[Op.GET] - ops[Op.DELETE];
        List<Figure> figures = new ArrayList<>(List.of(
                exact("requests", requests),
                exact("gets", ops[Op.GET]),
                exact("sets", sets),
                exact("deletes", ops[Op.DELETE]),
                exact("conditional_sets", ops[Op.ADD] + ops[Op.REPLACE] + ops[Op.MODIFY]),
                exact("gets_without_size", hasSizes ? sizelessGets : null),
                new Figure("keys", census.keys(), sampled),
                new Figure("unique_bytes", hasSizes ? census.uniqueBytes() : null, sampled)));
        addPercentiles(figures, "size_", "_bytes", hasSizes ? sizes : new Histogram(0));
        figures.add(exact("requests_with_ttl", ttls.getTotalCount()));
        addPercentiles(figures, "ttl_", "_seconds", ttls);

        double seconds = (double) lastNs / RequestSink.SECOND_NS;
        figures.add(exact("virtual_seconds", seconds));
        figures.add(exact("requests_per_second", finite((requests - 1) / seconds)));

        long[] requestsByKey = keys.requestsByKey();
        int once = 0;
        while (once < requestsByKey.length && requestsByKey[once] == 1) {
            once++;
        }
        double overwrites = (double) Math.max(0, sets - keys.writtenKeys());
        ZipfFit zipf = ZipfFit.of(requestsByKey, sampled);
        figures.add(new Figure("one_hit_wonder_share", finite((double) once / requestsByKey.length), sampled));
        figures.add(new Figure("overwrite_share", finite(overwrites / sets), sampled));
        figures.add(new Figure("zipf_alpha", finite(zipf.alpha()), sampled));
        figures.add(new Figure("zipf_r_squared", finite(zipf.rSquared()), sampled));
        return figures;
    }

    private static void addPercentiles(List<Figure> figures, String prefix, String unit, Histogram histogram) {
        for (int percentile : PERCENTILES) {
            figures.add(exact(prefix + "p" + percentile + unit, valueAt(histogram, percentile)));
        }
        figures.add(exact(prefix + "max" + unit, valueAt(histogram, 100)));
    }

    /** Rounded down, which keeps round sizes and TTLs as they are. */
    private static @Nullable Long valueAt(Histogram histogram, int percentile) {
        return histogram.getTotalCount() == 0
                ? null
                : histogram.lowestEquivalentValue(histogram.getValueAtPercentile(percentile));
    }

    private static Figure exact(String name, @Nullable Number value) {
        return new Figure(name, value, false);
    }

    private static @Nullable Double finite(double value) {
        return Double.isFinite(value) ? value : null;
    }
}
