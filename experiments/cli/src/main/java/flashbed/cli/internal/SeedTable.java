package flashbed.cli.internal;

import flashbed.harness.internal.plan.Plan;
import flashbed.harness.internal.results.Row;
import flashbed.harness.internal.results.RunResult;
import flashbed.harness.internal.sweep.SeedSummary;
import flashbed.settings.internal.RunSettings;
import java.util.ArrayList;
import java.util.List;

/** The comparison again, with a line for each set of runs that differ only in their seed. */
final class SeedTable {
    private SeedTable() {}

    static String of(Plan plan, List<RunResult> results) {
        if (results.isEmpty()) {
            return "";
        }
        List<String> axes = plan.axes().stream()
                .filter(axis -> !axis.equals(RunSettings.SEED.name()))
                .toList();
        List<Comparison.Column> columns = Comparison.columns(results);
        var table = new TextTable(axes.size());
        var headings = new ArrayList<>(axes);
        headings.add("seeds");
        columns.forEach(column -> headings.add(column.heading()));
        table.add(headings);
        for (SeedSummary summary : SeedSummary.of(results)) {
            Row row = summary.row();
            var cells = new ArrayList<String>();
            for (String axis : axes) {
                String value = Plan.shown(summary.runs().get(0).spec(), axis);
                cells.add(value.isEmpty() ? "-" : value);
            }
            cells.add(row.get("seeds"));
            columns.forEach(column -> cells.add(cell(row, column)));
            table.add(cells);
        }
        return "\nMeans over the seeds, with 95% confidence intervals:\n" + table;
    }

    private static String cell(Row row, Comparison.Column column) {
        double mean = row.value(column.source());
        double halfWidth = row.value(SeedSummary.intervalOf(column.source()));
        if (Double.isNaN(mean)) {
            return "-";
        }
        return column.format().apply(mean)
                + (halfWidth > 0 ? " ± " + column.format().apply(halfWidth) : "");
    }
}
