package flashbed.report.internal.data;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * One configuration: the runs that differ only in their seed.
 *
 * @param first the first run, with the settings that stand for all
 */
public record Config(List<Row> runs, Row first) {
    /** A run by itself. */
    public Config(Row run) {
        this(List.of(run), run);
    }

    /** A row of summary.csv is a mean already, and has its interval in the next column. */
    public Estimate estimate(String column) {
        double margin = first().number(Estimate.columnOfMargin(column));
        if (runs.size() == 1 && margin > 0) {
            return new Estimate(first().number(column), margin);
        }
        return Estimate.of(runs.stream().mapToDouble(run -> run.number(column)).toArray());
    }

    public double mean(String column) {
        return estimate(column).mean();
    }

    /** Whether it knows the future, and so is a yardstick and no competitor. */
    public boolean isOffline() {
        return isBound() || first.text(Header.CACHE).equals("belady");
    }

    public boolean isBound() {
        return first.text(Header.CACHE).equals("bound");
    }

    /** Whether the setting has a value, and one that does something: no LRU in front is {@code dram} 0. */
    public boolean uses(String setting) {
        String text = first.text(setting);
        return !text.isEmpty()
                && !(setting.equals("dram") && text.equals("0"))
                && !(setting.equals("admission") && text.equals("all"));
    }

    /** Groups configurations that agree in {@code columns}, in the order of their first rows. */
    public static Collection<List<Config>> split(List<Config> configs, List<String> columns) {
        return group(configs, config -> config.first().texts(columns)).values();
    }

    /** How many combinations of values {@code columns} take. */
    public static int variety(List<Config> configs, List<String> columns) {
        return split(configs, columns).size();
    }

    /** The different numbers in a setting, in order; none if it also holds text. */
    public static double[] numbers(List<Config> configs, String setting) {
        double[] values = configs.stream()
                .map(Config::first)
                .filter(row -> !row.text(setting).isEmpty())
                .mapToDouble(row -> row.numberOrNaN(setting))
                .distinct()
                .sorted()
                .toArray();
        return values.length > 0 && Double.isNaN(values[values.length - 1]) ? new double[0] : values;
    }

    public static <T, K> Map<K, List<T>> group(List<T> items, Function<T, K> key) {
        return items.stream().collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
    }
}
