package flashbed.harness.internal.replay;

import flashbed.cache.spi.Metric;
import flashbed.harness.internal.results.Row;
import flashbed.settings.SettingException;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** Snapshots at the end of each interval. Taking them changes nothing, so results do not depend on the interval. */
final class TimeSeries {
    private static final int MOST_AUTOMATIC_ROWS = 8192;
    private static final int MOST_ROWS = 2_000_000;
    /** After this many intervals without a request, one row covers the rest of the lull. */
    private static final int MOST_IDLE_ROWS = 1000;

    private static final int PERCENTILE = 99;

    /** @param gets the latencies since the mark before */
    private record Mark(Snapshot snapshot, boolean warmup, boolean kept, LatencyCurve gets) {}

    private final List<Mark> marks = new ArrayList<>();
    private final boolean automatic;
    private final RunLatencies latencies;
    private long intervalNs;
    private long endNs;
    /** The latencies of rows that were merged into the one still open. */
    private LatencyCurve carried = LatencyCurve.EMPTY;

    /** @param givenNs null to choose the interval as the run goes */
    TimeSeries(@Nullable Long givenNs, Snapshot start, RunLatencies latencies) {
        this.latencies = latencies;
        this.automatic = givenNs == null;
        this.intervalNs = givenNs == null ? 1_000_000_000L : givenNs;
        this.endNs = intervalNs;
        marks.add(new Mark(start, false, true, LatencyCurve.EMPTY));
    }

    /** When the present interval ends. */
    long endNs() {
        return endNs;
    }

    /** Closes every interval that ends by {@code arrivalNs}, with the snapshot that {@code at} gives for its end. */
    void advance(long arrivalNs, boolean warmup, LongFunction<Snapshot> at) {
        for (int idle = 0; endNs <= arrivalNs; idle++) {
            long closingNs = idle < MOST_IDLE_ROWS ? endNs : arrivalNs / intervalNs * intervalNs;
            LatencyCurve gets = cutLatencies();
            // Rows of a given interval are never merged, so one bucket of each will do.
            marks.add(new Mark(at.apply(closingNs), warmup, false, automatic ? gets : gets.only(PERCENTILE)));
            if (automatic && marks.size() > MOST_AUTOMATIC_ROWS) {
                doubleInterval();
            } else if (marks.size() > MOST_ROWS) {
                throw new SettingException(
                        "--interval makes more than " + MOST_ROWS + " rows; raise it or leave it out");
            }
            endNs = (closingNs / intervalNs + 1) * intervalNs;
        }
    }

    private void doubleInterval() {
        intervalNs *= 2;
        var merged = new ArrayList<Mark>();
        for (Mark mark : marks) {
            carried = carried.plus(mark.gets());
            if (mark.kept() || mark.snapshot().timeNs() % intervalNs == 0) {
                merged.add(new Mark(mark.snapshot(), mark.warmup(), mark.kept(), carried));
                carried = LatencyCurve.EMPTY;
            }
        }
        marks.clear();
        marks.addAll(merged);
    }

    private LatencyCurve cutLatencies() {
        LatencyCurve gets = carried.plus(latencies.cut());
        carried = LatencyCurve.EMPTY;
        return gets;
    }

    /** Ends a row in the middle of an interval: at the end of the warm-up, and of the run. */
    void cut(Snapshot snapshot, boolean warmup) {
        Snapshot last = marks.get(marks.size() - 1).snapshot();
        if (marks.size() > 1
                && last.timeNs() == snapshot.timeNs()
                && last.tally().requests() == snapshot.tally().requests()) {
            carried = carried.plus(marks.remove(marks.size() - 1).gets());
        }
        marks.add(new Mark(snapshot, warmup, true, cutLatencies()));
    }

    /** The rows, each made when it is asked for. */
    List<Row> rows(String run, BiFunction<Snapshot, Snapshot, Span> spans) {
        marks.replaceAll(mark -> new Mark(
                mark.snapshot(), mark.warmup(), mark.kept(), mark.gets().only(PERCENTILE)));
        return rows(marks, run, spans);
    }

    private static List<Row> rows(List<Mark> marks, String run, BiFunction<Snapshot, Snapshot, Span> spans) {
        return new AbstractList<>() {
            @Override
            public Row get(int index) {
                Mark mark = marks.get(index + 1);
                Span span = spans.apply(marks.get(index).snapshot(), mark.snapshot());
                Row row = new Row()
                        .text("run", run)
                        .number("time_seconds", (double) mark.snapshot().timeNs() / 1e9)
                        .count("warmup", mark.warmup() ? 1 : 0)
                        .number("interval_seconds", span.seconds());
                span.addCounts(row);
                span.add(row, Metric.FREE_BLOCKS, Metric.OPS_BLOCKS, Metric.LOW_WATERMARK, Metric.HIGH_WATERMARK);
                row.number("get_p99_us", mark.gets().percentileUs(PERCENTILE));
                span.addOwnColumns(row, marks.get(marks.size() - 1).snapshot());
                return row;
            }

            @Override
            public int size() {
                return marks.size() - 1;
            }
        };
    }
}
