package flashbed.cli.internal;

import flashbed.harness.internal.plan.Catalog;
import flashbed.harness.internal.plan.Plan;
import flashbed.harness.internal.plan.RunSpec;
import flashbed.report.internal.data.Config;
import flashbed.report.internal.data.Contest;
import flashbed.report.internal.data.Header;
import flashbed.report.internal.data.Study;
import java.util.List;
import java.util.function.Function;

/** Gives the verdict of each {@link Contest} in the words that the user typed. */
record BudgetVerdicts(Plan plan, Study study, Function<Config, RunSpec> specs) {
    private static final String BUDGET = "write-budget";

    /** A line for each contest, then the rule; none if no run has a budget. */
    List<String> lines() {
        List<String> lines = Contest.in(study).stream().map(this::sentence).toList();
        return lines.isEmpty() ? lines : Study.with(lines, Contest.RULE);
    }

    private String sentence(Contest contest) {
        Config first = contest.entrants().get(0);
        String arena = describe(first, contest, true);
        return "Inside the write budget of " + Plan.shown(specs.apply(first), BUDGET)
                + (arena.isEmpty() ? "" : " with " + arena) + ", "
                + contest.verdict(config -> {
                    String name = describe(config, contest, false);
                    return name.isEmpty() ? "cache=" + config.first().text(Header.CACHE) : name;
                });
    }

    /** By the axes of the contest's arena, or by the others. */
    private String describe(Config config, Contest contest, boolean ofArena) {
        List<String> axes = plan.axes().stream()
                .filter(axis -> !axis.equals(Header.SEED) && !axis.equals(BUDGET))
                .filter(axis -> contest.arena().contains(study.asGiven(Catalog.column(axis))) == ofArena)
                .toList();
        return new Plan(plan.runs(), axes).describe(specs.apply(config));
    }
}
