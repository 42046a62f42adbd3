package flashbed.report.internal.data;

import static org.assertj.core.api.Assertions.assertThat;

import flashbed.report.internal.Folder;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ContestTest {
    private static final String HEADER = "run,trace,seed,cache,dram_budget,write_budget,flash,requests,hit_ratio,"
            + "nand_bytes_per_second,budget_bytes_per_second,dram_bytes\n";

    @TempDir
    Path dir;

    private List<String> verdicts(String rows, String... axes) {
        var csv = new CsvFile(new Folder(dir).results(HEADER + rows));
        Study study = Study.of(csv.header(), csv.rows(), Manifest.of(List.of(axes), Map.of()), true);
        return Contest.in(study).stream()
                .map(contest -> contest.verdict(config -> config.first().text("cache")))
                .toList();
    }

    @Test
    void aRunWithinTheToleranceWinsAndTheOthersAreToldWhyNot() {
        assertThat(verdicts("""
                a,t,1,log,1024,1dwpd,64,9,0.4,50,100,1024
                b,t,1,kangaroo,1024,1dwpd,64,9,0.6,104,100,1000
                c,t,1,soc,1024,1dwpd,64,9,0.7,106,100,1000
                d,t,1,slab,1024,1dwpd,64,9,0.8,90,100,2048
                e,t,1,bound,1024,1dwpd,64,9,0.9,,100,
                f,t,1,belady,1024,1dwpd,64,9,0.85,0,100,0
                """, "cache"))
                .containsExactly("kangaroo has the best hit ratio, 0.6000, and writes 104% of the budget. Left out:"
                        + " bound knows the future; belady knows the future; slab needs 2KiB of DRAM, over its budget"
                        + " of 1KiB; soc writes 106% of the budget.");
    }

    @Test
    void eachTraceAndSizeHasItsOwnWinnerOrItsTie() {
        assertThat(verdicts("""
                a,t,1,log,,1dwpd,64,9,0.40001,50,100,1
                b,t,1,soc,,1dwpd,64,9,0.40002,50,100,1
                c,t,1,log,,1dwpd,128,9,0.7,50,200,1
                d,t,1,soc,,1dwpd,128,9,0.6,50,200,1
                e,u,1,soc,,1dwpd,128,9,0.1,500,200,1
                """, "trace", "cache", "flash"))
                .containsExactly(
                        "2 tie for the best hit ratio, 0.4000: soc; log.",
                        "log has the best hit ratio, 0.7000, and writes 25% of the budget.",
                        "no run stays. Left out: soc writes 250% of the budget.");
    }

    @Test
    void moreDramIsAnotherSizeOnlyWhereOneDesignHadBoth() {
        String rows = "a,t,1,log,1024,1dwpd,64,9,0.4,50,100,1\nb,t,1,soc,2048,1dwpd,64,9,0.5,50,100,1\n";

        assertThat(verdicts(rows, "cache", "dram_budget")).hasSize(1);
        assertThat(verdicts(rows.replace("soc", "log"), "dram_budget")).hasSize(2);
    }

    @Test
    void oneSeedOverTheBudgetLeavesAllOut() {
        assertThat(verdicts("a,t,1,log,,1dwpd,64,9,0.4,50,100,1\nb,t,2,log,,1dwpd,64,9,0.5,120,100,1\n", "seed"))
                .containsExactly("no run stays. Left out: log writes 120% of the budget.");
    }
}
