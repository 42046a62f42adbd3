package flashbed.harness.internal.sweep;

import flashbed.harness.internal.plan.Plan;
import flashbed.harness.internal.plan.RunSpec;
import flashbed.harness.internal.results.ResultFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Which study a folder is for: all its runs, done or not, in the order of their rows.
 *
 * @param command the arguments that run the whole study, without {@code --out}
 */
record Roster(int formatVersion, List<String> command, List<String> axes, List<String> runs) {
    static final String FILE = SweepFolder.STATE + "/study.json";

    private static final int FORMAT_VERSION = 1;
    private static final Pattern RUN_ID = Pattern.compile("r[0-9a-f]+");

    static Roster of(Plan plan, List<String> command) {
        return new Roster(
                FORMAT_VERSION,
                command,
                plan.axes(),
                plan.runs().stream().map(RunSpec::id).toList());
    }

    /** Null if the folder has none that this version can read. */
    static @Nullable Roster read(Path folder) {
        try {
            Roster roster = SavedRun.JSON.readValue(folder.resolve(FILE).toFile(), Roster.class);
            return roster.formatVersion == FORMAT_VERSION
                            && roster.runs.stream().allMatch(RUN_ID.asMatchPredicate())
                    ? roster
                    : null;
        } catch (IOException e) {
            return null;
        }
    }

    void write(ResultFolder folder) {
        folder.replace(
                FILE,
                out -> out.write(SavedRun.JSON.writerWithDefaultPrettyPrinter().writeValueAsString(this) + "\n"));
    }

    boolean isSameStudy(Roster other) {
        return runs.equals(other.runs);
    }
}
