package flashbed.harness.internal.sweep;

import flashbed.harness.internal.plan.RunSpec;
import flashbed.harness.internal.results.ResultFolder;
import flashbed.settings.SettingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;

/** Puts together the folders of a study's shards. */
public final class Shards {
    private Shards() {}

    /** How many of the study's runs the folders held. */
    public record Merged(int runs, int planned) {}

    /** Whether a sweep has worked in this folder, and no replay has since. */
    private static boolean isSweep(Path folder) {
        return Roster.read(folder) != null && SweepFolder.foreignResults(folder) == null;
    }

    /** Whether this is a sweep's folder whose results lack some of its study's runs. */
    public static boolean isUnfinished(Path folder) {
        Roster roster = Roster.read(folder);
        return roster != null
                && isSweep(folder)
                && (!Files.exists(folder.resolve(ResultFolder.RESULTS))
                        || new ResultFolder(folder).countRuns() < roster.runs().size());
    }

    /**
     * Writes the files that an unsharded sweep would have. {@code out} may be one of the folders.
     *
     * @param last writes what is made from the results
     * @throws SettingException if the folders are not of one study, one trace and one build, or {@code out} holds others
     */
    public static Merged merge(List<Path> folders, Path out, Consumer<Published> last) {
        Roster roster = commonRoster(folders);
        var sources = new ArrayList<>(folders);
        sources.add(out);
        List<SavedRun> runs = new ArrayList<>();
        for (String id : roster.runs()) {
            // A study that has grown deals its runs out anew, so an older copy may lie in another shard's folder.
            sources.stream()
                    .map(folder -> SavedRun.read(SweepFolder.fileOf(folder, id)))
                    .filter(Objects::nonNull)
                    .max(Comparator.comparingLong(saved -> saved.head().savedAtMs()))
                    .ifPresent(runs::add);
        }
        if (runs.isEmpty()) {
            throw new SettingException(folders.get(0) + ": no run of the study has finished yet; run flashbed sweep");
        }
        checkSameInputs(runs);
        List<RunSpec> specs = runs.stream().map(SavedRun::spec).toList();
        try (SweepFolder folder = SweepFolder.claim(out, roster, specs, Shard.WHOLE, false, notice -> {})) {
            for (SavedRun run : runs) {
                folder.save(run.head().run(), copy -> copy.write(Files.readString(run.file())));
            }
            folder.publish(
                    () -> runs.stream().map(run -> run.result(run.spec())).toList(),
                    List.of(),
                    runs.get(0).modelVersion(),
                    last);
        }
        return new Merged(runs.size(), roster.runs().size());
    }

    private static Roster commonRoster(List<Path> folders) {
        Roster first = null;
        for (Path folder : folders) {
            Roster roster = Roster.read(folder);
            if (roster == null || !isSweep(folder)) {
                throw new SettingException(folder + " is not the folder of a sweep; name the --out of each shard");
            }
            if (first == null) {
                first = roster;
            } else if (!first.isSameStudy(roster)) {
                throw new SettingException(folders.get(0) + " and " + folder
                        + " are of different studies, or of different versions of flashbed; run the shards again with the same"
                        + " study file, traces and version");
            }
        }
        return Objects.requireNonNull(first, "no folders");
    }

    private static void checkSameInputs(List<SavedRun> runs) {
        var firstOnPart = new HashMap<String, SavedRun>();
        for (SavedRun run : runs) {
            String difference = runs.get(0).head().code().difference(run.head().code());
            if (difference != null) {
                throw mixed(difference, runs.get(0), run);
            }
            run.head().checksums().forEach((part, checksum) -> {
                SavedRun first = firstOnPart.computeIfAbsent(part, key -> run);
                if (!checksum.equals(first.head().checksums().get(part))) {
                    throw mixed("the content of " + part, first, run);
                }
            });
        }
    }

    private static SettingException mixed(String what, SavedRun one, SavedRun other) {
        return new SettingException(what + " differs between " + one.file() + " and " + other.file()
                + "; run the shards again with the same, which redoes only what differs");
    }
}
