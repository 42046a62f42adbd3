package flashbed.cli.internal;

import flashbed.harness.internal.results.ResultFolder;
import flashbed.harness.internal.results.Row;
import flashbed.harness.internal.results.RowWriter;
import flashbed.harness.internal.results.RunResult;
import flashbed.harness.internal.sweep.Published;
import flashbed.report.internal.data.Estimate;
import flashbed.settings.internal.RunSettings;
import java.util.List;
import java.util.Set;

/** Runs that differ only in their seed, with the mean of each measure and its 95% confidence interval. */
public record SeedSummary(List<RunResult> runs) {
    /** The column that counts the runs. */
    static final String SEEDS = "seeds";

    private static final String FIRST_MEASURE = "requests";
    private static final Set<String> LEFT_OUT = Set.of("run", RunSettings.SEED.name(), "wall_seconds");

    static boolean appliesTo(List<String> axes) {
        return axes.contains(RunSettings.SEED.name());
    }

    /** In the order of each one's first run. */
    static List<SeedSummary> of(List<RunResult> results) {
        return RunResult.seedGroups(results).stream().map(SeedSummary::new).toList();
    }

    /** Its row of {@code summary.csv}. A measure that some seed lacks is empty, and so is the interval of one run. */
    Row row() {
        var row = new Row();
        boolean measures = false;
        for (String column : RowWriter.columns(runs.stream().map(RunResult::row).toList())) {
            if (column.equals(FIRST_MEASURE)) {
                measures = true;
                row.count(SEEDS, runs.size());
            }
            if (LEFT_OUT.contains(column)) {
                continue;
            }
            if (measures) {
                Estimate estimate = Estimate.of(runs.stream()
                        .mapToDouble(run -> run.row().cells().containsKey(column)
                                ? run.row().value(column)
                                : Double.NaN)
                        .toArray());
                boolean hasInterval = runs.size() > 1 && estimate.measured();
                row.number(column, estimate.mean())
                        .number(Estimate.columnOfMargin(column), hasInterval ? estimate.margin() : Double.NaN);
            } else {
                row.text(column, setting(column));
            }
        }
        return row;
    }

    /** Writes {@code summary.csv}, if the study varies the seed. */
    public static void write(Published sweep) {
        if (appliesTo(sweep.axes())) {
            List<Row> rows = of(sweep.results()).stream().map(SeedSummary::row).toList();
            sweep.folder().replace(ResultFolder.SUMMARY, out -> RowWriter.csv(rows, out));
        }
    }

    /** A share of a generated trace comes to another amount with each seed, and then stands as it was typed. */
    private String setting(String column) {
        RunResult first = runs.get(0);
        boolean same = runs.stream()
                .allMatch(run -> run.row().get(column).equals(first.row().get(column)));
        return same ? first.row().get(column) : first.spec().typed().getOrDefault(column.replace('_', '-'), "");
    }
}
