package flashbed.cli.internal;

import flashbed.harness.internal.plan.Plan;
import flashbed.harness.internal.plan.RunSpec;
import flashbed.harness.internal.replay.Listener;
import flashbed.harness.internal.results.Row;
import flashbed.harness.internal.results.RowWriter;
import flashbed.harness.internal.results.RunResult;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;

/** Gathers how the runs of a plan ended, and tells the user in the plan's order. */
final class Outcomes implements Listener {
    private final Plan plan;
    private final Progress progress;
    private final Map<String, RunResult> byRun = new ConcurrentHashMap<>();
    private final Map<String, Throwable> failures = new HashMap<>();

    Outcomes(Plan plan, Progress progress) {
        this.plan = plan;
        this.progress = progress;
        countRuns();
    }

    @Override
    public void finished(RunResult result) {
        byRun.put(result.spec().id(), result);
        countRuns();
    }

    @Override
    public void failed(RunSpec run, Throwable cause) {
        failures.put(run.id(), cause);
        countRuns();
    }

    private void countRuns() {
        progress.countRuns(byRun.size() + failures.size(), plan.runs().size());
    }

    /** How many runs have finished. Any thread may ask. */
    int finishedRuns() {
        return byRun.size();
    }

    @Override
    public void progress(double share, long requests) {
        progress.update(share, requests);
    }

    List<RunResult> results() {
        return plan.runs().stream()
                .map(run -> byRun.get(run.id()))
                .filter(Objects::nonNull)
                .toList();
    }

    /** The status of the worst failure; 0 if there was none. A wrong value is one. */
    int exitStatus() {
        int status = byRun.values().stream().anyMatch(Outcomes::hasWrongValues) ? Failures.RUN_FAILED : 0;
        return failures.values().stream().mapToInt(Failures::exitStatus).reduce(status, Math::max);
    }

    private static boolean hasWrongValues(RunResult result) {
        return result.row().value("wrong_values") > 0;
    }

    /** @param withSeeds whether the means over the seeds follow the table */
    void printResults(Options.Output output, boolean withSeeds, Console console) throws IOException {
        List<RunResult> results = results();
        List<Row> rows = results.stream().map(RunResult::row).toList();
        if (rows.isEmpty()) {
            return;
        }
        switch (output) {
            case TABLE ->
                console.out()
                        .print(Comparison.of(plan, results, console.width())
                                + (withSeeds ? SeedTable.of(plan, results, console.width()) : ""));
            case LATEX -> console.out().print(Comparison.latex(plan, results));
            case MARKDOWN -> console.out().print(Comparison.markdown(plan, results));
            case CSV -> RowWriter.csv(rows, console.out());
            case JSON -> RowWriter.json(rows, console.out());
        }
        console.out().flush();
        var notes = new Notes(new Plan(results.stream().map(RunResult::spec).toList(), plan.axes()));
        results.forEach(result -> result.notices().forEach(notice -> notes.add(result.spec(), notice)));
        notes.lines().forEach(console::notice);
    }

    void printFailures(Console console) {
        var runsByFailure = new LinkedHashMap<String, List<RunSpec>>();
        for (RunSpec run : plan.runs()) {
            Throwable failure = failures.get(run.id());
            if (failure != null) {
                runsByFailure
                        .computeIfAbsent(failure.toString(), key -> new ArrayList<>())
                        .add(run);
            }
        }
        for (List<RunSpec> runs : runsByFailure.values()) {
            console.error(
                    Notes.naming(plan, runs),
                    Objects.requireNonNull(failures.get(runs.get(0).id())));
        }
        for (RunResult result : results()) {
            if (hasWrongValues(result)) {
                console.error(Notes.naming(plan, List.of(result.spec())) + "--verify found "
                        + result.row().get("wrong_values") + " wrong values");
            }
        }
    }
}
