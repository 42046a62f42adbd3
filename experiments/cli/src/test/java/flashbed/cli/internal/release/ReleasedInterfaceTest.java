package flashbed.cli.internal.release;

import static flashbed.cli.internal.sweep.Lab.flashbed;
import static org.assertj.core.api.Assertions.assertThat;

import flashbed.cli.internal.sweep.Jars;
import flashbed.cli.internal.sweep.Lab;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Programs and scripts that were written against the first release keep working, and get the same counts. */
class ReleasedInterfaceTest {
    private static final Pattern TYPE = Pattern.compile("(?:class|interface) ([\\w.$]+)");
    private static final Pattern PARENTS = Pattern.compile(" extends | implements |, ?| \\{");

    static Stream<String> types() throws IOException {
        return Stream.of(Files.readString(Release.FILES.path("api.txt")).split("(?<=\n}\n)"));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("types")
    void aTypeKeepsItsSignaturesAndAsksNoMoreOfThoseWhoImplementIt(String listing) throws ClassNotFoundException {
        List<String> released = listing.lines().toList();
        String type = TYPE.matcher(released.get(0))
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
        List<String> present = Jars.tool(
                        "javap", "-protected", "-constants", "-cp", System.getProperty("java.class.path"), type)
                .lines()
                .filter(line -> !line.startsWith("Compiled from"))
                .toList();

        assertThat(PARENTS.split(present.get(0), -1)).contains(PARENTS.split(released.get(0), -1));
        assertThat(members(present)).as(type).containsAll(members(released));
        assertThat(present)
                .as(type)
                .filteredOn(line -> line.startsWith("  public abstract"))
                .isSubsetOf(released);
        Object[] constants = Class.forName(type).getEnumConstants();
        if (constants != null) {
            String start = "  public static final " + type + " ";
            assertThat(Stream.of(constants).map(constant -> start + ((Enum<?>) constant).name() + ";"))
                    .startsWith(released.stream()
                            .filter(line -> line.startsWith(start))
                            .toArray(String[]::new));
        }
    }

    /** An abstract method may gain a default. */
    private static List<String> members(List<String> listing) {
        return listing.stream()
                .skip(1)
                .map(line -> line.replace(" default ", " abstract "))
                .toList();
    }

    @Test
    void aPlugInsSourceStillCompiles(@TempDir Path folder) throws IOException {
        String source = Files.readString(Release.FILES.path("plugin/Everything.java"));
        assertThat(Jars.build(new Lab(folder), "old", Map.of("Everything.java", source)))
                .isNotEmptyFile();
    }

    @Test
    void aPlugInKeepsASettingThatIsNamedLikeALaterOption(@TempDir Path folder) throws IOException {
        var lab = new Lab(folder).study("flash: 8MiB");
        Path jar = Jars.gc(lab, "mine", "events", "");
        flashbed(
                        "replay",
                        lab.path("load.yaml"),
                        "--plugins",
                        jar,
                        "--gc=mine",
                        "--events=30%",
                        "--out",
                        lab.path("out"))
                .expect(0);
        assertThat(lab.cells("out", "events")).containsExactly("0.3");
    }

    static List<String> commands() throws IOException {
        return Files.readAllLines(Release.FILES.path("flags.txt"));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("commands")
    void aCommandKeepsItsFlags(String line) {
        String[] nameAndFlags = line.split(": ", 2);
        String help = flashbed((Object[]) (nameAndFlags[0] + " --help").split(" "))
                .expect(0)
                .out();
        assertThat(Pattern.compile("(?m)^ +(?:-h, )?(--[a-z0-9-]+)")
                        .matcher(help)
                        .results()
                        .map(flag -> flag.group(1)))
                .contains(nameAndFlags[1].split(" "));
    }

    @Test
    void cachesPoliciesFormatsAndWorkloadsKeepTheirNames() throws IOException {
        assertThat(flashbed("list")
                        .expect(0)
                        .out()
                        .lines()
                        .map(line -> line.strip().split(" ", 2)[0]))
                .contains(Files.readString(Release.FILES.path("names.txt"))
                        .strip()
                        .split(" "));
    }

    /** The first study also runs each kind of plug-in, from a jar that was compiled against the release. */
    @ParameterizedTest
    @ValueSource(strings = {"study", "defaults"})
    void runsThatNoCorrectionTouchesKeepTheirCounts(String study, @TempDir Path out) throws IOException {
        flashbed("sweep", Release.FILES.path("counts/" + study + ".yaml"), "--out", out)
                .expect(0);
        List<Map<String, String>> released = Release.FILES.rows("counts/" + study + ".csv");
        List<Map<String, String>> present = new Lab(out).rows("results.csv");
        assertThat(present).hasSameSizeAs(released);

        var changes = new ArrayList<String>();
        for (int i = 0; i < released.size(); i++) {
            Map<String, String> row = present.get(i);
            String run = "row " + (i + 1) + " (" + row.get("cache") + " " + row.get("gc") + ") ";
            // What the release did not measure may be measured.
            released.get(i).entrySet().stream()
                    .filter(cell ->
                            !cell.getValue().isEmpty() && !cell.getValue().equals(row.get(cell.getKey())))
                    .limit(3)
                    .forEach(cell -> changes.add(run + cell + " became " + row.get(cell.getKey())));
        }
        assertThat(changes).isEmpty();
    }
}
