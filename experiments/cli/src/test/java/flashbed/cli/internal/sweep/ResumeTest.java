package flashbed.cli.internal.sweep;

import static flashbed.cli.internal.sweep.Lab.flashbed;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class ResumeTest {
    private final Lab lab;

    ResumeTest(@TempDir Path folder) {
        lab = new Lab(folder);
    }

    /** Starts a sweep of four runs, of which the last two hang for as long as the file named gate is there. */
    private Process startGated() throws IOException {
        Jars.gc(
                lab,
                "gated",
                "knob",
                "while (new java.io.File(\"" + lab.write("gate", "")
                        + "\").exists()) { java.util.concurrent.locks.LockSupport.parkNanos(10_000_000); }");
        lab.study("plugins: gated.jar", "flash: 8MiB", "gc: [quick, normal]", "runs: [{gc: gated, seed: [2, 3]}]");
        return lab.start("log", "--out", "out", "--jobs", "1");
    }

    private void awaitTwoSaved(Process sweep) throws Exception {
        while (lab.saved("out").size() < 2) {
            assertThat(sweep.isAlive()).as(Files.readString(lab.path("log"))).isTrue();
            Thread.sleep(20);
        }
    }

    @Test
    void anInterruptedSweepSaysWhatIsSavedAndHowToGoOn() throws Exception {
        Process sweep = startGated();
        try {
            awaitTwoSaved(sweep);
            sweep.destroy();
            assertThat(sweep.waitFor()).isEqualTo(128 + 15);
        } finally {
            sweep.destroyForcibly();
        }
        // The signal may come between the saving of a run and its counting.
        assertThat(lab.path("log"))
                .content()
                .containsPattern("interrupted with [12] of 4 runs saved in out; the same command");
    }

    @Test
    void aTraceThatIsReplacedDuringASweepFailsItsRunsAndNoneIsSaved() throws IOException {
        Path later = lab.write("later.csv", "key,size\n1,10\n1,10\n");
        Jars.gc(
                lab,
                "meddler",
                "knob",
                "try { java.nio.file.Files.writeString(java.nio.file.Path.of(\"" + later
                        + "\"), \"key,size\\n1,10\\n22,10\\n\"); } catch (java.io.IOException e) { throw new Error(e); }");
        lab.study("plugins: meddler.jar", "flash: 8MiB", "gc: meddler", "trace: [load.yaml, later.csv]");

        assertThat(lab.sweep("out", "--jobs", 1).expect(1).err()).contains("later.csv", "changed");
        assertThat(lab.cells("out", "trace")).containsExactly("load.yaml");
        assertThat(lab.sweep("out", "--jobs", 1).err()).contains("1 saved, 1 to do");
    }

    @Test
    void afterKillNineOnlyTheRestIsDone() throws Exception {
        Process sweep = startGated();
        try {
            awaitTwoSaved(sweep);
            assertThat(flashbed("replay", lab.path("load.yaml"), "--overwrite", "--out", lab.path("out"))
                            .expect(2)
                            .err())
                    .contains("at work there");
            assertThat(lab.sweep("out").expect(2).err()).contains("another sweep is at work");
            assertThat(lab.sweep("out", "--shard", "2/2", "--overwrite")
                            .expect(2)
                            .err())
                    .contains("another sweep is at work");
        } finally {
            sweep.destroyForcibly();
        }
        assertThat(sweep.waitFor()).isEqualTo(128 + 9);
        Map<String, String> before = lab.saved("out");
        Files.delete(lab.path("gate"));
        assertThat(flashbed("report", lab.path("out")).expect(1).err()).contains("lack 2 runs");

        assertThat(lab.sweep("out").expect(0).err()).contains("2 saved, 2 to do");
        assertThat(lab.saved("out")).hasSize(4).containsAllEntriesOf(before);
        lab.sweep("unbroken").expect(0);
        lab.assertSameResults("out", "unbroken");
    }

    @ParameterizedTest
    @ValueSource(strings = {"1KiB", "100%"})
    void onlyTheRunsOfAChangedTraceAreRedone(String dram) throws IOException {
        lab.write("a.csv", "key,size\n1,10\n1,10\n");
        lab.write("b.csv", "key,size\n1,10\n1,10\n");
        lab.study("trace: a.csv, b.csv", "cache: lru", "dram: " + dram)
                .sweep("out")
                .expect(0);
        lab.write("b.csv", "key,size\n1,10\n2,10\n");

        assertThat(lab.sweep("out").expect(0).err())
                .contains("b.csv has changed: redoing 1 saved run", "1 saved, 1 to do");
        assertThat(lab.cells("out", "hits")).containsExactly("1", "0");
    }

    @Test
    void aChangedPlugInRedoesTheRuns() throws IOException {
        Jars.gc(lab, "mine", "knob", "");
        lab.study("plugins: mine.jar", "flash: 8MiB", "gc: mine").sweep("out").expect(0);
        Jars.gc(lab, "mine", "knob", "round.countAsQuickGc();");

        assertThat(lab.sweep("out").expect(0).err()).contains("a plug-in jar has changed");
        assertThat(lab.cells("out", "quick_gc_runs")).doesNotContain("0");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "version":"          | "version":"0.0-    | flashbed's version
            "build":"            | "build":"0         | flashbed's build
            "format_version":2   | "format_version":9 | is damaged
            (?s).{40}$           | ''                 | is damaged
            (?s).*               | ''                 | is damaged
            """)
    void aSavedRunThatCannotBeTrustedIsRedone(String pattern, String replacement, String reason) throws IOException {
        lab.study("cache: lru, fifo", "dram: 1MiB").sweep("out").expect(0);
        List<Map<String, String>> rows = lab.rows("out/results.csv");
        Map.Entry<String, String> run = lab.saved("out").entrySet().iterator().next();
        lab.write("out/sweep/runs/" + run.getKey(), run.getValue().replaceFirst(pattern, replacement));

        assertThat(lab.sweep("out").expect(0).err()).contains(reason, "1 saved, 1 to do");
        assertThat(lab.rows("out/results.csv")).isEqualTo(rows);
    }

    @Test
    void aGrownStudyReusesItsRuns() throws IOException {
        lab.study("flash: 8MiB", "gc: quick").sweep("out").expect(0);
        lab.study("flash: [8MiB, 16MiB]", "gc: [normal, quick]", "seed: [1, 2]");

        assertThat(lab.sweep("out").expect(0).err()).contains("1 saved, 7 to do");
        lab.sweep("fresh").expect(0);
        lab.assertSameResults("out", "fresh");
    }

    @Test
    void aShareThatComesToAnotherAmountRedoesItsRun() throws IOException {
        lab.study("cache: lru", "dram: 10%").sweep("out").expect(0);
        List<String> before = lab.cells("out", "dram");
        lab.write("load.yaml", Lab.WORKLOAD.replace("8000", "4000"));
        assertThat(lab.sweep("out").expect(0).err()).contains("load.yaml has changed", "0 saved, 1 to do");
        assertThat(lab.cells("out", "dram")).hasSize(1).isNotEqualTo(before);
    }

    @Test
    void anotherStudysResultsAreKeptUnlessOverwritten() throws IOException {
        lab.study("cache: lru, fifo", "dram: 1MiB", "seed: 1, 2").sweep("out").expect(0);
        Map<String, String> before = lab.saved("out");
        lab.study("cache: lru, s3fifo", "dram: 1MiB");

        assertThat(lab.sweep("out").expect(2).err()).contains("3 runs that this study does not have", "--overwrite");
        assertThat(lab.saved("out")).isEqualTo(before);
        assertThat(lab.sweep("out", "--overwrite").expect(0).err()).contains("1 saved, 1 to do");
        assertThat(lab.cells("out", "cache")).containsExactly("lru", "s3fifo");
        assertThat(lab.saved("out")).hasSize(2);
        assertThat(lab.path("out/summary.csv")).doesNotExist();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aReplaysResultsAreKeptUnlessOverwritten(boolean sweptBefore) throws IOException {
        lab.study("cache: lru", "dram: 1MiB");
        if (sweptBefore) {
            lab.sweep("out").expect(0);
        }
        flashbed(
                        "replay",
                        lab.path("load.yaml"),
                        "--cache=fifo",
                        "--dram=1MiB",
                        "--overwrite",
                        "--out",
                        lab.path("out"))
                .expect(0);

        assertThat(lab.sweep("out").expect(2).err()).contains("not of this study");
        assertThat(lab.cells("out", "cache")).containsExactly("fifo");
        lab.sweep("out", "--overwrite").expect(0);
        assertThat(lab.cells("out", "cache")).containsExactly("lru");
    }

    @Test
    void aFailedRunIsNamedAndTriedAgain() throws IOException {
        lab.study("cache: lru", "dram: 1MiB", "warmup: [10, 99999]");
        assertThat(lab.sweep("out").expect(1).err()).contains("flashbed: warmup=99999: ", "1 of the study's 2 runs");
        assertThat(lab.cells("out", "warmup")).containsExactly("10");
        assertThat(lab.sweep("out").expect(1).err()).contains("1 saved, 1 to do");

        lab.study("cache: lru", "dram: 1MiB", "warmup: [10, 99]");
        assertThat(lab.sweep("out").expect(0).err()).contains("1 saved, 1 to do");
    }
}
