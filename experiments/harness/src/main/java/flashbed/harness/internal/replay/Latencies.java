package flashbed.harness.internal.replay;

import java.util.Arrays;
import java.util.BitSet;
import org.HdrHistogram.Histogram;

/**
 * Latencies of one kind, exact to 0.1 µs up to 200 µs and to three digits beyond. A request only bumps a cell of an
 * array. The cells in use go to the run's histogram when an interval is cut, and any query must follow a cut.
 */
final class Latencies {
    static final int STEP_NS = 100;

    /** The histogram's own layout: this many bits of a number of steps are kept. */
    private static final int KEPT_BITS = 11;

    private final Histogram all = new Histogram(3);
    private final BitSet cellsInUse = new BitSet();
    private long[] cells = new long[1 << KEPT_BITS];
    private long zeros;
    private double sumNs;

    void record(long latencyNs) {
        // Misses and most sets, which are spared the division.
        if (latencyNs == 0) {
            zeros++;
            return;
        }
        sumNs += (double) latencyNs;
        long steps = latencyNs / STEP_NS;
        int cell = steps < 1 << KEPT_BITS ? (int) steps : longCell(steps);
        if (cells[cell]++ == 0) {
            cellsInUse.set(cell);
        }
    }

    private int longCell(long steps) {
        int shift = Long.SIZE - Long.numberOfLeadingZeros(steps) - KEPT_BITS;
        int cell = (shift << (KEPT_BITS - 1)) + (int) (steps >> shift);
        if (cell >= cells.length) {
            cells = Arrays.copyOf(cells, 2 * cell);
        }
        return cell;
    }

    private static long mostStepsIn(int cell) {
        int shift = Math.max(0, (cell >> (KEPT_BITS - 1)) - 1);
        return ((cell - (shift << (KEPT_BITS - 1)) + 1L) << shift) - 1;
    }

    /** The latencies since the last cut. */
    LatencyCurve cut() {
        var curve = new LatencyCurve.Builder();
        take(0, zeros, curve);
        zeros = 0;
        for (int cell = cellsInUse.nextSetBit(0); cell >= 0; cell = cellsInUse.nextSetBit(cell + 1)) {
            take(mostStepsIn(cell), cells[cell], curve);
            cells[cell] = 0;
        }
        cellsInUse.clear();
        return curve.build();
    }

    private void take(long steps, long count, LatencyCurve.Builder curve) {
        if (count > 0) {
            all.recordValueWithCount(steps, count);
            curve.add(steps, count);
        }
    }

    void clear() {
        cut();
        all.reset();
        sumNs = 0;
    }

    Latencies plus(Latencies other) {
        var both = new Latencies();
        both.all.add(all);
        both.all.add(other.all);
        both.sumNs = sumNs + other.sumNs;
        return both;
    }

    /** NaN if nothing was recorded. */
    double percentileUs(double percentile) {
        return all.getTotalCount() == 0 ? Double.NaN : micros(all.getValueAtPercentile(percentile));
    }

    double meanUs() {
        return sumNs / 1000 / (double) all.getTotalCount();
    }

    LatencyCurve curve() {
        var curve = new LatencyCurve.Builder();
        all.recordedValues().forEach(cell -> curve.add(cell.getValueIteratedTo(), cell.getCountAtValueIteratedTo()));
        return curve.build();
    }

    static double micros(long steps) {
        return (double) (steps * STEP_NS) / 1000;
    }
}
