package flashbed.cli.internal.release;

import static flashbed.cli.internal.sweep.Lab.flashbed;
import static org.assertj.core.api.Assertions.assertThat;

import flashbed.cli.internal.sweep.Lab;
import flashbed.trace.internal.tools.PlainFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The result folders, studies and workloads of the first release open whole. */
class ReleasedFoldersTest {
    private final Lab lab;

    ReleasedFoldersTest(@TempDir Path folder) throws IOException {
        lab = Release.unpack("folders.zip", "", folder);
    }

    @ParameterizedTest
    @ValueSource(strings = {"replay", "sweep"})
    void aFolderIsReportedAndPlottedWithItsOwnFigures(String name) throws IOException {
        String results = Files.readString(lab.path(name + "/results.csv"));
        flashbed("report", lab.path(name)).expect(0);
        assertThat(lab.path(name + "/report.html")).content().contains("load.yaml", "<svg");
        assertThat(lab.path(name + "/results.csv")).hasContent(results);

        String run = lab.cells(name, "run").get(0);
        Path picture = lab.path("hits.svg");
        flashbed(
                        "plot",
                        lab.path(name + "/timeseries.csv"),
                        "--x=time_seconds",
                        "--y=hit_ratio",
                        "--where=run=" + run,
                        "--out",
                        picture)
                .expect(0);
        assertThat(picture).isNotEmptyFile();
    }

    @Test
    void shardsMergeIntoWhatTheReleaseWrote() throws IOException {
        flashbed("report", lab.path("shard1"), lab.path("shard2"), "--out", lab.path("merged"))
                .expect(0);
        for (String file : List.of("/results.csv", "/timeseries.csv", "/summary.csv")) {
            assertThat(lab.rows("merged" + file)).isEqualTo(lab.rows("sweep" + file));
        }
    }

    @Test
    void aResumedSweepRedoesItsRunsAndKeepsTheEarlierResultsAside() throws IOException {
        List<Map<String, String>> earlier = lab.rows("sweep/results.csv");
        assertThat(lab.sweep("sweep").expect(0).err())
                .contains("redoing 8 saved runs", "docs/corrections.md", "0 saved, 8 to do", "before-corrections");
        assertThat(lab.rows("sweep/before-corrections/results.csv")).isEqualTo(earlier);
        lab.sweep("fresh").expect(0);
        lab.assertSameResults("sweep", "fresh");

        assertThat(lab.sweep("sweep").expect(0).err())
                .contains("8 saved, 0 to do")
                .doesNotContain("corrections");
        assertThat(lab.rows("sweep/before-corrections/results.csv")).isEqualTo(earlier);
        flashbed("report", lab.path("sweep/before-corrections")).expect(0);
    }

    @Test
    void oldAndNewRowsAreNeverMixed() throws IOException {
        lab.sweep("shard1", "--shard", "1/2").expect(0);
        assertThat(flashbed("report", lab.path("shard1"), lab.path("shard2"))
                        .expect(2)
                        .err())
                .contains("again");

        lab.sweep("sweep", "--shard", "1/2").expect(0);
        assertThat(lab.rows("sweep/results.csv")).hasSize(4).isEqualTo(lab.rows("shard1/results.csv"));
    }

    @Test
    void everyColumnIsStillWritten() throws IOException {
        lab.sweep("fresh").expect(0);
        for (String file : List.of("/results.csv", "/timeseries.csv", "/summary.csv")) {
            assertThat(header("fresh" + file)).contains(header("sweep" + file));
        }
    }

    private String[] header(String file) throws IOException {
        return Files.readAllLines(lab.path(file)).get(0).split(",", -1);
    }

    @Test
    void aStudyPlansTheSameNumberOfRuns() throws IOException {
        for (Map<String, String> study : lab.rows("studies.csv")) {
            Path out = lab.path(study.get("study") + ".out");
            assertThat(flashbed("sweep", lab.path(study.get("study")), "--out", out, "--shard", "9999/9999")
                            .expect(0)
                            .err())
                    .contains("has 0 of " + study.get("runs") + " runs");
        }
    }

    @Test
    void aWorkloadGivesTheSameRequests() throws IOException {
        for (Map<String, String> workload : lab.rows("workloads.csv")) {
            Path trace = lab.path(workload.get("workload") + ".csv");
            flashbed("trace", "generate", lab.path(workload.get("workload")), "--limit", 3000, "--out", trace)
                    .expect(0);
            assertThat(PlainFiles.checksum(Files.readAllBytes(trace)))
                    .as(workload.get("workload"))
                    .isEqualTo(workload.get("sha256"));
        }
    }
}
