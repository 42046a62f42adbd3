package flashbed.cache.spi;

import java.util.Arrays;

/** The figures of all layers at one moment. One that no layer adds to was not measured. */
public final class Readings {
    private static final int METRICS = Metric.values().length;

    private final double[] values = new double[METRICS];
    private final boolean thorough;

    public Readings(boolean thorough) {
        this.thorough = thorough;
        Arrays.fill(values, Double.NaN);
    }

    /** Whether this is a rare reading, for which a cache may walk its objects to leave out the expired ones. */
    public boolean isThorough() {
        return thorough;
    }

    @SuppressWarnings("EnumOrdinal")
    public void add(Metric metric, double value) {
        double before = get(metric);
        values[metric.ordinal()] = Double.isNaN(before) ? value : before + value;
    }

    public void add(Metric metric, long value) {
        add(metric, (double) value);
    }

    /** The sum of what was added, or NaN if nothing was. */
    @SuppressWarnings("EnumOrdinal")
    public double get(Metric metric) {
        return values[metric.ordinal()];
    }
}
