package flashbed.cli.internal.sweep;

import static flashbed.cli.internal.sweep.Lab.flashbed;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class ShardsTest {
    private final Lab lab;

    ShardsTest(@TempDir Path folder) throws IOException {
        // Alone, a run with 1GiB would have larger blocks.
        lab = new Lab(folder).study("seed: [1, 2, 3]", "flash: [8MiB, 1GiB]");
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 7})
    void shardsCoverEachRunOnceAndMergeIntoTheUnshardedSweep(int count) throws IOException {
        lab.sweep("whole").expect(0);
        var report = new ArrayList<Object>(List.of("report", "--out", lab.path("merged")));
        var done = new ArrayList<String>();
        for (int index = count; index >= 1; index--) {
            lab.sweep("part" + index, "--shard", index + "/" + count).expect(0);
            done.addAll(lab.saved("part" + index).keySet());
            report.add(lab.path("part" + index));
        }
        assertThat(done).containsExactlyInAnyOrderElementsOf(lab.saved("whole").keySet());

        flashbed(report.toArray()).expect(0);
        lab.assertSameResults("merged", "whole");
        assertThat(lab.path("merged/summary.csv")).hasSameTextualContentAs(lab.path("whole/summary.csv"));
        assertThat(lab.sweep("merged").expect(0).err()).contains("6 saved, 0 to do");
    }

    @Test
    void shardsMayShareAFolderAtTheSameTime() throws Exception {
        var shards = new ArrayList<Process>();
        try {
            for (int index = 1; index <= 2; index++) {
                shards.add(lab.start("log" + index, "--out", "shared", "--shard", index + "/2"));
            }
            lab.sweep("whole").expect(0);
            for (Process shard : shards) {
                int status = shard.waitFor();
                assertThat(status)
                        .as(Files.readString(lab.path("log" + (shards.indexOf(shard) + 1))))
                        .isZero();
            }
        } finally {
            shards.forEach(Process::destroyForcibly);
        }
        lab.assertSameResults("shared", "whole");
    }

    @Test
    void aMissingShardIsAFailure() throws IOException {
        lab.sweep("a", "--shard", "1/3").expect(0);
        lab.sweep("b", "--shard", "3/3").expect(0);
        assertThat(merge().expect(1).err()).contains("lack 2 runs");
        assertThat(lab.cells("a", "run")).hasSize(4);
    }

    @Test
    void shardsOfOtherTracesOrStudiesAreNotMixed() throws IOException {
        lab.sweep("a", "--shard", "1/2").expect(0);
        lab.write("load.yaml", Lab.WORKLOAD.replace("0.7", "0.8"));
        lab.sweep("b", "--shard", "2/2").expect(0);
        assertThat(merge().expect(2).err()).contains("the content of load.yaml differs");
        assertThat(lab.cells("a", "run")).hasSize(3);

        lab.sweep("a", "--shard", "1/2").expect(0);
        merge().expect(0);

        lab.study("flash: 16MiB").sweep("b", "--overwrite").expect(0);
        assertThat(merge().expect(2).err()).contains("different studies");
        assertThat(flashbed("report", lab.path("a"), "--out", lab.path("b"))
                        .expect(2)
                        .err())
                .contains("name another folder");
    }

    private Lab.Ran merge() {
        return flashbed("report", lab.path("a"), lab.path("b"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"0/4", "5/4", "1/0", "2", "/4"})
    void shardsCountFromOne(String shard) {
        assertThat(lab.sweep("out", "--shard", shard).expect(2).err()).contains("I from 1 to N");
    }
}
