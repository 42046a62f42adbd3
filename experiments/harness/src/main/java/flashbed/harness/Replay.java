package flashbed.harness;

import flashbed.harness.internal.plan.Catalog;
import flashbed.harness.internal.plan.Grid;
import flashbed.harness.internal.plan.Planner;
import flashbed.harness.internal.plan.RunSpec;
import flashbed.harness.internal.plan.Traces;
import flashbed.harness.internal.replay.Listener;
import flashbed.harness.internal.replay.Runner;
import flashbed.harness.internal.results.RunResult;
import flashbed.settings.internal.Extensions;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;

/**
 * What {@code flashbed replay} does, from Java. It is immutable, so one replay can be the start of several.
 *
 * <pre>{@code
 * List<Result> rows = Replay.of("synthetic:gc-demo").with("flash", "64MiB").with("gc", "fifo,mine").run();
 * assertTrue(rows.get(1).number("total_wa") < rows.get(0).number("total_wa"));
 * }</pre>
 *
 * Plug-ins are found by their service files, through the thread's context class loader.
 */
public final class Replay {
    private final List<String> trace;
    private final Map<String, String> settings;

    private Replay(List<String> trace, Map<String, String> settings) {
        this.trace = trace;
        this.settings = settings;
    }

    /** @param trace files, workload files or {@code synthetic:NAME}, which are read in order as one trace */
    public static Replay of(String... trace) {
        return new Replay(List.of(trace), Map.of());
    }

    /**
     * This replay with one more setting, or another value for one.
     *
     * @param name as on the command line, without the dashes before it
     * @param value as on the command line, where a comma list makes a run of each value; a switch takes {@code on}
     */
    public Replay with(String name, String value) {
        var more = new LinkedHashMap<>(settings);
        more.put(name, value);
        return new Replay(trace, more);
    }

    /**
     * Replays every run, on all cores, and gives their results in the order of the command's rows. Whatever a plug-in
     * throws is thrown here.
     *
     * @throws flashbed.settings.SettingException if the settings cannot work
     * @throws flashbed.trace.TraceException if the trace cannot be read
     * @throws CancellationException if the thread is interrupted
     */
    public List<Result> run() {
        ClassLoader plugins = Objects.requireNonNullElse(
                Thread.currentThread().getContextClassLoader(), Replay.class.getClassLoader());
        var catalog = new Catalog(new Extensions(plugins));
        var values = new LinkedHashMap<String, List<String>>();
        settings.forEach((name, text) -> values.put(name, catalog.values(name, text)));
        var traces = new Traces(InputStream.nullInputStream(), plugins);
        var notices = new LinkedHashSet<String>();
        List<RunSpec> runs = new Planner(catalog, traces, notices::add)
                .plan(List.of(new Grid(trace, values)))
                .runs();
        var outcomes = new Outcomes();
        try {
            new Runner(catalog, traces, Runtime.getRuntime().availableProcessors(), Runner.usualBudgetBytes())
                    .run(runs, false, outcomes);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("The replay was interrupted");
        }
        var results = new ArrayList<Result>();
        for (RunSpec run : runs) {
            results.add(new Result(outcomes.of(run), List.copyOf(notices)));
        }
        return List.copyOf(results);
    }

    private static final class Outcomes implements Listener {
        private final Map<String, RunResult> results = new HashMap<>();
        private final Map<String, Throwable> failures = new HashMap<>();

        @Override
        public void finished(RunResult result) {
            results.put(result.spec().id(), result);
        }

        @Override
        public void failed(RunSpec run, Throwable cause) {
            failures.put(run.id(), cause);
        }

        RunResult of(RunSpec run) {
            Throwable failure = failures.get(run.id());
            if (failure instanceof Error error) {
                throw error;
            }
            if (failure != null) {
                throw failure instanceof RuntimeException e ? e : new IllegalStateException(failure);
            }
            return Objects.requireNonNull(results.get(run.id()));
        }
    }
}
