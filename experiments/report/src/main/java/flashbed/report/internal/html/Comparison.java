package flashbed.report.internal.html;

import flashbed.report.internal.chart.Names;
import flashbed.report.internal.chart.Unit;
import flashbed.report.internal.data.Config;
import flashbed.report.internal.data.Manifest;
import flashbed.report.internal.data.Row;
import flashbed.report.internal.data.Study;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** The opening of the report: the headline figures, the best run inside a write budget, and the runs' notices. */
record Comparison(Study study, List<String> naming, Manifest manifest) {

    private static final List<Map.Entry<String, String>> FIGURES = List.of(
            Map.entry("app_wa", "app WA"),
            Map.entry("device_wa", "device WA"),
            Map.entry("nand_write_bytes", "NAND writes"),
            Map.entry("gc_copied_bytes", "GC copied"),
            Map.entry("gc_dropped_bytes", "GC dropped"),
            Map.entry("get_p99_us", "get p99"),
            Map.entry("wrong_values", "wrong values"));

    String html() {
        List<Config> configs = study.configs();
        var notes = new Notes(study, manifest);
        var columns = new ArrayList<Tables.Column>();
        if (!notes.isEmpty()) {
            columns.add(new Tables.Column("notes", false, notes::cell));
        }
        if (!Tables.measured(configs, "hit_ratio").isEmpty()) {
            columns.add(Tables.bars("hit ratio", "hit_ratio", configs));
        }
        FIGURES.stream()
                .filter(figure -> !Tables.measured(configs, figure.getKey()).isEmpty())
                .forEach(figure -> columns.add(Tables.number(figure.getValue(), figure.getKey())));
        return Tables.of(configs, naming, columns)
                + (study.hasRepeats()
                        ? Html.aside("Runs that differ only in their seed are shown as their mean; ± and error bars"
                                + " give its 95% Student-t interval.")
                        : "")
                + bestInBudget()
                + notes.html();
    }

    /** For each workload and budget. A configuration is inside when all its repeats are. */
    private String bestInBudget() {
        var html = new StringBuilder();
        List<Config> budgeted = Tables.measured(study.configs(), "budget_bytes_per_second");
        List<String> workload = TradeOff.workloadAxes(study);
        for (List<Config> contest : Config.split(budgeted, Study.with(workload, "write_budget"))) {
            List<Config> inside = Tables.measured(contest, "hit_ratio").stream()
                    .filter(config -> config.runs().stream().allMatch(Comparison::isInsideBudget))
                    .toList();
            String verdict = inside.isEmpty() ? "no run stays" : winner(inside);
            html.append("<p class=\"verdict\">")
                    .append(Html.escape("Inside the write budget of "
                            + Names.value(contest.get(0).first(), "write_budget")
                            + (workload.isEmpty() ? "" : " on " + Names.of(contest, workload)) + ", " + verdict + "."))
                    .append("</p>\n");
        }
        return html.toString();
    }

    private String winner(List<Config> inside) {
        Config best = Collections.max(inside, Comparator.comparingDouble(config -> config.mean("hit_ratio")));
        long ties = inside.stream()
                        .filter(config -> config.mean("hit_ratio") == best.mean("hit_ratio"))
                        .count()
                - 1;
        return "“" + Names.of(best.first(), naming) + "” has the best hit ratio, "
                + Tables.shown(best.estimate("hit_ratio"), "hit_ratio") + ", and writes "
                + Unit.BYTES_PER_SECOND.format(best.mean("nand_bytes_per_second"))
                + (ties > 0 ? " (tied with " + ties + " more)" : "");
    }

    private static boolean isInsideBudget(Row run) {
        return run.number("nand_bytes_per_second") <= run.number("budget_bytes_per_second");
    }
}
