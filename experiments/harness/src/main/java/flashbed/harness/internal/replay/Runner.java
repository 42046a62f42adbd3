package flashbed.harness.internal.replay;

import flashbed.harness.internal.plan.Catalog;
import flashbed.harness.internal.plan.RunSpec;
import flashbed.harness.internal.plan.TraceSettings;
import flashbed.harness.internal.plan.Traces;
import flashbed.harness.internal.results.RunResult;
import flashbed.settings.SettingException;
import flashbed.trace.internal.TraceOptions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Carries out runs. Those on the same requests share a pass over the trace, as far as memory and device paths allow,
 * and passes run side by side while there are cores and memory left.
 */
public final class Runner {
    /** A pass ends all its runs at once, so this bounds what an interruption loses. */
    private static final int RUNS_PER_JOB_IN_A_PASS = 8;

    private static final int MOST_GROUPS_TRIED = 16;
    private static final long PROGRESS_MS = 100;
    private static final long LARGE_HEAP_BYTES = 512L << 20;

    private final Catalog catalog;
    private final Traces traces;
    private final int jobs;
    private final long budgetBytes;
    private final List<Group> running = new ArrayList<>();
    private @Nullable Throwable failure;
    private Recording recording = Recording.USUAL;

    /** Runs that share a pass. */
    private static final class Group {
        final List<RunSpec> runs = new ArrayList<>();
        final Set<Path> paths = new HashSet<>();
        final TraceOptions options;
        long bytes;

        Group(TraceOptions options) {
            this.options = options;
        }
    }

    /** @param budgetBytes the memory that the runs may take together */
    public Runner(Catalog catalog, Traces traces, int jobs, long budgetBytes) {
        this.catalog = catalog;
        this.traces = traces;
        this.jobs = jobs;
        this.budgetBytes = budgetBytes;
    }

    public synchronized Runner recording(Recording chosen) {
        recording = chosen;
        return this;
    }

    /** The heap, less what is needed beside the runs. */
    public static long usualBudgetBytes() {
        return Runtime.getRuntime().maxMemory() / 10 * 9;
    }

    /**
     * Returns when the listener has heard of every run. What the listener throws ends the work and is thrown here.
     *
     * @param checksums whether the results are to carry their trace's checksums
     * @throws SettingException before anything runs, if some run cannot
     */
    public synchronized void run(List<RunSpec> runs, boolean checksums, Listener listener) throws InterruptedException {
        List<Group> groups = group(runs);
        var passes = new ArrayList<Pass>();
        Listener inTurn = oneAtATime(listener);
        while (!running.isEmpty() || (failure == null && passes.size() < groups.size())) {
            if (failure == null && passes.size() < groups.size() && fitsNow(groups.get(passes.size()))) {
                Group group = groups.get(passes.size());
                var pass = new Pass(group.runs, group.options, catalog, traces, inTurn, recording);
                passes.add(pass);
                running.add(group);
                Threads.start("flashbed-decode", () -> execute(pass, group, checksums));
            } else {
                wait(PROGRESS_MS);
                reportProgress(passes, runs.size(), inTurn);
            }
        }
        if (failure != null) {
            throw failure instanceof RuntimeException e ? e : new IllegalStateException(failure);
        }
        // Dead caches of gigabytes would slow down each small collection while the results are written.
        if (Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory() > LARGE_HEAP_BYTES) {
            System.gc();
        }
    }

    /** Throws what {@link #run} would throw before anything runs. */
    public void check(List<RunSpec> runs) {
        group(runs);
    }

    private void execute(Pass pass, Group group, boolean checksums) {
        Throwable thrown = null;
        try {
            pass.execute(workers(group), checksums);
        } catch (InterruptedException | RuntimeException | Error e) {
            thrown = e;
        }
        synchronized (this) {
            failure = failure == null ? thrown : failure;
            running.remove(group);
            notifyAll();
        }
    }

    private int workers(Group group) {
        return Math.min(jobs, group.runs.size());
    }

    private boolean fitsNow(Group next) {
        int workers = 0;
        long bytes = next.bytes;
        for (Group group : running) {
            workers += workers(group);
            bytes += group.bytes;
            if (!Collections.disjoint(group.paths, next.paths)) {
                return false;
            }
        }
        return running.isEmpty() || (workers + workers(next) <= jobs && bytes <= budgetBytes);
    }

    private List<Group> group(List<RunSpec> runs) {
        var footprint = new Footprint(traces, budgetBytes);
        var groups = new ArrayList<Group>();
        var openByTrace = new HashMap<List<Object>, List<Group>>();
        for (RunSpec run : runs) {
            boolean readsOnce = traces.source(run.trace()).readsOnce();
            TraceOptions options = TraceSettings.traceOptions(run.settings(), traces.source(run.trace()));
            long bytes =
                    footprint.bytesOf(run, options) + (run.value("device").equals("memory") ? run.capacityBytes() : 0);
            // A scaled run works out expiry itself, for its own keys.
            options = Upscale.of(run).isScaled() ? options.beforeExpiry() : options;
            String pathText = run.value("device-path");
            Path path = pathText.isEmpty()
                    ? null
                    : Path.of(traces.locate(pathText)).toAbsolutePath().normalize();
            // The first hash of a record takes Java long enough to show in a single short replay.
            List<Group> open = openByTrace.computeIfAbsent(
                    readsOnce || runs.size() == 1 ? List.of(run.trace()) : List.of(run.trace(), options),
                    key -> new ArrayList<>());
            open.removeIf(group -> !readsOnce && group.runs.size() >= RUNS_PER_JOB_IN_A_PASS * (long) jobs);
            Group chosen = null;
            for (int i = Math.max(0, open.size() - MOST_GROUPS_TRIED); i < open.size() && chosen == null; i++) {
                Group group = open.get(i);
                boolean hasRoom = readsOnce || group.bytes + bytes <= budgetBytes;
                if (group.options.equals(options) && !group.paths.contains(path) && hasRoom) {
                    chosen = group;
                } else if (readsOnce) {
                    throw new SettingException("these runs need several passes over the trace, because they shape it"
                            + " differently or share a --device-path, but a pipe allows one; save the trace to a file");
                }
            }
            if (chosen == null) {
                chosen = new Group(options);
                groups.add(chosen);
                open.add(chosen);
            }
            chosen.runs.add(run);
            chosen.bytes += bytes;
            if (path != null) {
                chosen.paths.add(path);
            }
        }
        return groups;
    }

    private static void reportProgress(List<Pass> passes, int runs, Listener listener) {
        double done = 0;
        long requests = 0;
        for (Pass pass : passes) {
            done += pass.share() * pass.specs().size();
            requests += pass.requests();
        }
        listener.progress(done / runs, requests);
    }

    private static Listener oneAtATime(Listener listener) {
        return new Listener() {
            @Override
            public synchronized void finished(RunResult result) {
                listener.finished(result);
            }

            @Override
            public synchronized void failed(RunSpec run, Throwable cause) {
                listener.failed(run, cause);
            }

            @Override
            public synchronized void progress(double share, long requests) {
                listener.progress(share, requests);
            }
        };
    }
}
