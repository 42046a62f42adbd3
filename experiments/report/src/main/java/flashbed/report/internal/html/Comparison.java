package flashbed.report.internal.html;

import flashbed.report.internal.chart.Names;
import flashbed.report.internal.chart.Naming;
import flashbed.report.internal.data.Config;
import flashbed.report.internal.data.Contest;
import flashbed.report.internal.data.Distances;
import flashbed.report.internal.data.Header;
import flashbed.report.internal.data.Manifest;
import flashbed.report.internal.data.Row;
import flashbed.report.internal.data.Study;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The opening of the report: the headline figures, whatever differs between rows without having been varied, the best
 * run inside a write budget, and the runs' notices.
 */
record Comparison(Study study, RowNames rows, Manifest manifest) {
    private static final List<Map.Entry<String, String>> FIGURES = List.of(
            Map.entry("app_wa", "app WA"),
            Map.entry("device_wa", "device WA"),
            Map.entry("nand_write_bytes", "NAND writes"),
            Map.entry("dram_bytes", "DRAM needed"),
            Map.entry("gc_copied_bytes", "GC copied"),
            Map.entry("gc_dropped_bytes", "GC dropped"),
            Map.entry("get_p99_us", "get p99"),
            Map.entry("wrong_values", "wrong values"));
    /** Shown only if some run waited. */
    private static final List<Map.Entry<String, String>> WAITS =
            List.of(Map.entry("stall_seconds", "time stalled"), Map.entry("delayed_requests", "requests delayed"));

    String html() {
        List<Config> configs = study.configs();
        var notes = new Notes(study, manifest);
        var distances = new Distances(study);
        List<Distances.Distance> known = configs.stream()
                .flatMap(config -> distances.of(config).stream())
                .toList();
        var columns = new ArrayList<Tables.Column>();
        if (!notes.isEmpty()) {
            columns.add(new Tables.Column("notes", false, notes::cell));
        }
        if (!Tables.measured(configs, "hit_ratio").isEmpty()) {
            columns.add(Tables.bars("hit ratio", "hit_ratio", configs));
        }
        if (!known.isEmpty()) {
            columns.add(overBound(distances, known));
        }
        Stream.concat(
                        FIGURES.stream()
                                .filter(figure -> !Tables.measured(configs, figure.getKey())
                                        .isEmpty()),
                        WAITS.stream()
                                .filter(wait -> configs.stream().anyMatch(config -> config.mean(wait.getKey()) > 0)))
                .forEach(figure -> columns.add(Tables.number(figure.getValue(), figure.getKey())));
        List<String> unequal = study.unequal();
        unequal.forEach(setting -> columns.add(Tables.setting(setting)));
        rows.joined().forEach(setting -> columns.add(rows.of(setting)));

        var asides = new ArrayList<String>();
        if (!unequal.isEmpty()) {
            asides.add("The rows also differ in settings that were not varied, shown on the right: "
                    + unequal.stream().map(Names::flag).collect(Collectors.joining(", ")) + ".");
        }
        if (!known.isEmpty()) {
            asides.add(Distances.MEANING
                    + (known.stream().allMatch(Distances.Distance::exact) ? "" : " " + Distances.CAVEAT));
        }
        if (study.hasRepeats()) {
            asides.add("Runs that differ only in their seed are shown as their mean; ± and error bars give its 95%"
                    + " Student-t interval.");
        }
        return rows.table(configs, columns)
                + asides.stream().map(Html::aside).collect(Collectors.joining())
                + verdicts()
                + notes.html();
    }

    private static Tables.Column overBound(Distances distances, List<Distances.Distance> known) {
        double most = known.stream().mapToDouble(Distances.Distance::excess).reduce(Double.MIN_NORMAL, Math::max);
        return new Tables.Column(
                "over bound",
                false,
                config -> distances
                        .of(config)
                        .map(distance -> Tables.barCell(
                                distance.excess(),
                                Tables.bar("gap", Math.max(0, distance.excess()) / most, ""),
                                Html.escape(distance.toString())))
                        .orElse(Tables.NOT_MEASURED));
    }

    private String verdicts() {
        var html = new StringBuilder();
        for (Contest contest : Contest.in(study)) {
            Row first = contest.entrants().get(0).first();
            List<Config> peers = Stream.concat(contest.entrants().stream(), contest.onlookers().stream())
                    .toList();
            Function<Config, String> names = peers.size() == 1
                    ? config -> config.first().text(Header.CACHE)
                    : new Naming(peers, study.designAxes())::of;
            html.append("<p class=\"verdict\">")
                    .append(Html.escape("Inside the write budget of " + Names.value(first, Contest.BUDGET)
                            + (contest.arena().isEmpty() ? "" : " with " + Names.of(first, contest.arena())) + ", "
                            + contest.verdict(config -> "“" + names.apply(config) + "”")))
                    .append("</p>\n");
        }
        return html.isEmpty() ? "" : html + Html.aside(Contest.RULE);
    }
}
