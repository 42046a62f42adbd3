package flashbed.harness.internal.sweep;

import flashbed.harness.internal.results.Row;
import flashbed.harness.internal.results.RunResult;
import flashbed.settings.internal.RunSettings;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/** Runs that differ only in their seed, with the mean of each measure and its 95% confidence interval. */
public record SeedSummary(List<RunResult> runs) {
    private static final String FIRST_MEASURE = "requests";
    private static final Set<String> LEFT_OUT = Set.of("run", RunSettings.SEED.name(), "wall_seconds");

    public static boolean appliesTo(List<String> axes) {
        return axes.contains(RunSettings.SEED.name());
    }

    /** In the order of each one's first run. */
    public static List<SeedSummary> of(List<RunResult> results) {
        var groups = new LinkedHashMap<Intent, List<RunResult>>();
        for (RunResult result : results) {
            groups.computeIfAbsent(Intent.apartFromSeed(result.spec()), key -> new ArrayList<>())
                    .add(result);
        }
        return groups.values().stream().map(SeedSummary::new).toList();
    }

    /** Its row of {@code summary.csv}. A measure that some seed lacks is empty, and so is the interval of one run. */
    public Row row() {
        double t = runs.size() < 2
                ? Double.NaN
                : new TDistribution(null, runs.size() - 1).inverseCumulativeProbability(0.975);
        var row = new Row();
        boolean measures = false;
        for (String column : runs.get(0).row().cells().keySet()) {
            if (column.equals(FIRST_MEASURE)) {
                measures = true;
                row.count("seeds", runs.size());
            }
            if (LEFT_OUT.contains(column)) {
                continue;
            }
            if (measures) {
                var values = new SummaryStatistics();
                runs.forEach(run -> values.addValue(run.row().value(column)));
                row.number(column, values.getMean())
                        .number(intervalOf(column), t * values.getStandardDeviation() / Math.sqrt(runs.size()));
            } else {
                row.text(column, setting(column));
            }
        }
        return row;
    }

    /** The column that holds half the width of a measure's interval. */
    public static String intervalOf(String column) {
        return column + "_ci95";
    }

    /** A share of a generated trace comes to another amount with each seed, and then stands as it was typed. */
    private String setting(String column) {
        RunResult first = runs.get(0);
        boolean same = runs.stream()
                .allMatch(run -> run.row().get(column).equals(first.row().get(column)));
        return same ? first.row().get(column) : first.spec().typed().getOrDefault(column.replace('_', '-'), "");
    }
}
