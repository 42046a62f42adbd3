package flashbed.cli.internal.sweep;

import static flashbed.cli.internal.sweep.Lab.flashbed;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import flashbed.harness.internal.plan.RunSpec;
import flashbed.harness.internal.results.FolderLock;
import flashbed.harness.internal.results.ResultFolder;
import flashbed.harness.internal.results.Row;
import flashbed.harness.internal.results.RowWriter;
import flashbed.harness.internal.results.RunResult;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.AbstractList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No command mixes its results with another's, or is shut out by what it left when it was cut short. */
class ResultFolderTest {
    private final Lab lab;

    ResultFolderTest(@TempDir Path folder) throws IOException {
        lab = new Lab(folder).study("flash: 8MiB");
    }

    private Lab.Ran replay(String gc) {
        return flashbed("replay", lab.path("load.yaml"), "--flash=8MiB", "--gc", gc, "--out", lab.path("out"));
    }

    private Map<String, String> files() throws IOException {
        var files = new TreeMap<String, String>();
        for (String name : lab.path("out").toFile().list()) {
            files.put(
                    name, Files.isDirectory(lab.path("out/" + name)) ? "" : Files.readString(lab.path("out/" + name)));
        }
        return files;
    }

    @Test
    @SuppressWarnings("try")
    void whileOneCommandHasTheFolderEveryOtherIsRefused() throws Exception {
        replay("quick").expect(0);
        Map<String, String> before = files();
        try (FolderLock lock = new ResultFolder(lab.path("out")).lock(notice -> {})) {
            assertThat(replay("quick").expect(2).err()).contains("at work there");
            assertThat(flashbed("report", lab.path("out")).expect(2).err()).contains("at work there");
            assertThat(lab.start("log", "--out", "out", "--overwrite").waitFor())
                    .isEqualTo(2);
            assertThat(lab.path("log")).content().contains("at work there");
        }
        assertThat(files()).isEqualTo(before);
    }

    /** Each list is what a kill leaves undone; the last is of the first release, which wrote its manifest last. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "report.html",
                "report.html results.csv",
                "report.html results.csv latency.csv timeseries.csv",
                "report.html run.json"
            })
    void aReplayThatWasKilledBetweenItsFilesGoesThroughAgain(String missing) throws IOException {
        replay("quick").expect(0);
        Map<String, String> whole = files();
        for (String name : missing.split(" ", -1)) {
            Files.delete(lab.path("out/" + name));
        }
        lab.write("out/.flashbed-1f.partial", "run,tra");
        lab.write("out/.flashbed.lock", "");

        assertThat(replay("fifo").expect(2).err()).contains("of other runs");
        replay("quick").expect(0);
        assertThat(files())
                .containsOnlyKeys(whole.keySet())
                .containsEntry("timeseries.csv", whole.get("timeseries.csv"));
    }

    @Test
    void aWriteThatFailsLeavesTheEarlierResultsWhole() throws IOException {
        replay("quick").expect(0);
        Map<String, String> before = files();
        List<Row> unwritable = new AbstractList<>() {
            @Override
            public Row get(int index) {
                throw new UncheckedIOException(new IOException("No space left on device"));
            }

            @Override
            public int size() {
                return 1;
            }
        };
        var spec = new RunSpec("r1", List.of("t"), "t", Map.of(), Map.of(), Map.of(), 0, 0);
        var result = new RunResult(spec, new Row().text("run", "r1"), List.of(), unwritable, List.of(), Map.of());

        assertThatThrownBy(() -> new ResultFolder(lab.path("out"))
                        .write(List.of(result), List.of(), new ResultFolder.Origin(List.of(), "", 2)))
                .hasMessageContaining("No space left");
        assertThat(files()).isEqualTo(before);
    }

    @Test
    void aCommandThatWritesNothingLeavesNoFolder() throws IOException {
        flashbed("replay", lab.path("load.yaml"), "--flash=8MiB", "--warmup=99999", "--out", lab.path("new/out"))
                .expect(2);
        assertThat(lab.path("new")).doesNotExist();
    }

    @Test
    void rowsWithDifferentColumnsShareAFileWithEmptyCells() throws IOException {
        var csv = new StringWriter();
        RowWriter.csv(
                List.of(
                        new Row().text("a", "1").text("b", "2"),
                        new Row().text("c", "3").text("a", "4")),
                csv);
        assertThat(csv).hasToString("a,b,c\n1,2,\n4,,3\n");
    }
}
