package flashbed.harness.internal.replay;

import flashbed.harness.internal.results.Row;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;

/** All the latencies of a run, and the cells and rows that are made of them. */
final class RunLatencies {
    private final Latencies flashGets = new Latencies();
    private final Latencies otherGets = new Latencies();
    private final Latencies sets = new Latencies();
    private final boolean measured;

    /** @param measured false where no time is modelled, so that 0 would pass for a measurement */
    RunLatencies(boolean measured) {
        this.measured = measured;
    }

    void recordGet(boolean readFlash, long latencyNs) {
        (readFlash ? flashGets : otherGets).record(latencyNs);
    }

    void recordSet(long latencyNs) {
        sets.record(latencyNs);
    }

    /** Ends an interval, and gives the latencies of its gets. */
    LatencyCurve cut() {
        return measured ? flashGets.cut().plus(otherGets.cut()) : LatencyCurve.EMPTY;
    }

    void clear() {
        flashGets.clear();
        otherGets.clear();
        sets.clear();
    }

    private void gather() {
        if (measured) {
            cut();
            sets.cut();
        }
    }

    void addTo(Row row) {
        gather();
        Latencies gets = flashGets.plus(otherGets);
        row.number("get_p50_us", gets.percentileUs(50))
                .number("get_p99_us", gets.percentileUs(99))
                .number("get_p999_us", gets.percentileUs(99.9))
                .number("set_p99_us", sets.percentileUs(99))
                .number("get_mean_us", gets.meanUs())
                .number("get_max_us", gets.percentileUs(100))
                .number("flash_get_p50_us", flashGets.percentileUs(50))
                .number("flash_get_p99_us", flashGets.percentileUs(99));
    }

    /** The rows of {@code latency.csv}, each made when it is asked for. */
    List<Row> rows(String run) {
        gather();
        return new Rows(run, unpacked(flashGets.plus(otherGets).curve()), unpacked(sets.curve()));
    }

    /** The steps and the count of each bucket, in turn. */
    private static long[] unpacked(LatencyCurve curve) {
        long[] pairs = new long[16];
        int length = 0;
        for (LatencyCurve.Cursor bucket = curve.buckets(); bucket.next(); ) {
            pairs = length < pairs.length ? pairs : Arrays.copyOf(pairs, 2 * length);
            pairs[length++] = bucket.steps;
            pairs[length++] = bucket.count;
        }
        return Arrays.copyOf(pairs, length);
    }

    private static final class Rows extends AbstractList<Row> {
        private final String run;
        private final long[] gets;
        private final long[] sets;

        Rows(String run, long[] gets, long[] sets) {
            this.run = run;
            this.gets = gets;
            this.sets = sets;
        }

        @Override
        public Row get(int index) {
            boolean isGet = 2 * index < gets.length;
            long[] pairs = isGet ? gets : sets;
            int at = 2 * index - (isGet ? 0 : gets.length);
            return new Row()
                    .text("run", run)
                    .text("op", isGet ? "get" : "set")
                    .number("latency_us", Latencies.micros(pairs[at]))
                    .count("count", pairs[at + 1]);
        }

        @Override
        public int size() {
            return (gets.length + sets.length) / 2;
        }
    }
}
