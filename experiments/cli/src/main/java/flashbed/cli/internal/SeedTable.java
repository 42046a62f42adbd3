package flashbed.cli.internal;

import flashbed.harness.internal.plan.Plan;
import flashbed.harness.internal.results.RunResult;
import java.util.List;

/** The comparison again, with a line for each set of runs that differ only in their seed. */
final class SeedTable {
    private SeedTable() {}

    static String of(Plan plan, List<RunResult> results, int width) {
        return results.isEmpty()
                ? ""
                : "\nMeans over the seeds, with 95% confidence intervals:\n"
                        + new Comparison(plan, results)
                                .table(true, width < Integer.MAX_VALUE)
                                .fitted(width);
    }
}
