package flashbed.harness.internal.replay;

import flashbed.cache.parts.ItemCodec;
import flashbed.harness.internal.offline.OfflineMemory;
import flashbed.harness.internal.plan.ReplaySettings;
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

/** Estimates the memory that the simulator needs for a run, reading the trace only as far as the answer matters. */
record Footprint(Traces traces, long budgetBytes) {
    /** What a slab cache takes with TTLs: an index slot at its emptiest, the item's header and its expiry. */
    private static final int BYTES_PER_OBJECT = 39;

    private static final int LEAST_STORED_BYTES = 32;

    /** Throws {@link SettingException}, with the memory needed and a sample that fits, if the run cannot fit alone. */
    long bytesOf(RunSpec run, TraceOptions options) {
        if (OfflineMemory.concerns(run)) {
            return OfflineMemory.bytesOf(run, options, traces, budgetBytes);
        }
        TraceSource source = traces.source(run.trace());
        long worst = estimate(run, 0, Long.MAX_VALUE);
        if (worst <= budgetBytes / 16 || source.readsOnce()) {
            return source.readsOnce() ? 0 : worst;
        }
        long most = options.limit() > 0 ? options.limit() : Long.MAX_VALUE;
        long likely = estimate(run, firstMeanSize(source, options), most);
        if (likely <= budgetBytes) {
            return likely;
        }
        TraceCensus census = traces.census(run.trace(), options);
        long needed = estimate(run, (double) census.uniqueBytes() / (double) census.keys(), census.keys());
        if (needed > budgetBytes) {
            BigDecimal fits = BigDecimal.valueOf(0.9 * (double) budgetBytes / (double) needed)
                    .round(new MathContext(2, RoundingMode.FLOOR));
            throw new SettingException("this run needs about " + Values.size(needed) + " of memory, and Java may use "
                    + Values.size(budgetBytes) + ". --scale " + Values.percent(fits.doubleValue() * scaleOf(run))
                    + " would fit, as would --sample " + Values.percent(fits.doubleValue() * options.sample())
                    + " with --flash and --dram scaled down alike; or raise the limit with FLASHBED_JAVA_OPTS=-Xmx"
                    + (((needed + needed / 8) >> 30) + 1) + "g");
        }
        return needed;
    }

    private static double scaleOf(RunSpec run) {
        return run.settings().get(ReplaySettings.SCALE);
    }

    private static long estimate(RunSpec run, double meanSize, long mostKeys) {
        boolean onFlash = !run.value("flash").isEmpty();
        double stored = Math.max(LEAST_STORED_BYTES, meanSize + (onFlash ? ItemCodec.HEADER_BYTES : 0));
        double objects = Math.min(scaleOf(run) * (double) mostKeys, (double) run.capacityBytes() / stored);
        // A DRAM cache has a list node for each object where a flash cache has a header.
        double bytes = objects * (onFlash ? BYTES_PER_OBJECT : 2 * BYTES_PER_OBJECT);
        return run.fixedBytes() + (long) bytes;
    }

    private static double firstMeanSize(TraceSource source, TraceOptions options) {
        var batch = new RequestBatch();
        double bytes = 0;
        int sized = 0;
        try (TraceStream stream = source.open(options, false)) {
            for (int i = stream.next(batch) ? 0 : batch.count; i < batch.count; i++) {
                if (batch.valueSizes[i] > 0) {
                    bytes += (double) (batch.keySizes[i] + batch.valueSizes[i]);
                    sized++;
                }
            }
        }
        return sized == 0 ? 0 : bytes / sized;
    }
}
