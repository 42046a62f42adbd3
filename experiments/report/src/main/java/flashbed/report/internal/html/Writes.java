package flashbed.report.internal.html;

import flashbed.report.internal.chart.Unit;
import flashbed.report.internal.data.Config;
import flashbed.report.internal.data.Study;
import java.util.HashMap;
import java.util.List;

/** Where the NAND writes came from, as stacked bars on a scale for each workload. */
record Writes(Study study, RowNames rows) {
    private static final String TOTAL = "nand_write_bytes";

    private record Part(String column, String style, String name) {}

    private static final List<Part> PARTS = List.of(
            new Part("admitted_bytes", "new", "New data"),
            new Part("padding_bytes", "padding", "Padding and headers"),
            new Part("gc_copied_bytes", "cache-gc", "Cache GC"),
            new Part("ftl_copied_bytes", "ftl-gc", "FTL GC"));

    String html() {
        List<Config> configs = Tables.measured(study.configs(), TOTAL);
        if (configs.isEmpty()) {
            return "";
        }
        var most = new HashMap<Config, Double>();
        for (List<Config> workload : Config.split(configs, study.workloadAxes())) {
            double longest = Tables.most(workload, TOTAL);
            workload.forEach(config -> most.put(config, longest));
        }
        List<String> keys = PARTS.stream()
                .map(part -> "<span><i class=\"" + part.style() + "\"></i>" + part.name() + "</span>")
                .toList();
        return Html.legend(keys)
                + rows.table(
                        configs,
                        List.of(new Tables.Column(
                                "NAND writes", false, run -> cell(run, most.getOrDefault(run, 1.0)))));
    }

    private static String cell(Config config, double most) {
        var bars = new StringBuilder();
        for (Part part : PARTS) {
            double bytes = config.mean(part.column());
            if (bytes > 0) {
                bars.append(Tables.bar(part.style(), bytes / most, part.name() + ": " + Unit.BYTES.format(bytes)));
            }
        }
        return Tables.barCell(config.mean(TOTAL), bars.toString(), Tables.shown(config.estimate(TOTAL), TOTAL));
    }
}
