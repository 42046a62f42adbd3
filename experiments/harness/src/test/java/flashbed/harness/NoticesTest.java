package flashbed.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NoticesTest {
    @TempDir
    Path folder;

    private Replay workload(String keys, String... phases) throws IOException {
        String text = "version: 1\nkeys: {" + keys + "}\nphases: [{rate: 200, " + String.join("}, {rate: 200, ", phases)
                + "}]\n";
        return Replay.of(Files.writeString(folder.resolve("load.yaml"), text).toString())
                .with("flash", "16MiB");
    }

    private Replay sets(String size, int requests) throws IOException {
        return workload(
                "a: {count: 1000000, value_size: " + size + "}",
                "requests: " + requests + ", operations: set, popularity: uniform");
    }

    private static String notices(Replay replay) {
        return String.join("\n", replay.run().get(0).notices());
    }

    @Test
    void aFewObjectsThatHoldManyOfTheBytesAreNotRejectedInSilence() throws IOException {
        Replay replay = sets("{choice: {500: 99.9%, 200000: 0.1%}}", 20_000).with("cache", "log");

        assertThat(notices(replay.with("block-size", "128KiB")))
                .contains("of the bytes, since they do not fit", "--block-size");
        assertThat(notices(replay.with("block-size", "256KiB"))).doesNotContain("do not fit");
    }

    @Test
    void wastedRoomNamesTheSettingThatCausesItAndHeadersAreNoWaste() throws IOException {
        assertThat(notices(sets("70000", 1000).with("cache", "log").with("block-size", "128KiB")))
                .containsPattern("46.6% of the bytes written were wasted.*Raise --block-size");
        assertThat(notices(sets("1100", 30_000).with("growth-factor", "2"))).containsPattern("wasted.*--growth-factor");
        assertThat(notices(sets("30", 30_000).with("cache", "log"))).doesNotContain("wasted");
    }

    @Test
    void aRemedyIsOneThatWorksForTheDesign() throws IOException {
        assertThat(notices(sets("3000000", 20).with("cache", "winnow")))
                .contains("an eighth of the flash")
                .doesNotContain("--block-size");
        Replay manyClasses = sets("{uniform: {min: 50, max: 4000}}", 3000).with("dram-budget", "1MiB");
        assertThat(notices(manyClasses)).containsPattern("part full.*Lower --block-size");
        assertThat(notices(manyClasses.with("block-size", "16KiB"))).doesNotContain("part full");
    }

    @Test
    void winnowSaysWhenItSpentWhatItsWarmupSaved() throws IOException {
        Replay replay = workload(
                        "a: {count: 1000000, value_size: 4000}",
                        "requests: 20000, operations: delete, popularity: uniform",
                        "requests: 5000, operations: get, popularity: uniform")
                .with("cache", "winnow")
                .with("write-budget", "20KB/s");

        assertThat(notices(replay.with("warmup", "20000"))).contains("of --write-budget");
        assertThat(notices(replay)).doesNotContain("of --write-budget");
    }

    @Test
    void aRunWhoseWriteAmplificationStillRisesHasNotSettled() throws IOException {
        Replay replay = sets("1000", 60_000).with("cache", "soc").with("flash", "64MiB");

        assertThat(notices(replay.with("limit", "25000"))).contains("has not settled: device_wa");
        assertThat(notices(replay.with("warmup", "45000"))).doesNotContain("settled");
    }

    @Test
    void aFlashThatFilledInTheWarmupWasFilled() throws IOException {
        Replay replay = workload(
                "a: {count: 9000, value_size: 4000}",
                "requests: 9000, operations: set, popularity: sequential",
                "requests: 500, operations: get, popularity: uniform, fill: false");

        assertThat(notices(replay.with("warmup", "9100"))).doesNotContain("never ran");
    }

    @Test
    void repeatingIsAdvisedOnlyWhereItWouldWriteMore() throws IOException {
        assertThat(notices(sets("1000", 2000))).contains("did not fill", "--repeat");
        assertThat(notices(workload(
                        "a: {count: 500, value_size: 1000}", "requests: 2000, operations: get, popularity: uniform")))
                .contains("did not fill")
                .doesNotContain("--repeat");
    }

    @Test
    void filtersTooSmallForTheirSetsAreNamed() throws IOException {
        Replay replay = workload(
                        "a: {count: 4000000, value_size: 60}", "requests: 80000, operations: get, popularity: uniform")
                .with("cache", "soc");

        assertThat(notices(replay.with("bloom-bytes", "2"))).contains("false positives", "--bloom-bytes");
        assertThat(notices(replay.with("bloom-bytes", "64"))).doesNotContain("false positives");
    }

    @Test
    void aRateGivenToASampleChangesEachKeysRate() throws IOException {
        Replay sampled = sets("1000", 2000).with("sample", "20%");

        assertThat(notices(sampled.with("rate", "200"))).contains("each key's rate is 500%");
        assertThat(notices(sampled)).doesNotContain("each key's rate");
    }
}
