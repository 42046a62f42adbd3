package flashbed.report.internal.data;

import flashbed.common.internal.Budgets;
import flashbed.settings.internal.Values;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The configurations that have the same workload, size and write budget, and so compete for the best hit ratio. The
 * terminal and the report both give its {@link #verdict}.
 *
 * @param arena the axes of workload and size, in which the entrants agree
 * @param onlookers those of the same workload and size that have no write budget
 */
public record Contest(List<String> arena, List<Config> entrants, List<Config> onlookers) {
    /** The setting. */
    public static final String BUDGET = "write_budget";
    /** What the setting comes to in a run. */
    public static final String ALLOWED = "budget_bytes_per_second";

    public static final String SPENT = "nand_bytes_per_second";

    /** The rule, in words. */
    public static final String RULE = "A run is inside if, with every seed, it writes at most "
            + Values.percent(1 + Budgets.WRITE_TOLERANCE) + " of the budget and keeps to its DRAM budget.";

    private static final String SCORE = "hit_ratio";
    private static final int MOST_NAMED = 8;

    /** In the order of each one's first run. */
    public static List<Contest> in(Study study) {
        List<String> arena = study.arenaAxes();
        var contests = new ArrayList<Contest>();
        for (List<Config> peers : Config.split(study.configs(), arena)) {
            Map<Boolean, List<Config>> budgeted = Config.group(peers, config -> config.uses(ALLOWED));
            for (List<Config> entrants : Config.split(budgeted.getOrDefault(true, List.of()), List.of(BUDGET))) {
                contests.add(new Contest(arena, entrants, budgeted.getOrDefault(false, List.of())));
            }
        }
        return contests;
    }

    /** Of the entrants that are not left out, those with the best mean hit ratio, to the four decimals shown. */
    public List<Config> winners() {
        List<Config> inside =
                bestFirst(entrants.stream().filter(config -> objection(config).isEmpty()));
        return inside.stream()
                .takeWhile(config -> score(config).equals(score(inside.get(0))))
                .toList();
    }

    /** Who wins, then who is left out and why, to follow "Inside the write budget of …, ". */
    public String verdict(Function<Config, String> names) {
        List<Config> winners = winners();
        String verdict = "no run stays.";
        if (winners.size() == 1) {
            verdict = names.apply(winners.get(0)) + " has the best hit ratio, " + score(winners.get(0))
                    + ", and writes " + Values.percent(spent(winners.get(0))) + " of the budget.";
        } else if (winners.size() > 1) {
            verdict = winners.size() + " tie for the best hit ratio, " + score(winners.get(0)) + ": "
                    + listed(winners.stream().map(names).toList()) + ".";
        }
        List<String> leftOut = bestFirst(Stream.concat(entrants.stream(), onlookers.stream())).stream()
                .filter(config -> !objection(config).isEmpty())
                .map(config -> names.apply(config) + " " + objection(config))
                .toList();
        return verdict + (leftOut.isEmpty() ? "" : " Left out: " + listed(leftOut) + ".");
    }

    /** Why a configuration cannot win; empty if it can. */
    private static String objection(Config config) {
        if (config.isOffline()) {
            return "knows the future";
        }
        if (!config.uses(ALLOWED)) {
            return "has no write budget";
        }
        if (!config.estimate(SCORE).measured() || Double.isNaN(spent(config))) {
            return "has no " + (Double.isNaN(spent(config)) ? "write rate" : "hit ratio");
        }
        if (Budgets.isOverWriteBudget(spent(config))) {
            return "writes " + Values.percent(spent(config)) + " of the budget";
        }
        return config.runs().stream()
                .filter(run -> Budgets.isOverDramBudget(run.number("dram_bytes"), run.numberOrNaN("dram_budget")))
                .findFirst()
                .map(run -> "needs " + Values.size((long) run.number("dram_bytes")) + " of DRAM, over its budget of "
                        + Values.size((long) run.number("dram_budget")))
                .orElse("");
    }

    /** The share of the budget that the most wasteful seed wrote. */
    private static double spent(Config config) {
        double spent = config.runs().stream()
                .mapToDouble(run -> run.number(SPENT) / run.number(ALLOWED))
                .reduce(0, Math::max);
        return Double.isInfinite(spent) ? Double.NaN : spent;
    }

    private static String score(Config config) {
        return String.format(Locale.ROOT, "%.4f", config.mean(SCORE));
    }

    private static List<Config> bestFirst(Stream<Config> configs) {
        return configs.sorted(Comparator.comparingDouble(config -> -config.mean(SCORE)))
                .toList();
    }

    private static String listed(List<String> items) {
        int named = Math.min(items.size(), MOST_NAMED);
        return String.join("; ", items.subList(0, named))
                + (named < items.size() ? "; and " + (items.size() - named) + " more" : "");
    }
}
