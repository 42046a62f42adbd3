package flashbed.report.internal.data;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.distribution.TDistribution;

/**
 * The mean of repeats.
 *
 * @param mean NaN if not measured
 * @param margin half the width of the 95% Student-t interval; 0 without repeats
 */
public record Estimate(double mean, double margin) {
    private static final Map<Integer, Double> T_BY_COUNT = new ConcurrentHashMap<>();

    /** Not measured if any value is NaN, since a mean of the others would be biased. */
    public static Estimate of(double... values) {
        int count = values.length;
        if (count < 2 || Arrays.stream(values).anyMatch(Double::isNaN)) {
            return new Estimate(count == 1 ? values[0] : Double.NaN, 0);
        }
        double mean = values[0] + Arrays.stream(values).map(v -> v - values[0]).sum() / count;
        double variance =
                Arrays.stream(values).map(v -> (v - mean) * (v - mean)).sum() / (count - 1);
        double t = T_BY_COUNT.computeIfAbsent(
                count, n -> new TDistribution(null, n - 1).inverseCumulativeProbability(0.975));
        return new Estimate(mean, t * Math.sqrt(variance / count));
    }

    public boolean measured() {
        return !Double.isNaN(mean);
    }
}
