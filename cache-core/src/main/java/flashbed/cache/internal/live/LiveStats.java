package flashbed.cache.internal.live;

import flashbed.cache.internal.rig.Amplification;
import flashbed.cache.spi.Metric;
import flashbed.cache.spi.Readings;
import flashbed.device.Ssd;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The requests that a live cache has served. */
final class LiveStats {
    long gets;
    long hits;
    private long sets;
    private long deletes;
    private long rejected;
    private long insertedBytes;

    void countWrite(boolean isSet, boolean stored, int size) {
        sets += isSet ? 1 : 0;
        deletes += isSet ? 0 : 1;
        rejected += isSet && !stored ? 1 : 0;
        insertedBytes += size;
    }

    /** These and the layers' figures. One that was not measured, or is 0 ÷ 0, is left out. */
    Map<String, Number> with(Readings readings, @Nullable Ssd ssd) {
        var stats = new LinkedHashMap<String, Number>();
        stats.put("gets", gets);
        stats.put("hits", hits);
        stats.put("misses", gets - hits);
        stats.put("sets", sets);
        stats.put("deletes", deletes);
        stats.put("rejected", rejected);
        stats.put("inserted_bytes", insertedBytes);
        stats.put(
                "capacity_bytes",
                ssd == null
                        ? (long) readings.get(Metric.DRAM_BYTES)
                        : ssd.geometry().rawBytes());
        putRatio(stats, "hit_ratio", (double) hits / (double) gets);
        for (Amplification ratio : Amplification.values()) {
            putRatio(stats, ratio.column(), readings.get(ratio.written) / readings.get(ratio.asked));
        }
        for (Metric metric : Metric.values()) {
            if (metric != Metric.LIVE_BYTE_SECONDS && !Double.isNaN(readings.get(metric))) {
                stats.put(metric.name().toLowerCase(Locale.ROOT), (long) readings.get(metric));
            }
        }
        readings.columns().forEach((name, column) -> putRatio(stats, name, column.value()));
        return Collections.unmodifiableMap(stats);
    }

    private static void putRatio(Map<String, Number> stats, String name, double value) {
        if (Double.isFinite(value)) {
            stats.put(name, value);
        }
    }
}
