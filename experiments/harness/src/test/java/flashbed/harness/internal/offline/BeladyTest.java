package flashbed.harness.internal.offline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import flashbed.harness.internal.results.Row;
import flashbed.settings.SettingException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BeladyTest {
    @TempDir
    Path folder;

    /** From libCacheSim at aa0fc40, with {@code --consider-obj-metadata=false}. */
    @ParameterizedTest
    @CsvSource({"16MiB, 91596", "64MiB, 85759", "256MiB, 70724", "1GiB, 48974"})
    void itHasTheMissesOfLibCacheSim(String size, String misses) {
        assertThat(Replays.row(Replays.cloudPhysics(), "--cache belady --dram " + size)
                        .get("misses"))
                .isEqualTo(misses);
    }

    @Test
    void itHasNineMissesOnTheTextbookStringWithThreeFrames() {
        var rows = new ArrayList<String>();
        "70120304230321201701".chars().forEach(page -> rows.add("0 get " + (char) page + " 1000 0"));
        assertThat(Replays.row(Replays.trace(folder, rows), "--cache belady --dram 3500B")
                        .get("misses"))
                .isEqualTo("9");
    }

    @ParameterizedTest
    @CsvSource({"0, 5 set a 1 0", "0, 5 delete a 0 0", "4, 5 get a 0 0"})
    void anObjectThatWillNotLastUntilItsNextGetGoesFirst(int ttl, String ending) {
        Path trace = Replays.trace(
                folder, List.of("0 set a 1000 " + ttl, "1 set b 1000 0", "2 set c 1000 0", ending, "6 get b 1000 0"));
        Row row = Replays.row(trace, "--cache belady --dram 2500B --verify on");
        assertThat(row.get("hits")).isEqualTo("1");
        assertThat(row.get("wrong_values")).isEqualTo("0");
    }

    @Test
    void aPipeIsRefusedSinceItCannotBeReadTwice() {
        assertThatThrownBy(() -> Replays.row("-", "--cache belady --dram 1MiB"))
                .isInstanceOf(SettingException.class)
                .hasMessageContaining("save the trace to a file");
    }
}
