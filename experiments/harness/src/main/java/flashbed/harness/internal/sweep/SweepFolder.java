package flashbed.harness.internal.sweep;

import com.fasterxml.jackson.databind.JsonNode;
import flashbed.common.internal.WholeFile;
import flashbed.common.internal.Words;
import flashbed.harness.internal.plan.Intent;
import flashbed.harness.internal.plan.Plan;
import flashbed.harness.internal.plan.RunSpec;
import flashbed.harness.internal.results.FolderLock;
import flashbed.harness.internal.results.ResultFolder;
import flashbed.harness.internal.results.RunResult;
import flashbed.settings.SettingException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A result folder that a study has claimed, with a file for each of its finished runs. */
final class SweepFolder implements AutoCloseable {
    static final String STATE = "sweep";

    private static final String RUNS = STATE + "/runs";
    private static final String UNCORRECTED = "before-corrections";
    private static final String ENDING = ".jsonl";

    private final ResultFolder folder;
    private final Roster roster;
    private final FolderLock lock;
    private final Map<Intent, SavedRun> superseded = new HashMap<>();

    private SweepFolder(ResultFolder folder, Roster roster, FolderLock lock) {
        this.folder = folder;
        this.roster = roster;
        this.lock = lock;
    }

    /**
     * Takes the folder for a shard of a study, unless that would lose a result or disturb another process.
     *
     * @param runs the roster's runs, as far as they are known
     * @param overwrite whether to delete the results that are not of this study
     */
    static SweepFolder claim(
            Path path, Roster roster, List<RunSpec> runs, Shard shard, boolean overwrite, Consumer<String> notices) {
        var folder = new ResultFolder(path);
        var claimed = new SweepFolder(
                folder, roster, folder.lock(shard.equals(Shard.WHOLE) ? FolderLock.WHOLE : shard.index(), notices));
        try {
            return claimed.lock.inTurn(() -> claimed.enter(runs, overwrite));
        } catch (RuntimeException e) {
            claimed.close();
            throw e;
        }
    }

    private SweepFolder enter(List<RunSpec> runs, boolean overwrite) {
        Path path = folder.path();
        Roster earlier = Roster.read(path);
        boolean changes = earlier == null || !earlier.isSameStudy(roster);
        if (changes) {
            lock.requireAlone();
        }
        if (!overwrite) {
            refuseForeignResults(path);
            if (earlier != null && changes) {
                refuseLosses(earlier, runs);
            }
        } else if (changes || foreignResults(path) != null) {
            deleteOtherResults();
        }
        roster.write(folder);
        WholeFile.removeLeftovers(path.resolve(STATE));
        WholeFile.removeLeftovers(path.resolve(RUNS));
        return this;
    }

    /** Copies results that a correction may change to a folder of their own, since they may have been published. */
    void keepUncorrected(Consumer<String> notices) {
        lock.inTurn(() -> {
            if (folder.predatesCorrections()) {
                Path aside = folder.path().resolve(UNCORRECTED);
                ResultFolder.FILES.stream()
                        .filter(folder::has)
                        .forEach(name -> WholeFile.replace(
                                aside.resolve(name),
                                out -> Files.copy(folder.path().resolve(name), out)));
                notices.accept("the earlier results are kept in " + aside);
            }
            return this;
        });
    }

    private static void refuseForeignResults(Path path) {
        String name = foreignResults(path);
        if (name != null) {
            throw new SettingException("--out " + path + " already holds a " + name
                    + " that is not of this study; name another folder, or give --overwrite to replace it");
        }
    }

    /** A file of results that the folder's saved runs do not account for, if there is one. */
    static @Nullable String foreignResults(Path path) {
        Roster roster = Roster.read(path);
        if (roster == null) {
            return Stream.concat(ResultFolder.FILES.stream(), Stream.of(Roster.FILE))
                    .filter(name -> Files.exists(path.resolve(name)))
                    .findFirst()
                    .orElse(null);
        }
        try {
            Set<String> planned = new HashSet<>(roster.runs());
            JsonNode listed =
                    SavedRun.JSON.readTree(path.resolve(ResultFolder.MANIFEST).toFile());
            for (JsonNode run : listed.path("runs")) {
                String id = run.path("run").asText();
                if (!planned.contains(id) && !Files.exists(fileOf(path, id))) {
                    return ResultFolder.MANIFEST;
                }
            }
            return null;
        } catch (IOException e) {
            // No sweep has got as far as its results.
            return null;
        }
    }

    /** A study is the earlier one, grown, if it still asks for every run that has been saved. */
    private void refuseLosses(Roster earlier, List<RunSpec> runs) {
        Set<String> ids = new HashSet<>(roster.runs());
        Set<Intent> intents = runs.stream().map(Intent::of).collect(Collectors.toSet());
        var lost = new ArrayList<RunSpec>();
        for (String id : earlier.runs()) {
            SavedRun saved = ids.contains(id) ? null : read(id);
            if (saved != null && intents.contains(Intent.of(saved.spec()))) {
                superseded.put(Intent.of(saved.spec()), saved);
            } else if (saved != null) {
                lost.add(saved.spec());
            }
        }
        if (!lost.isEmpty()) {
            var names = new ArrayList<>(List.of(Plan.TRACE));
            names.addAll(lost.get(0).typed().keySet());
            throw new SettingException("--out " + folder.path() + " holds " + Words.count(lost.size(), "run")
                    + " that this study does not have, such as " + new Plan(lost, names).describe(lost.get(0))
                    + "; name another folder, or give --overwrite to delete what is not of this study");
        }
    }

    private void deleteOtherResults() {
        ResultFolder.FILES.forEach(folder::delete);
        Set<String> kept = roster.runs().stream().map(id -> id + ENDING).collect(Collectors.toSet());
        for (String name :
                Objects.requireNonNullElse(folder.path().resolve(RUNS).toFile().list(), new String[0])) {
            if (name.endsWith(ENDING) && !kept.contains(name)) {
                folder.delete(RUNS + "/" + name);
            }
        }
    }

    static Path fileOf(Path folder, String id) {
        return folder.resolve(nameOf(id));
    }

    private static String nameOf(String id) {
        return RUNS + "/" + id + ENDING;
    }

    @Nullable
    SavedRun read(String id) {
        return SavedRun.read(fileOf(folder.path(), id));
    }

    boolean hasFile(String id) {
        return Files.exists(fileOf(folder.path(), id));
    }

    /** The saved run that was asked for in the same words as {@code run}, but came to other settings. */
    @Nullable
    SavedRun supersededBy(RunSpec run) {
        return superseded.get(Intent.of(run));
    }

    /** Does not wait for the disk, since a run that is not whole is found out when it is read, and is redone. */
    void save(String id, ResultFolder.Content content) {
        try (WholeFile file = folder.prepare(nameOf(id), content)) {
            file.commit();
        }
    }

    /**
     * Writes the folder's results from those that {@code gather} finds, while no other shard does, and gives them.
     *
     * @param extra arguments that this process added to the study's command
     * @param last writes what is made from the results
     */
    List<RunResult> publish(
            Supplier<List<RunResult>> gather, List<String> extra, int modelVersion, Consumer<Published> last) {
        return lock.inTurn(() -> {
            List<RunResult> results = gather.get();
            if (results.isEmpty()) {
                return results;
            }
            var command = new ArrayList<>(roster.command());
            command.addAll(List.of("--out", folder.path().toString()));
            command.addAll(results.size() == roster.runs().size() ? List.of() : extra);
            folder.write(results, roster.axes(), new ResultFolder.Origin(command, "", modelVersion));
            last.accept(new Published(folder, results, roster.axes()));
            return results;
        });
    }

    @Override
    public void close() {
        lock.close();
    }
}
