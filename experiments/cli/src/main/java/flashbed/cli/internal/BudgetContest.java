package flashbed.cli.internal;

import flashbed.harness.internal.plan.Plan;
import flashbed.harness.internal.results.RunResult;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Names the best run inside {@code --write-budget}. Only runs on the same workload compete. Seeds of one configuration
 * count by their mean, and must all stay inside.
 */
final class BudgetContest {
    private static final String SEED = "seed";
    private static final String BUDGET = "write-budget";

    private BudgetContest() {}

    static String verdicts(Plan plan, List<RunResult> results) {
        // The columns up to the warm-up are those that decide what is asked of a cache.
        List<String> columns = List.copyOf(results.get(0).row().cells().keySet());
        List<String> shaping = columns.subList(0, columns.indexOf("warmup") + 1);
        Predicate<String> ofWorkload = axis -> shaping.contains(axis.replace('-', '_'));
        Plan workloads = along(plan, ofWorkload);
        Plan configurations = along(plan, ofWorkload.negate());

        var contests = new LinkedHashMap<String, Map<String, List<RunResult>>>();
        for (RunResult result : results) {
            if (!result.spec().value(BUDGET).isEmpty()) {
                String workload = workloads.describe(result.spec());
                contests.computeIfAbsent(
                                Plan.shown(result.spec(), BUDGET) + (workload.isEmpty() ? "" : " with " + workload),
                                key -> new LinkedHashMap<>())
                        .computeIfAbsent(configurations.describe(result.spec()), key -> new ArrayList<>())
                        .add(result);
            }
        }
        var text = new StringBuilder();
        contests.forEach((contest, entrants) ->
                text.append("\nInside the write budget of " + contest + ", " + verdict(entrants) + ".\n"));
        return text.toString();
    }

    private static Plan along(Plan plan, Predicate<String> axes) {
        return new Plan(
                plan.runs(),
                plan.axes().stream()
                        .filter(axis -> !axis.equals(SEED) && !axis.equals(BUDGET) && axes.test(axis))
                        .toList());
    }

    private static String verdict(Map<String, List<RunResult>> entrants) {
        return entrants.entrySet().stream()
                .filter(entrant -> entrant.getValue().stream().allMatch(BudgetContest::qualifies))
                .max(Comparator.comparingDouble(entrant -> meanHitRatio(entrant.getValue())))
                .map(best -> String.format(
                        Locale.ROOT,
                        "%s has the best hit ratio, %.4f",
                        best.getKey().isEmpty() ? "this run" : best.getKey(),
                        meanHitRatio(best.getValue())))
                .orElse("no run stays");
    }

    private static boolean qualifies(RunResult run) {
        return run.row().value("gets") > 0
                && run.row().value("nand_bytes_per_second") <= run.row().value("budget_bytes_per_second");
    }

    private static double meanHitRatio(List<RunResult> seeds) {
        return seeds.stream()
                .mapToDouble(run -> run.row().value("hit_ratio"))
                .average()
                .orElseThrow();
    }
}
