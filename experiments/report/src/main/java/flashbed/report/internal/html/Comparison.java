package flashbed.report.internal.html;

import flashbed.report.internal.chart.Names;
import flashbed.report.internal.chart.Unit;
import flashbed.report.internal.data.Config;
import flashbed.report.internal.data.Header;
import flashbed.report.internal.data.Manifest;
import flashbed.report.internal.data.Row;
import flashbed.report.internal.data.Study;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The opening of the report: the headline figures, the best run inside a write budget, and the runs' notices. */
record Comparison(Study study, List<String> naming, Manifest manifest) {
    private static final int NOTICES_SHOWN = 5;
    private static final List<Map.Entry<String, String>> FIGURES = List.of(
            Map.entry("app_wa", "cache WA"),
            Map.entry("device_wa", "device WA"),
            Map.entry("nand_write_bytes", "NAND writes"),
            Map.entry("gc_copied_bytes", "GC copied"),
            Map.entry("gc_dropped_bytes", "GC dropped"),
            Map.entry("get_p99_us", "get p99"),
            Map.entry("wrong_values", "wrong values"));

    String html() {
        List<Config> configs = study.configs();
        List<String> notices =
                configs.stream().flatMap(this::noticesOf).distinct().toList();
        var columns = new ArrayList<Tables.Column>();
        columns.add(Tables.bars("hit ratio", "hit_ratio", configs));
        FIGURES.stream()
                .filter(figure -> !Tables.measured(configs, figure.getKey()).isEmpty())
                .forEach(figure -> columns.add(Tables.number(figure.getValue(), figure.getKey())));
        if (!notices.isEmpty()) {
            columns.add(new Tables.Column(
                    "notes",
                    false,
                    config -> noticesOf(config)
                            .map(notice -> "<b title=\"" + Html.escape(notice) + "\">" + (notices.indexOf(notice) + 1)
                                    + "</b>")
                            .collect(Collectors.joining(" ", "<td class=\"notes\">", "</td>"))));
        }
        return Tables.of(configs, naming, columns)
                + (study.hasRepeats()
                        ? Html.aside("Runs that differ only in their seed are shown as their mean; ± and error bars"
                                + " give its 95% Student-t interval.")
                        : "")
                + bestInBudget()
                + list(notices);
    }

    private Stream<String> noticesOf(Config config) {
        return config.runs().stream()
                .flatMap(run -> manifest.notices().getOrDefault(run.text(Header.RUN), List.of()).stream())
                .distinct();
    }

    private static String list(List<String> notices) {
        if (notices.isEmpty()) {
            return "";
        }
        List<String> items =
                notices.stream().map(notice -> Html.element("li", notice + ".")).toList();
        return "<div class=\"notices\"><b>Read before quoting these numbers</b><ol"
                + (items.size() > NOTICES_SHOWN ? " class=\"long\">" : ">") + String.join("", items) + "</ol>"
                + (items.size() > NOTICES_SHOWN ? Html.aside(items.size() + " notes in all.") : "") + "</div>\n";
    }

    /** For each workload and budget. A configuration is inside when all its repeats are. */
    private String bestInBudget() {
        var html = new StringBuilder();
        List<Config> budgeted = Tables.measured(study.configs(), "budget_bytes_per_second");
        List<String> workload = TradeOff.workloadAxes(study);
        for (List<Config> contest : Config.split(budgeted, Study.with(workload, "write_budget"))) {
            String verdict = Tables.measured(contest, "hit_ratio").stream()
                    .filter(config -> config.runs().stream().allMatch(Comparison::isInsideBudget))
                    .max(Comparator.comparingDouble(config -> config.mean("hit_ratio")))
                    .map(best -> Names.of(best.first(), naming) + " has the best hit ratio, "
                            + Tables.shown(best.estimate("hit_ratio"), "hit_ratio") + ", and writes "
                            + Unit.BYTES_PER_SECOND.format(best.mean("nand_bytes_per_second")))
                    .orElse("no run stays");
            html.append("<p class=\"verdict\">")
                    .append(Html.escape("Inside the write budget of "
                            + contest.get(0).first().text("write_budget")
                            + (workload.isEmpty() ? "" : " on " + Names.of(contest, workload)) + ", " + verdict + "."))
                    .append("</p>\n");
        }
        return html.toString();
    }

    private static boolean isInsideBudget(Row run) {
        return run.number("nand_bytes_per_second") <= run.number("budget_bytes_per_second");
    }
}
