package flashbed.harness.internal.sweep;

import flashbed.common.internal.Words;
import flashbed.harness.internal.plan.Plan;
import flashbed.harness.internal.plan.RunSpec;
import flashbed.harness.internal.plan.Traces;
import flashbed.harness.internal.replay.Listener;
import flashbed.harness.internal.results.ResultFolder;
import flashbed.harness.internal.results.RunResult;
import flashbed.trace.TraceException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A shard of a study at work in its folder: what is saved already, what is left, and the results of both. */
public final class Sweep implements AutoCloseable {
    private final Plan study;
    private final Shard shard;
    private final Traces traces;
    private final Code code;
    private final SweepFolder folder;

    /**
     * Claims the folder, or throws {@link SettingException} if it is in use or holds other results.
     *
     * @param command the arguments that run the whole study, without {@code --out}
     */
    public Sweep(Plan study, Shard shard, Traces traces, Code code, Destination out, List<String> command) {
        this.study = study;
        this.shard = shard;
        this.traces = traces;
        this.code = code;
        this.folder = SweepFolder.claim(
                out.path(), Roster.of(study, command), study.runs(), shard, out.overwrite(), out.notices());
    }

    /** @param overwrite whether results that are not of the study may be deleted */
    public record Destination(Path path, boolean overwrite, Consumer<String> notices) {}

    /** Tells {@code listener} of the shard's saved runs and gives the rest, saying why any is done a second time. */
    public List<RunSpec> resume(Listener listener, Consumer<String> notices) {
        var left = new ArrayList<RunSpec>();
        var redone = new LinkedHashMap<String, Integer>();
        for (RunSpec run : shard.of(study).runs()) {
            SavedRun saved = folder.read(run.id());
            String reason = saved == null ? whyMissing(run) : whyStale(saved, run);
            if (saved != null && reason == null) {
                listener.finished(saved.result(run));
                continue;
            }
            left.add(run);
            if (reason != null) {
                redone.merge(reason, 1, Integer::sum);
            }
        }
        redone.forEach((reason, runs) -> notices.accept(reason + ": redoing " + Words.count(runs, "saved run")));
        folder.keepUncorrected(notices);
        return left;
    }

    private @Nullable String whyStale(SavedRun saved, RunSpec run) {
        if (saved.modelVersion() != ResultFolder.MODEL_VERSION) {
            return "flashbed's build has changed, and corrects some results (see docs/corrections.md)";
        }
        String changed = saved.head().code().difference(code);
        changed = changed != null ? changed : changedPart(saved.head().checksums(), run);
        return changed == null ? null : changed + " has changed";
    }

    private @Nullable String whyMissing(RunSpec run) {
        SavedRun earlier = folder.supersededBy(run);
        if (earlier == null) {
            return folder.hasFile(run.id()) ? "a file in " + SweepFolder.STATE + "/runs is damaged" : null;
        }
        List<String> moved = run.used().keySet().stream()
                .filter(name -> !run.value(name).equals(earlier.spec().value(name)))
                .toList();
        return Objects.requireNonNullElse(
                whyStale(earlier, run), "the settings come to another " + String.join(", ", moved));
    }

    /** The first part of the run's trace that no longer has its checksum. */
    private @Nullable String changedPart(Map<String, String> checksums, RunSpec run) {
        Map<String, String> present;
        try {
            present = asWritten(traces.source(run.trace()).checksums(), run);
        } catch (TraceException changedSinceTheSweepBegan) {
            return run.traceName();
        }
        return run.trace().stream()
                .filter(part -> !Objects.equals(checksums.get(part), present.get(part)))
                .findFirst()
                .orElse(null);
    }

    private Map<String, String> asWritten(Map<String, String> byLocation, RunSpec run) {
        var checksums = new LinkedHashMap<String, String>();
        run.trace().forEach(part -> checksums.put(part, byLocation.getOrDefault(traces.locate(part), "")));
        return checksums;
    }

    /** Saves each finished run before {@code listener} hears of it. */
    public Listener saving(Listener listener) {
        return new Listener() {
            @Override
            public void finished(RunResult located) {
                RunResult result = portable(located);
                RunSpec run = result.spec();
                String differs = changedPart(result.checksums(), run);
                if (differs != null) {
                    failed(
                            run,
                            new TraceException(
                                    differs
                                            + " changed during the sweep, or has other content on the machine that read it; sweep again once it is the same everywhere"));
                    return;
                }
                folder.save(run.id(), out -> SavedRun.write(result, code, out));
                listener.finished(
                        new RunResult(run, result.row(), List.of(), List.of(), result.notices(), result.checksums()));
            }

            @Override
            public void failed(RunSpec run, Throwable cause) {
                listener.failed(run, cause);
            }

            @Override
            public void progress(double share, long requests) {
                listener.progress(share, requests);
            }
        };
    }

    /** The result with no word of where the study's folder lies. */
    private RunResult portable(RunResult result) {
        RunSpec run = result.spec();
        var notices = new ArrayList<>(result.notices());
        run.trace().forEach(part -> notices.replaceAll(notice -> notice.replace(traces.locate(part), part)));
        return new RunResult(
                run, result.row(), result.series(), result.latencies(), notices, asWritten(result.checksums(), run));
    }

    /**
     * Writes the results of all the study's runs that the folder holds, other shards' included, and gives their number.
     *
     * @param last writes what is made from the results
     */
    public int publish(Consumer<Published> last) {
        List<String> extra = shard.equals(Shard.WHOLE) ? List.of() : List.of("--shard", shard.toString());
        return folder.publish(this::upToDate, extra, ResultFolder.MODEL_VERSION, last)
                .size();
    }

    private List<RunResult> upToDate() {
        var results = new ArrayList<RunResult>();
        for (RunSpec run : study.runs()) {
            SavedRun saved = folder.read(run.id());
            if (saved != null && whyStale(saved, run) == null) {
                results.add(saved.result(run));
            }
        }
        return results;
    }

    @Override
    public void close() {
        folder.close();
    }
}
