package flashbed.device.internal.ftl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import flashbed.device.Completion;
import flashbed.device.internal.Drive;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Write amplification against that of other simulators, on the same drives and workloads. */
class PeersTest {
    private SplittableRandom random = new SplittableRandom(1);

    private int draw(int bound) {
        return (int) ((random.nextLong() >>> 1) % bound);
    }

    /** Gives the write amplification of these writes. The pages under {@code firstOfLog} use handle 0, the rest 1. */
    private static double write(ConventionalSsd ssd, int writes, IntUnaryOperator pages, int firstOfLog) {
        long before = ssd.copiedBytes();
        // Time has no bearing on what is copied.
        ssd.nand().uncounted(() -> {
            for (int i = 0; i < writes; i++) {
                int page = pages.applyAsInt(i);
                ssd.program(page, page < firstOfLog ? 0 : ssd.handles() - 1, null, Completion.IGNORE, 0);
            }
        });
        return 1 + (double) (ssd.copiedBytes() - before) / 4096 / writes;
    }

    /** Prints the figure for the manual, under {@code -Dflashbed.showPeers=true}. */
    private static double shown(String name, double figure) {
        if (Boolean.getBoolean("flashbed.showPeers")) {
            System.err.printf(Locale.ROOT, "%s: %.3f%n", name, figure);
        }
        return figure;
    }

    /** With {@code sets}, every other write goes at random to that share of the pages, and the rest are a log. */
    @ParameterizedTest
    @CsvSource({
        "ftl --ftl-spare 25%, 0, 2.252",
        "ftl --ftl-spare 20%, 0, 2.780",
        "ftl --ftl-spare 20% --ftl-streams gc, 0, 2.785",
        "ftl, 0.04, 5.713",
        "ftl --ftl-streams gc, 0.04, 5.755",
        "fdp --fdp-handles 2, 0.04, 1.018",
        "fdp --fdp-handles 2 --fdp-isolation persistent, 0.04, 1.019"
    })
    void superblocksAmplifyAsInFemu(String flags, double sets, double femu) {
        ConventionalSsd ssd = new Drive(
                        "--flash 1GiB --block-size 128KiB --ftl-unit superblock --ftl-reserve 10 --ssd " + flags)
                .ftl();
        int pages = ssd.usablePages();
        int firstOfLog = (int) (pages * sets);
        int[] logged = {0};
        IntUnaryOperator workload = sets == 0
                ? i -> draw(pages)
                : i -> i % 2 == 0 ? draw(firstOfLog) : firstOfLog + logged[0]++ % (pages - firstOfLog);
        write(ssd, pages, i -> i, firstOfLog);
        write(ssd, 10 * pages, workload, firstOfLog);

        assertThat(shown(flags + ", sets " + sets, write(ssd, 10 * pages, workload, firstOfLog)))
                .isCloseTo(femu, withinPercentage(5));
    }

    @Test
    void oneLunAmplifiesAsInMqsim() {
        ConventionalSsd ssd = new Drive(
                        "--ssd ftl --flash 128MiB --block-size 256KiB --channels 1 --luns 1 --ftl-spare 20% --ftl-streams gc --ftl-reserve 13")
                .ftl();
        int pages = ssd.usablePages();
        write(ssd, pages, i -> i, 0);
        write(ssd, 2 * pages, i -> draw(pages), 0);

        assertThat(shown("MQSim's drive", write(ssd, 2 * pages, i -> draw(pages), 0)))
                .isCloseTo(2.948, withinPercentage(3));
    }

    /**
     * SepBIT's simulator has no fixed capacity: it collects when 15% of the stored pages are dead. So the drive here has
     * 301 units for 256 of data, beside the reserve and half a unit for each open one.
     */
    private double inSepBitsSetting(String gc, String streams, int openUnits, boolean skewed) {
        var drive = new Drive("--ssd ftl --channels 1 --luns 1 --block-size 1MiB --ftl-gc " + gc + " --ftl-streams "
                + streams + " --flash " + (303 + openUnits / 2) + "MiB");
        ConventionalSsd ssd = drive.ftl();
        int pages = 65_536;
        random = new SplittableRandom(1);
        int hot = pages / 5;
        IntUnaryOperator workload =
                i -> i < pages ? i : !skewed ? draw(pages) : draw(100) < 80 ? draw(hot) : hot + draw(pages - hot);
        return shown(gc + ", " + streams + (skewed ? ", 80/20" : ", uniform"), write(ssd, 11 * pages, workload, 0));
    }

    @Test
    void streamsRankAsInSepBitsSimulator() {
        double[] greedy = {
            inSepBitsSetting("greedy", "shared", 1, true),
            inSepBitsSetting("greedy", "gc", 2, true),
            inSepBitsSetting("greedy", "sepbit", 6, true)
        };
        double[] byAge = {
            inSepBitsSetting("cost-benefit", "shared", 1, true),
            inSepBitsSetting("cost-benefit", "gc", 2, true),
            inSepBitsSetting("cost-benefit", "sepbit", 6, true)
        };

        assertThat(new double[] {greedy[2], greedy[1], greedy[0]}).isSorted();
        assertThat(new double[] {byAge[2], byAge[1], greedy[2]}).isSorted();
        assertThat(byAge[1] / byAge[0])
                .as("a GC stream gains more under cost-benefit")
                .isLessThan(greedy[1] / greedy[0]);
        assertThat(inSepBitsSetting("greedy", "gc", 2, false))
                .isCloseTo(inSepBitsSetting("greedy", "shared", 1, false), withinPercentage(2));
    }
}
