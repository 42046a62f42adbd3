package flashbed.report.internal.html;

import flashbed.report.internal.chart.Naming;
import flashbed.report.internal.data.Config;
import flashbed.report.internal.data.Header;
import flashbed.report.internal.data.Study;
import java.util.ArrayList;
import java.util.List;

/** The columns that begin the rows of a table: one for each setting that was varied, or one name for a design of several. */
final class RowNames {
    private final Study study;
    private final Naming designs;

    RowNames(Study study) {
        this.study = study;
        this.designs = new Naming(study.configs(), study.designKeys());
    }

    /** The varied settings that have no column of their own. */
    List<String> joined() {
        return study.designAxes().size() > 2 ? study.designAxes() : List.of();
    }

    Tables.Column of(String setting) {
        return setting.equals(Header.TRACE)
                ? new Tables.Column(
                        setting,
                        false,
                        config -> "<td title=\"" + Html.escape(config.first().text(setting)) + "\">"
                                + Html.escape(designs.trace(config.first())) + "</td>")
                : Tables.setting(setting);
    }

    /** A table of the configurations, with those of one workload together. */
    String table(List<Config> configs, List<Tables.Column> others) {
        var columns = new ArrayList<Tables.Column>();
        for (String setting : study.axes().isEmpty() ? List.of(Header.CACHE) : Study.without(study.axes(), joined())) {
            if (configs.stream()
                    .anyMatch(config -> !config.first().text(setting).isEmpty())) {
                columns.add(of(setting));
            }
        }
        if (!joined().isEmpty()) {
            columns.add(new Tables.Column("design", false, config -> Html.element("td", designs.of(config))));
        }
        columns.addAll(others);
        List<String> together = study.workloadAxes().isEmpty() ? List.of() : study.arenaAxes();
        return Tables.of(
                Config.split(configs, study.workloadAxes()).stream()
                        .flatMap(workload -> Config.split(workload, together).stream())
                        .flatMap(List::stream)
                        .toList(),
                columns);
    }
}
