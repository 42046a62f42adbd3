package flashbed.report.internal.html;

import flashbed.report.internal.chart.Look;
import flashbed.report.internal.chart.Names;
import flashbed.report.internal.chart.Scale;
import flashbed.report.internal.chart.Series;
import flashbed.report.internal.chart.Unit;
import flashbed.report.internal.data.Config;
import flashbed.report.internal.data.Study;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;

/** Miss ratio against NAND writes, with the Pareto front. Only runs of the same workload compete. */
record TradeOff(Study study, List<String> naming) {
    private static final String MISSES = "miss_ratio";
    private static final String BUDGET = "budget_bytes_per_second";
    private static final Set<String> WORKLOAD =
            Set.of("trace", "object_size", "split", "limit", "repeat", "sample", "rate", "fill", "warmup");

    /** The axes that change what is asked of a cache, not the cache. */
    static List<String> workloadAxes(Study study) {
        return study.axes().stream().filter(WORKLOAD::contains).toList();
    }

    String html() {
        // A budget is a rate, and can only be drawn on an axis of rates.
        String writes =
                Tables.measured(study.configs(), BUDGET).isEmpty() ? "nand_write_bytes" : "nand_bytes_per_second";
        List<Config> configs = Tables.measured(Tables.measured(study.configs(), writes), MISSES);
        if (configs.isEmpty()) {
            return "";
        }
        var figures = new ArrayList<String>();
        for (List<Config> panel : Config.split(configs, workloadAxes(study))) {
            List<Config> front = front(panel, writes);
            figures.add(Html.figure(Names.of(panel, workloadAxes(study)), chart(panel, front, writes)));
            var columns = List.of(
                    new Tables.Column("point", true, config -> {
                        int number = front.indexOf(config) + 1;
                        return "<td class=\"n\" data-v=\"" + number + "\">" + number + "</td>";
                    }),
                    Tables.number("miss ratio", MISSES),
                    Tables.number("NAND writes", writes));
            List<String> varied = study.varied(panel);
            figures.add(Html.figure("On the front", Tables.of(front, varied.isEmpty() ? naming : varied, columns)));
        }
        return Html.aside("A run is on the Pareto front when no other both misses less and writes less."
                        + (configs.size() < study.configs().size() ? " Runs without flash or gets are left out." : ""))
                + Html.gallery(figures, 8);
    }

    /** From fewest writes to most. Of runs that tie in both, all are on the front. */
    private static List<Config> front(List<Config> configs, String writes) {
        var sorted = new ArrayList<>(configs);
        sorted.sort(Comparator.<Config>comparingDouble(config -> config.mean(writes))
                .thenComparingDouble(config -> config.mean(MISSES)));
        var front = new ArrayList<Config>();
        Config last = sorted.get(0);
        for (Config config : sorted) {
            boolean tie = config.mean(MISSES) == last.mean(MISSES) && config.mean(writes) == last.mean(writes);
            if (tie || config.mean(MISSES) < last.mean(MISSES)) {
                front.add(config);
                last = config;
            }
        }
        return front;
    }

    private String chart(List<Config> panel, List<Config> front, String writes) {
        var all = new Series("", Look.ALL.get(0), points(panel, writes));
        DoubleSummaryStatistics widths =
                all.points().stream().mapToDouble(Series.Point::x).summaryStatistics();
        DoubleSummaryStatistics heights = Series.heights(List.of(all));
        double[] budgets = Config.numbers(panel, BUDGET);
        if (budgets.length == 1) {
            widths.accept(budgets[0]);
        }
        boolean log = widths.getMin() > 0 && widths.getMax() > 20 * widths.getMin();
        var chart = new SvgChart(
                Scale.over(Names.title(writes), Unit.of(writes), widths.getMin(), widths.getMax(), log),
                Scale.over(Names.title(MISSES), Unit.RATIO, heights.getMin(), heights.getMax(), false),
                340);
        if (budgets.length == 1) {
            chart.limit(budgets[0], "budget");
        }
        List<Series.Point> corners = points(front, writes);
        chart.front(corners);
        List<String> coloured = study.varied(panel).stream()
                .filter(axis -> Config.variety(panel, List.of(axis)) <= Look.ALL.size())
                .sorted(Comparator.comparing(axis -> Config.numbers(panel, axis).length > 0))
                .limit(1)
                .toList();
        var keys = new ArrayList<String>();
        for (List<Config> group : Config.split(panel, coloured)) {
            Look look = Look.ALL.get(keys.size());
            for (Config config : group) {
                chart.point(look, point(config, writes), Names.of(config.first(), naming));
            }
            keys.add(coloured.isEmpty() ? "" : SvgChart.key(look, false, true, Names.of(group, coloured)));
        }
        for (int i = 0, labelled = 0; i < corners.size(); i++) {
            if (i == 0 || chart.areApart(corners.get(labelled), corners.get(i))) {
                chart.label(corners.get(i), Integer.toString(i + 1));
                labelled = i;
            }
        }
        if (corners.size() > 1) {
            keys.add(SvgChart.key("<path class=\"front\" d=\"M0 7H34\"/>", "Pareto front"));
        }
        return chart.finish() + SvgChart.legend(keys);
    }

    private static List<Series.Point> points(List<Config> configs, String writes) {
        return configs.stream().map(config -> point(config, writes)).toList();
    }

    private static Series.Point point(Config config, String writes) {
        return new Series.Point(config.mean(writes), config.estimate(MISSES));
    }
}
