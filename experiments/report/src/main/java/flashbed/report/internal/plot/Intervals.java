package flashbed.report.internal.plot;

import flashbed.report.internal.chart.Series.Point;
import flashbed.report.internal.data.Config;
import flashbed.report.internal.data.Estimate;
import flashbed.report.internal.data.Header;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Some columns of the time series of some runs. */
final class Intervals {
    private final List<String> columns;
    private final Map<String, List<double[]>> byRun = new HashMap<>();

    /** @param columns x, then each y */
    Intervals(Source source, List<Config> configs, List<String> columns) {
        this.columns = columns;
        configs.forEach(config -> config.runs().forEach(run -> byRun.put(run.text(Header.RUN), new ArrayList<>())));
        source.forEachInterval(row -> {
            List<double[]> rows = byRun.get(row.text(Header.RUN));
            if (rows != null && !row.text(columns.get(0)).isEmpty()) {
                rows.add(columns.stream().mapToDouble(row::number).toArray());
            }
        });
    }

    /** Over time, repeats are averaged at the times that all of them have. Over anything else, each row is a point. */
    List<Point> points(Config config, String column) {
        int y = columns.lastIndexOf(column);
        List<double[]> rows = config.runs().stream()
                .flatMap(run -> byRun.getOrDefault(run.text(Header.RUN), List.of()).stream())
                .sorted(Comparator.comparingDouble(row -> row[0]))
                .toList();
        if (config.runs().size() == 1 || !columns.get(0).equals(Header.TIME)) {
            return rows.stream()
                    .map(row -> new Point(row[0], new Estimate(row[y], 0)))
                    .toList();
        }
        return Config.group(rows, row -> row[0]).values().stream()
                .filter(repeats -> repeats.size() == config.runs().size())
                .map(repeats -> new Point(
                        repeats.get(0)[0],
                        Estimate.of(repeats.stream().mapToDouble(row -> row[y]).toArray())))
                .toList();
    }
}
