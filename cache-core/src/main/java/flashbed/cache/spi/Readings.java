package flashbed.cache.spi;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The figures of all layers at one moment. One that no layer adds to was not measured. */
public final class Readings {
    /** Told of each block that holds data, for the picture of the flash. */
    @FunctionalInterface
    public interface Blocks {
        void holds(int block, int stream, double liveShare);
    }

    /**
     * A column that a plug-in has added.
     *
     * @param isGauge whether it is a present level, rather than a count since the start
     */
    public record Column(String name, double value, boolean isGauge) {}

    private static final Pattern COLUMN_NAME = Pattern.compile("[a-z][a-z0-9_]*");
    private static final int METRICS = Metric.values().length;

    private final double[] values = new double[METRICS];
    private final Map<String, Column> columns = new LinkedHashMap<>();
    private final boolean thorough;
    private final @Nullable Blocks blocks;

    public Readings(boolean thorough) {
        this(thorough, null);
    }

    public Readings(boolean thorough, @Nullable Blocks blocks) {
        this.blocks = blocks;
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

    /** Adds to a column of one's own: a count since the start. A row shows how much it rose after the warm-up. */
    public void count(String column, double total) {
        add(column, total, false);
    }

    /** Adds to a column of one's own: a present level. A row shows the last. */
    public void gauge(String column, double level) {
        add(column, level, true);
    }

    private void add(String name, double value, boolean isGauge) {
        if (!COLUMN_NAME.matcher(name).matches()) {
            throw new IllegalArgumentException(
                    "A column's name is lower-case words joined by '_', unlike '" + name + "'");
        }
        Column before = columns.get(name);
        columns.put(name, new Column(name, before == null ? value : before.value() + value, isGauge));
    }

    /** The columns that plug-ins have added, by name, in the order of their first figure. */
    public Map<String, Column> columns() {
        return Collections.unmodifiableMap(columns);
    }

    /** Null unless this is one of the few readings that ask what each block holds. */
    public @Nullable Blocks blocks() {
        return blocks;
    }
}
