package flashbed.report.internal.plot;

import flashbed.report.internal.data.CsvFile;
import flashbed.report.internal.data.Header;
import flashbed.report.internal.data.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Some columns of a file that has many rows for each run, as numbers. A column that the file lacks reads as NaN. */
public final class Samples {
    private final List<String> columns;
    private final Map<String, List<double[]>> byRun = new HashMap<>();

    Samples(CsvFile csv, Set<String> runs, List<String> wanted, Predicate<Row> kept) {
        this.columns = wanted.stream().distinct().filter(csv.header()::has).toList();
        csv.forEach(row -> {
            if (kept.test(row) && runs.contains(row.text(Header.RUN))) {
                double[] numbers = new double[columns.size()];
                Arrays.setAll(numbers, i -> row.number(columns.get(i)));
                byRun.computeIfAbsent(row.text(Header.RUN), run -> new ArrayList<>())
                        .add(numbers);
            }
        });
    }

    boolean has(String column) {
        return columns.contains(column);
    }

    public boolean has(Row run) {
        return byRun.containsKey(run.text(Header.RUN));
    }

    /** The run's values of {@code column}, in the order of {@code order}, without the rows where that is empty. */
    public double[] of(Row run, String column, String order) {
        int index = columns.indexOf(column);
        int key = columns.indexOf(order);
        List<double[]> rows = byRun.get(run.text(Header.RUN));
        if (rows == null || key < 0) {
            return new double[0];
        }
        // Rows are nearly always in order already, which makes this one pass. Empty cells sort last.
        rows.sort((one, other) -> Double.compare(one[key], other[key]));
        double[] values = new double[rows.size()];
        int count = 0;
        for (; count < values.length && !Double.isNaN(rows.get(count)[key]); count++) {
            values[count] = index < 0 ? Double.NaN : rows.get(count)[index];
        }
        return Arrays.copyOf(values, count);
    }

    /** When a run of a time series left its warm-up; 0 if it had none. */
    public double warmupSeconds(Row run) {
        double[] times = of(run, Header.TIME, Header.TIME);
        double[] warmup = of(run, Course.WARMUP, Header.TIME);
        return IntStream.range(0, times.length)
                .filter(i -> warmup[i] > 0)
                .mapToDouble(i -> times[i])
                .max()
                .orElse(0);
    }
}
