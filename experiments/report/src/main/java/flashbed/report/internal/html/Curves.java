package flashbed.report.internal.html;

import flashbed.report.internal.chart.Unit;
import flashbed.report.internal.data.Config;
import flashbed.report.internal.data.Header;
import flashbed.report.internal.data.Study;
import flashbed.report.internal.plot.Option;
import flashbed.report.internal.plot.Request;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Hit ratio and write amplification over the numeric setting with the most values. Empty if no number was swept. */
record Curves(Study study, Charts charts) {
    private static final List<String> COLUMNS = List.of("hit_ratio", "total_wa");

    String html() {
        var html = new StringBuilder();
        List<Config> left = study.configs();
        Request request = charts.request("results.csv");
        // A DRAM-only cache has no flash size, so what one setting leaves out may lie along another.
        for (Optional<String> axis = sweptIn(left); axis.isPresent(); axis = sweptIn(left)) {
            String swept = axis.get();
            html.append(curves(request, using(left, swept, true), swept));
            left = using(left, swept, false);
            request = request.with(Option.WHERE, Header.settingOf(swept) + "=");
        }
        return Charts.gallery(html.toString());
    }

    private static List<Config> using(List<Config> configs, String setting, boolean used) {
        return configs.stream()
                .filter(config -> config.first().text(setting).isEmpty() != used)
                .toList();
    }

    /** Of the settings along which some design has a line, the one with the most values; on a tie, the size. */
    private Optional<String> sweptIn(List<Config> configs) {
        return Stream.concat(study.sizeAxes().stream(), study.axes().stream())
                .filter(axis -> Config.numbers(configs, axis).length > 1)
                .filter(axis -> {
                    List<Config> users = using(configs, axis, true);
                    Charts.Plan plan = charts.plan(users, List.of(axis));
                    return Config.variety(
                                    users,
                                    Stream.concat(plan.by().stream(), plan.facets().stream())
                                            .toList())
                            < users.size();
                })
                .max(Comparator.comparingInt(axis -> Config.numbers(configs, axis).length));
    }

    private String curves(Request base, List<Config> configs, String swept) {
        double[] values = Config.numbers(configs, swept);
        Request request = charts.planned(base, configs, charts.plan(configs, List.of(swept)))
                .with(Option.X, Header.settingOf(swept))
                .with(
                        Option.LOGX,
                        values[0] > 0 && values[values.length - 1] >= 4 * values[0] && growsByFactors(values));
        return COLUMNS.stream()
                .filter(column -> !Tables.measured(configs, column).isEmpty())
                .map(column -> charts.draw(request.with(Option.Y, column)
                        .with(
                                Option.LOGY,
                                Unit.of(column) != Unit.RATIO
                                        && Charts.isWide(configs.stream().mapToDouble(config -> config.mean(column))))))
                .collect(Collectors.joining());
    }

    /** Whether the last step is well over the first, as in 1, 2, 4 and not in 5, 10, 15, 20. */
    private static boolean growsByFactors(double[] values) {
        return values[values.length - 1] - values[values.length - 2] > 1.5 * (values[1] - values[0]);
    }
}
