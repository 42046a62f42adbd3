package flashbed.report.internal.html;

import flashbed.report.internal.canvas.Ink;
import flashbed.report.internal.chart.Panel;
import flashbed.report.internal.chart.Scale;
import flashbed.report.internal.chart.Series;
import flashbed.report.internal.chart.Unit;
import flashbed.report.internal.data.Config;
import flashbed.report.internal.data.Header;
import flashbed.report.internal.data.Study;
import flashbed.report.internal.plot.Means;
import flashbed.report.internal.plot.Option;
import flashbed.report.internal.plot.Plotter;
import flashbed.report.internal.plot.Request;
import flashbed.settings.SettingException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** For a study of several traces: each design against a baseline, as means over the traces and trace by trace. */
record AcrossTraces(Study study, Charts charts) {
    private static final String MISSES = "miss_ratio";
    private static final String WRITES = "nand_write_bytes";
    private static final int MOST_TABLES = 4;

    String html() {
        if (Config.variety(study.configs(), List.of(Header.TRACE)) < 2) {
            return "";
        }
        List<String> keys = new Means(study, Header.TRACE).keys();
        List<String> arena = study.arenaAxes().stream().filter(keys::contains).toList();
        List<Config> configs = Tables.measured(study.configs(), MISSES);
        List<String> design = charts.plan(configs, study.arenaAxes()).by();
        Optional<Config> baseline = baseline(configs, keys);
        if (baseline.isEmpty() || design.isEmpty()) {
            return "";
        }
        Request request = charts.request("results.csv")
                .with(Option.RELATIVE_TO, conditions(baseline.get(), configs))
                .with(Option.FACET, Charts.typed(arena));
        String headline = baseline.get().estimate(WRITES).measured()
                ? charts.draw(request.with(Option.X, WRITES)
                        .with(Option.Y, MISSES)
                        .with(Option.MEAN_OVER, Header.TRACE)
                        .with(Option.LOGX, true))
                : "";
        return Html.aside(
                        "Each run is divided by the baseline's run on the same trace and size, so under 1 is better. A mean is"
                                + " geometric, and gives every trace the same weight.")
                + Charts.gallery(headline)
                + tables(request.with(Option.X, Header.TRACE).with(Option.Y, MISSES))
                + (headline.isEmpty()
                        ? ""
                        : Html.folded(
                                "The same for NAND writes",
                                tables(request.with(Option.X, Header.TRACE).with(Option.Y, WRITES))));
    }

    /** The plain FIFO slab cache, or else the first design that does not know the future and ran on several traces. */
    private static Optional<Config> baseline(List<Config> configs, List<String> keys) {
        List<Config> candidates = Config.split(configs, keys).stream()
                .filter(group -> group.size() > 1 && !group.get(0).isOffline())
                .map(group -> group.get(0))
                .toList();
        return candidates.stream()
                .filter(config ->
                        config.first().texts(List.of(Header.CACHE, "gc")).equals(List.of("slab", "fifo")))
                .findFirst()
                .or(() -> candidates.stream().findFirst());
    }

    /** As few conditions as it takes to name one run on each trace and size. */
    private List<String> conditions(Config baseline, List<Config> configs) {
        var conditions = new ArrayList<String>();
        List<Config> left = configs;
        for (String axis : study.designAxes()) {
            if (Config.variety(left, Study.with(study.arenaAxes(), axis)) > Config.variety(left, study.arenaAxes())) {
                conditions.add(Charts.condition(baseline, axis));
                left = left.stream()
                        .filter(config -> config.first()
                                .text(axis)
                                .equals(baseline.first().text(axis)))
                        .toList();
            }
        }
        return conditions;
    }

    /** The bars of that request as tables, which stay readable for many designs and traces. */
    private String tables(Request request) {
        try {
            return Plotter.figure(request, charts.files(), notice -> {}).panels().stream()
                    .limit(MOST_TABLES)
                    .map(AcrossTraces::table)
                    .collect(Collectors.joining());
        } catch (SettingException e) {
            return "";
        }
    }

    private static String table(Panel panel) {
        List<Scale.Tick> traces = panel.across().ticks();
        var html = new StringBuilder(
                        Html.element("h3", panel.up().title() + (panel.title().isEmpty() ? "" : " · " + panel.title())))
                .append("<div class=\"scroll\"><table class=\"matrix\"><thead><tr><th><button>design</button></th>");
        Stream.concat(Stream.of("mean", "worst"), traces.stream().map(Scale.Tick::label))
                .forEach(heading -> html.append("<th class=\"n\"><button>" + Html.escape(heading) + "</button></th>"));
        html.append("</tr></thead><tbody>\n");
        for (Series series : panel.series()) {
            double[] ratios = new double[traces.size()];
            Arrays.fill(ratios, Double.NaN);
            series.measured()
                    .forEach(point -> ratios[(int) point.x()] = point.y().mean());
            // A mean of fewer traces would not be comparable with the others.
            html.append("<tr>" + Html.element("td", series.name()))
                    .append(cell(Means.geometric(Arrays.stream(ratios))))
                    .append(cell(Arrays.stream(ratios).max().orElseThrow()));
            Arrays.stream(ratios).forEach(ratio -> html.append(cell(ratio)));
            html.append("</tr>\n");
        }
        return html + "</tbody></table></div>\n";
    }

    /** Blue under 1 and orange over it, at full strength by a factor of two. */
    private static String cell(double ratio) {
        if (Double.isNaN(ratio)) {
            return Tables.NOT_MEASURED;
        }
        int tint = Ink.tint(ratio < 1 ? 0x56b4e9 : 0xe69f00, Math.min(1, Math.abs(Math.log(ratio) / Math.log(2))));
        return "<td class=\"n\" data-v=\"" + ratio + "\" style=\"background:" + Ink.hex(tint) + "\">"
                + Unit.RELATIVE.format(ratio) + "</td>";
    }
}
