package flashbed.report.internal.html;

import flashbed.report.internal.chart.Guide;
import flashbed.report.internal.chart.Naming;
import flashbed.report.internal.chart.Panel;
import flashbed.report.internal.chart.Series;
import flashbed.report.internal.data.Config;
import flashbed.report.internal.data.Contest;
import flashbed.report.internal.data.Study;
import flashbed.report.internal.plot.Option;
import flashbed.report.internal.plot.Request;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Miss ratio against NAND writes, with the Pareto front. Only runs of the same workload and size compete. */
record TradeOff(Study study, RowNames rows, Charts charts) {
    private static final String MISSES = "miss_ratio";

    String html() {
        // A budget is a rate, and can only be drawn on an axis of rates.
        String writes =
                Tables.measured(study.configs(), Contest.ALLOWED).isEmpty() ? "nand_write_bytes" : Contest.SPENT;
        List<Config> configs = Tables.measured(Tables.measured(study.configs(), writes), MISSES);
        if (configs.size() < 2) {
            return "";
        }
        // More flash wins on both counts, which would hide what the other settings trade.
        boolean designs = Config.variety(configs, study.arenaAxes()) < configs.size();
        List<String> arena = designs ? study.arenaAxes() : study.workloadAxes();
        if (Config.variety(configs, arena) == configs.size()) {
            return "";
        }
        List<String> by = charts.plan(configs, List.of()).by();
        Request request = charts.planned(charts.request("results.csv"), configs, new Charts.Plan(by, arena))
                .with(Option.X, writes)
                .with(Option.Y, MISSES)
                .with(
                        Option.LOGX,
                        configs.stream().allMatch(config -> config.mean(writes) > 0)
                                && Config.split(configs, arena).stream()
                                        .anyMatch(panel -> Charts.isWide(
                                                panel.stream().mapToDouble(config -> config.mean(writes)))));
        return Html.aside(
                        "Lower and further left is better. A run is on the Pareto front when no other beats it in one count"
                                + " without losing in the other."
                                + (configs.size() < study.configs().size()
                                        ? " Runs without flash or gets have no point."
                                        : ""))
                + Charts.gallery(charts.draw(request, figure -> figure.map(TradeOff::withFront))
                        + table(configs, arena, writes));
    }

    private static Panel withFront(Panel panel) {
        List<Series.Point> front = front(
                panel.series().stream()
                        .flatMap(series -> series.measured().stream())
                        .toList(),
                Series.Point::x,
                point -> point.y().mean());
        return front.size() > 1 ? panel.with(new Guide.Steps(front, "Pareto front")) : panel;
    }

    /** From fewest writes to most. Runs that tie are all on it. */
    private static <T> List<T> front(List<T> runs, ToDoubleFunction<T> writes, ToDoubleFunction<T> misses) {
        Comparator<T> order = Comparator.comparingDouble(writes).thenComparingDouble(misses);
        var front = new ArrayList<T>();
        for (T run : runs.stream().sorted(order).toList()) {
            if (front.isEmpty()
                    || misses.applyAsDouble(run) < misses.applyAsDouble(front.get(front.size() - 1))
                    || order.compare(run, front.get(front.size() - 1)) == 0) {
                front.add(run);
            }
        }
        return front;
    }

    private String table(List<Config> configs, List<String> arena, String writes) {
        Collection<List<Config>> panels = Config.split(configs, arena);
        List<Config> fronts = panels.stream()
                .flatMap(panel -> front(panel, config -> config.mean(writes), config -> config.mean(MISSES)).stream())
                .toList();
        var names = new HashMap<Config, String>();
        for (List<Config> panel : panels) {
            var naming = new Naming(
                    panel,
                    Stream.concat(study.designAxes().stream(), study.sizeAxes().stream())
                            .toList());
            panel.forEach(config -> names.put(config, naming.of(config)));
        }
        var columns = new ArrayList<>(arena.stream().map(rows::of).toList());
        columns.add(
                new Tables.Column("on the front", false, config -> Html.element("td", names.getOrDefault(config, ""))));
        columns.add(Tables.number("miss ratio", MISSES));
        columns.add(Tables.number("NAND writes", writes));
        String table = Tables.of(fronts, columns);
        return panels.size() == 1
                ? "<figure>" + table + "</figure>"
                : "<figure class=\"wide\">" + Html.folded("The runs on each front", table) + "</figure>";
    }
}
