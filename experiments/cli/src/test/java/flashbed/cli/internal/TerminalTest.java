package flashbed.cli.internal;

import static flashbed.cli.internal.sweep.Lab.flashbed;
import static org.assertj.core.api.Assertions.assertThat;

import flashbed.cache.internal.live.LiveSettings;
import flashbed.cli.internal.sweep.Lab;
import flashbed.harness.internal.plan.Plan;
import flashbed.harness.internal.plan.RunSpec;
import flashbed.settings.Setting;
import flashbed.settings.internal.Extensions;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a person at a terminal sees beside the results, and how the launcher starts Java for them. */
@Timeout(120)
class TerminalTest {
    private final Lab lab;

    TerminalTest(@TempDir Path folder) {
        lab = new Lab(folder);
    }

    @Test
    void noticesOfAKindBecomeOneWithTheRangeOfTheirFiguresAndTheSettingsOfTheirRuns() {
        var runs = new ArrayList<RunSpec>();
        for (String gc : List.of("quick", "hot", "fifo")) {
            for (String flash : List.of("5%", "10%")) {
                Map<String, String> settings = Map.of("gc", gc, "flash", flash);
                runs.add(new RunSpec("r" + runs.size(), List.of("t"), "t", settings, settings, settings, 0, 0));
            }
        }
        var notes = new Notes(new Plan(runs, List.of("gc", "flash")));
        notes.add(runs.get(0), "12% were lost, or 1.5 GiB; see day-1.csv");
        notes.add(runs.get(2), "9.5% were lost, or 900 MiB; see day-1.csv");
        notes.add(runs.get(4), "31% were lost, or 1000 MiB; see day-1.csv");
        notes.add(runs.get(1), "7% were lost, or 1 MiB; see day-2.csv");
        runs.forEach(run -> notes.add(run, "2 rows were left out."));
        notes.add(runs.get(0), "GC never ran");
        notes.add(runs.get(3), "GC never ran");

        assertThat(notes.lines())
                .containsExactly(
                        "flash=5%: 9.5% to 31% were lost, or 900 MiB to 1.5 GiB; see day-1.csv",
                        "gc=quick flash=10%: 7% were lost, or 1 MiB; see day-2.csv",
                        "2 rows were left out.",
                        "2 of 6 runs, such as gc=quick flash=5%: GC never ran");
    }

    @Test
    void progressCountsRunsAndMovesWhileNothingIsReported() throws InterruptedException {
        var err = new StringWriter();
        try (var progress = new Progress(new Console(null, null, new PrintWriter(err), true, List.of()))) {
            progress.countRuns(3, 1200);
            while (!err.toString().contains("3 of 1,200 runs, 1 s so far")) {
                Thread.sleep(50);
            }
        }
        assertThat(err.toString()).contains("0 s so far").endsWith(Console.WIPE_LINE);
    }

    @Test
    void everySettingThatNamesAPlugInHasItsChoicesListedAndCompleted() {
        String list = flashbed("list").expect(0).out();
        String page = flashbed("list", "--markdown").expect(0).out();
        String completion = flashbed("completion").expect(0).out();
        assertThat(LiveSettings.all(Extensions.builtIn()))
                .filteredOn(setting -> setting.unit().equals("NAME"))
                .extracting(Setting::name)
                .contains("cache", "placement", "dram-policy", "ftl-gc")
                .allSatisfy(name -> {
                    assertThat(list).contains(" (--" + name + ")\n");
                    assertThat(page).contains("| `--" + name + "` |");
                    assertThat(completion).contains("# --" + name + " values");
                });
    }

    @ParameterizedTest
    @ValueSource(strings = {"replay", "serve", "plot"})
    void helpShowsAShareAsItIsTyped(String command) {
        assertThat(flashbed(command, "--help").expect(0).out()).contains("10%").doesNotContain("%%");
    }

    @Test
    void helpHasSectionsWithTheCommonSettingsFirst() {
        String help = flashbed("replay", "--help").expect(0).out();
        assertThat(help)
                .containsSubsequence(
                        "\nCommon settings:\n",
                        " --cache=",
                        " --flash=",
                        " --out=",
                        "\nTrace:\n",
                        " --format=",
                        "\nSSD:\n");
        assertThat(help.lines().filter(line -> line.matches(" +--flash=.*"))).hasSize(1);
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aReaderThatStopsEarlyIsNoFailureButAFullDiskIs() throws Exception {
        ProcessBuilder help = lab.java(
                        "log", System.getProperty("java.class.path"), Main.class.getName(), "replay", "--help")
                .redirectErrorStream(false)
                .redirectError(lab.path("log").toFile());
        Process piped = help.redirectOutput(Redirect.PIPE).start();
        piped.getInputStream().close();
        assertThat(piped.waitFor()).isZero();
        assertThat(lab.path("log")).isEmptyFile();

        assertThat(help.redirectOutput(Path.of("/dev/full").toFile()).start().waitFor())
                .isEqualTo(1);
        assertThat(lab.path("log")).content().contains("cannot write to standard output");
    }

    /** Runs the launcher as it lies in the archive, on a Java that prints its arguments. */
    private List<String> javaOptions(String usersOptions, String command) throws IOException {
        Files.copy(Lab.CHECKOUT.resolve("flashbed"), lab.path("flashbed"));
        Files.createDirectories(lab.path("app/training"));
        assertThat(lab.write("bin/java", "#!/bin/sh\necho \"$@\"\n").toFile().setExecutable(true))
                .isTrue();
        var launcher = new ProcessBuilder("bash", lab.path("flashbed").toString(), command);
        launcher.environment().keySet().removeIf(name -> name.contains("JAVA"));
        launcher.environment().putAll(Map.of("JAVA_HOME", lab.folder().toString(), "FLASHBED_JAVA_OPTS", usersOptions));
        try (var printed = launcher.start().inputReader()) {
            return List.of(printed.readLine().split(" "));
        }
    }

    @ParameterizedTest
    @EnabledOnOs({OS.LINUX, OS.MAC})
    @CsvSource({
        "-Xmx256m, sweep, -XX:+UseSerialGC -Xmn33m",
        "-Xmx8g, sweep, -XX:+UseSerialGC -Xmn256m",
        "-Xmx8G -XX:MaxHeapSize=65536k, replay, -XX:+UseSerialGC -Xmn9m",
        "-Xmx8g -XX:+UseG1GC, replay, -Xmn32m -XX:+UseG1GC",
        "-Xmn1g, sweep, -XX:+UseSerialGC -Xmn1g"
    })
    void theLaunchersOptionsGiveWayToTheUsers(String usersOptions, String command, String expected) throws IOException {
        assertThat(javaOptions(usersOptions, command))
                .filteredOn(option -> option.matches("-Xmn.*|.*GC"))
                .containsExactly(expected.split(" "));
    }
}
