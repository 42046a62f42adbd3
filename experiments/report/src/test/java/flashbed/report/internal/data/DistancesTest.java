package flashbed.report.internal.data;

import static org.assertj.core.api.Assertions.assertThat;

import flashbed.report.internal.Folder;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DistancesTest {
    @Test
    void measuresEachRunAgainstTheBoundOfItsTraceCapacityAndBudget(@TempDir Path dir) {
        var csv = new CsvFile(new Folder(dir).results("""
                run,trace,cache,dram,dram_budget,write_budget,flash,requests,gets,misses,miss_ratio,dram_bytes,\
                nand_write_bytes,budget_bytes_per_second,virtual_seconds
                free,t,bound,,10,,100,1000,1000,200,0.2,,,,10
                tight,t,bound,,10,5B/s,100,1000,1000,400,0.4,,,5,10
                large,t,bound,,10,,900,1000,1000,0,0,,,,10
                plain,t,log,0,10,,100,1000,1000,300,0.3,10,999,,10
                inBudget,t,log,0,10,5B/s,100,1000,1000,440,0.44,10,50,5,10
                overspent,t,soc,0,10,5B/s,100,1000,1000,420,0.42,10,51,5,10
                beats,t,slab,0,,,100,1000,1000,190,0.19,64,999,,10
                inDram,t,lru,110,,,,1000,1000,250,0.25,110,,,10
                nearlyAll,t,log,0,10,,900,1000,1000,15,0.015,10,999,,10
                otherSize,t,log,0,10,,200,1000,1000,300,0.3,10,999,,10
                lessDram,t,log,0,5,,100,1000,1000,300,0.3,5,999,,10
                otherTrace,u,log,0,10,,100,1000,1000,300,0.3,10,999,,10
                """));
        Study study = Study.of(csv.header(), csv.rows(), Manifest.of(List.of(), Map.of()), true);
        var distances = new Distances(study);

        assertThat(study.configs().stream()
                        .flatMap(config -> distances.of(config).stream()
                                .map(distance -> config.first().text("run") + " " + distance)))
                .containsExactly(
                        "plain +50.0%",
                        "inBudget +10.0%", "overspent >= +5.0%", "beats ?", "inDram +25.0%", "nearlyAll +1.5 points");
    }
}
