package flashbed.harness.internal.replay;

import flashbed.cache.internal.rig.Amplification;
import flashbed.cache.spi.Metric;
import flashbed.cache.spi.Readings;
import flashbed.harness.internal.results.Row;
import java.util.Locale;

/** What happened between two snapshots. Both the results and the time series are made of this, so they agree. */
final class Span {
    final Tally tally;
    private final Snapshot from;
    private final Snapshot to;
    private final double rawBytes;
    final Upscale upscale;

    /** @param rawBytes NaN for a cache without flash */
    Span(Snapshot from, Snapshot to, double rawBytes, Upscale upscale) {
        this.upscale = upscale;
        this.from = from;
        this.to = to;
        this.rawBytes = rawBytes;
        this.tally = to.tally().minus(from.tally());
        // An estimate of the misses may stray outside what is possible.
        tally.hits = Math.max(0, Math.min(tally.gets, tally.hits));
        tally.hitBytes = Math.max(0, Math.min(tally.getBytes, tally.hitBytes));
    }

    double seconds() {
        return (double) (to.timeNs() - from.timeNs()) / 1e9;
    }

    /** A count over the span, or a gauge at its end; NaN if not measured. */
    double get(Metric metric) {
        return upscale.of(metric, to.readings().get(metric))
                - (metric.isGauge() ? 0 : upscale.of(metric, from.readings().get(metric)));
    }

    /** The columns that the results and the time series share. */
    void addCounts(Row row) {
        row.count("requests", tally.requests())
                .count("gets", tally.gets)
                .count("sets", tally.sets)
                .count("deletes", tally.deletes)
                .count("hits", tally.hits)
                .count("misses", tally.gets - tally.hits)
                .count("rejected", tally.rejected)
                .ratio("hit_ratio", (double) tally.hits, (double) tally.gets)
                .ratio("miss_ratio", (double) (tally.gets - tally.hits), (double) tally.gets)
                .ratio("byte_hit_ratio", (double) tally.hitBytes, (double) tally.getBytes)
                .count("get_bytes", tally.getBytes)
                .count("inserts", tally.inserts)
                .count("inserted_bytes", tally.insertedBytes)
                .count("rejected_bytes", tally.rejectedBytes);
        for (Amplification ratio : Amplification.values()) {
            row.ratio(ratio.column(), get(ratio.written), get(ratio.asked));
        }
        for (Metric metric : Metric.values()) {
            if (!metric.isGauge() && metric != Metric.LIVE_BYTE_SECONDS) {
                add(row, metric);
            }
        }
        double copied = Double.isNaN(get(Metric.GC_COPIED_BYTES)) ? 0 : get(Metric.GC_COPIED_BYTES);
        row.count("padding_bytes", get(Metric.HOST_WRITE_BYTES) - get(Metric.ADMITTED_BYTES) - copied)
                .ratio(
                        "bloom_false_positive_ratio",
                        get(Metric.BLOOM_FALSE_POSITIVES),
                        get(Metric.BLOOM_FALSE_POSITIVES) + get(Metric.BLOOM_NEGATIVES))
                .ratio(
                        "flash_live_share",
                        get(Metric.LIVE_BYTE_SECONDS),
                        upscale.flash() * rawBytes * (double) (to.takenNs() - from.takenNs()) / 1e9)
                .number("stall_seconds", (double) tally.stallNs / 1e9)
                .count("delayed_requests", tally.delayed)
                .count("ftl_free_pages", upscale.flash() * to.ftlFreePages())
                .count("ftl_dead_pages", upscale.flash() * to.ftlDeadPages());
    }

    /** The columns that plug-ins had added by the time of {@code last}, so that every interval has the same. */
    void addOwnColumns(Row row, Snapshot last) {
        last.readings().columns().forEach((name, column) -> {
            // Only a count is sure to grow with the system. A gauge may be a share or a threshold.
            row.own(
                    name,
                    column.isGauge()
                            ? own(to, name, Double.NaN)
                            : upscale.bytes() * (own(to, name, 0) - own(from, name, 0)));
        });
    }

    void addOwnColumns(Row row) {
        addOwnColumns(row, to);
    }

    private static double own(Snapshot snapshot, String name, double missing) {
        Readings.Column column = snapshot.readings().columns().get(name);
        return column == null ? missing : column.value();
    }

    void add(Row row, Metric... metrics) {
        for (Metric metric : metrics) {
            row.count(metric.name().toLowerCase(Locale.ROOT), get(metric));
        }
    }
}
