package flashbed.trace.internal.workload;

import flashbed.trace.internal.read.Bits;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.ParetoDistribution;

/** A distribution of sizes or TTLs. The same bits always give the same value, which is how a key keeps its size. */
sealed interface Quantity {
    long draw(long bits);

    /** The value that belongs to {@code name}, which need not be random. */
    default long of(long name) {
        return draw(Bits.mix(name));
    }

    record Fixed(long value) implements Quantity {
        @Override
        public long draw(long bits) {
            return value;
        }

        @Override
        public long of(long name) {
            return value;
        }
    }

    /** From {@code min} to {@code max}, both included. */
    record Uniform(long min, long max) implements Quantity {
        @Override
        public long draw(long bits) {
            return min + Bits.below(bits, max - min + 1);
        }
    }

    /** Listed values with weights. */
    final class Choice implements Quantity {
        private final long[] values;
        private final AliasTable table;

        Choice(long[] values, List<Double> weights) {
            this.values = values;
            this.table = AliasTable.of(weights);
        }

        @Override
        public long draw(long bits) {
            return values[table.pick(bits)];
        }
    }

    /** A continuous distribution, as the middles of 4,096 equally likely slices. */
    final class Sliced implements Quantity {
        private static final int SLICE_BITS = 12;

        private final long[] values = new long[1 << SLICE_BITS];

        private Sliced(DoubleUnaryOperator quantile, long max) {
            for (int i = 0; i < values.length; i++) {
                values[i] = Math.max(1, Math.min(max, Math.round(quantile.applyAsDouble((i + 0.5) / values.length))));
            }
        }

        /** {@code sigma} is the standard deviation of the logarithm. */
        static Quantity logNormal(double mean, double sigma, long max) {
            var logarithm = new NormalDistribution(null, StrictMath.log(mean) - sigma * sigma / 2, sigma);
            return new Sliced(p -> StrictMath.exp(logarithm.inverseCumulativeProbability(p)), max);
        }

        static Quantity normal(double mean, double deviation, long max) {
            return new Sliced(new NormalDistribution(null, mean, deviation)::inverseCumulativeProbability, max);
        }

        static Quantity pareto(double min, double shape, long max) {
            var pareto = new ParetoDistribution(null, min, shape, 0.01);
            double shareUnderMax = pareto.cumulativeProbability((double) max);
            return new Sliced(p -> p >= shareUnderMax ? max : pareto.inverseCumulativeProbability(p), max);
        }

        @Override
        public long draw(long bits) {
            return values[(int) (bits >>> -SLICE_BITS)];
        }
    }
}
