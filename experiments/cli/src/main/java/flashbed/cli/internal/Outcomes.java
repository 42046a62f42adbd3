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

/** Gathers how the runs of a plan ended, and tells the user in the plan's order. */
final class Outcomes implements Listener {
    private static final int RUNS_NAMED = 4;

    private final Plan plan;
    private final Progress progress;
    private final Map<String, RunResult> results = new HashMap<>();
    private final Map<String, Throwable> failures = new HashMap<>();

    Outcomes(Plan plan, Progress progress) {
        this.plan = plan;
        this.progress = progress;
    }

    @Override
    public void finished(RunResult result) {
        results.put(result.spec().id(), result);
    }

    @Override
    public void failed(RunSpec run, Throwable cause) {
        failures.put(run.id(), cause);
    }

    @Override
    public void progress(double share, long requests) {
        progress.update(share, requests);
    }

    List<RunResult> results() {
        return plan.runs().stream()
                .map(run -> results.get(run.id()))
                .filter(Objects::nonNull)
                .toList();
    }

    /** The status of the worst failure; 0 if there was none. A wrong value is one. */
    int exitStatus() {
        int status = results.values().stream().anyMatch(Outcomes::hasWrongValues) ? Failures.RUN_FAILED : 0;
        return failures.values().stream().mapToInt(Failures::exitStatus).reduce(status, Math::max);
    }

    private static boolean hasWrongValues(RunResult result) {
        return result.row().value("wrong_values") > 0;
    }

    void printResults(Options.Output output, Console console) throws IOException {
        List<Row> rows = results().stream().map(RunResult::row).toList();
        if (rows.isEmpty()) {
            return;
        }
        switch (output) {
            case TABLE -> console.out().print(Comparison.of(plan, results()));
            case CSV -> RowWriter.csv(rows, console.out());
            case JSON -> RowWriter.json(rows, console.out());
        }
        console.out().flush();
        var runsByNotice = new LinkedHashMap<String, List<RunSpec>>();
        for (RunResult result : results()) {
            result.notices()
                    .forEach(notice -> runsByNotice
                            .computeIfAbsent(notice, key -> new ArrayList<>())
                            .add(result.spec()));
        }
        runsByNotice.forEach((notice, runs) -> console.notice(naming(runs) + notice));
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
                    naming(runs),
                    Objects.requireNonNull(failures.get(runs.get(0).id())));
        }
        for (RunResult result : results()) {
            if (hasWrongValues(result)) {
                console.error(naming(List.of(result.spec())) + "--verify found "
                        + result.row().get("wrong_values") + " wrong values");
            }
        }
    }

    /** Names runs before a message about them, unless it is about all. */
    private String naming(List<RunSpec> runs) {
        if (runs.size() == plan.runs().size()) {
            return "";
        }
        List<String> named = runs.stream().limit(RUNS_NAMED).map(plan::describe).toList();
        return String.join("; ", named)
                + (runs.size() > RUNS_NAMED ? " and " + (runs.size() - RUNS_NAMED) + " more" : "") + ": ";
    }
}
