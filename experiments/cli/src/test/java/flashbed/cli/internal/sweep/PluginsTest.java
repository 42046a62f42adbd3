package flashbed.cli.internal.sweep;

import static flashbed.cli.internal.sweep.Lab.flashbed;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PluginsTest {
    private final Lab lab;

    PluginsTest(@TempDir Path folder) throws IOException {
        lab = new Lab(folder).study("flash: 8MiB");
    }

    @Test
    void theGuidesPolicyIsShortAndIsFifoWhenItSalvagesNothing() throws IOException {
        assertThat(Jars.guide().lines()).hasSizeLessThan(40);
        flashbed(
                        "replay",
                        lab.path("load.yaml"),
                        "--flash=8MiB",
                        "--gc=fifo,salvage",
                        "--salvage-below=0%,90%",
                        "--plugins",
                        Jars.examples(lab),
                        "--out",
                        lab.path("out"))
                .expect(0);

        List<String> counts = lab.cells("out", "hits", "erases", "gc_copied_bytes");
        assertThat(counts.get(1)).isEqualTo(counts.get(0)).endsWith(" 0");
        assertThat(counts.get(2)).doesNotEndWith(" 0");
    }

    @Test
    void eachKindTakesItsOwnSettingInASweepAndInAReplay() throws IOException {
        Path jar = Jars.examples(lab);
        Path log = lab.write("access.log", Jars.ACCESS_LOG);
        lab.study(Jars.STUDY_OF_EXAMPLES).sweep("out", "--plugins", jar).expect(0);

        List<Map<String, String>> rows = lab.rows("out/results.csv");
        assertThat(lab.cells("out", "salvage_below").subList(1, 3)).containsExactly("0", "0.9");
        assertThat(lab.rows("out/timeseries.csv").stream()
                        .filter(row -> row.get("run").equals(rows.get(4).get("run"))))
                .isNotEmpty()
                .allSatisfy(row -> assertThat(row).containsEntry("low_watermark", "9"));
        assertThat(lab.cells("out", "hits").subList(5, 7))
                .containsExactly("0", rows.get(0).get("hits"));
        assertThat(lab.cells("out", "site", "slots", "gets", "hits").subList(7, 11))
                .containsExactly("eu 1 4 0", "eu 2 4 2", "us 1 1 0", "us 2 1 0");

        flashbed(
                        "replay",
                        log,
                        "--plugins",
                        jar,
                        "--format=access-log",
                        "--site=eu",
                        "--cache=direct-mapped,slab",
                        "--slots=2",
                        "--flash=8MiB",
                        "--ops=fixed-pool",
                        "--pool-blocks=3",
                        "--admission=small-only",
                        "--admit-up-to=9",
                        "--out",
                        lab.path("replay"))
                .expect(0);
        assertThat(lab.cells("replay", "pool_blocks", "hits")).containsExactly("2", "3 0");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            greedy | knob      | no other GcPolicy has
            mine   | flash     | two different settings are named flash
            mine   | limit     | two different settings are named limit
            mine   | out       | a word that flashbed's commands use
            mine   | runs      | a word that flashbed's commands use
            mine   | port      | a word that flashbed's commands use
            mine   | hit-ratio | like the result column hit_ratio
            mine   | trace     | like the result column trace
            """)
    void aNameThatIsTakenIsRefusedBeforeAnythingRuns(String name, String setting, String message) throws IOException {
        Path jar = Jars.gc(lab, name, setting, "");
        assertThat(lab.sweep("out", "--plugins", jar).expect(2).err()).contains(message);
        assertThat(flashbed("replay", lab.path("load.yaml"), "--plugins", jar)
                        .expect(2)
                        .err())
                .contains(message);
        assertThat(lab.path("out")).doesNotExist();
    }

    @Test
    void aNameThatOnlyTraceConvertUsesIsFreeInAReplay() throws IOException {
        Path jar = Jars.gc(lab, "mine", "to", "");
        flashbed("replay", lab.path("load.yaml"), "--flash=8MiB", "--plugins", jar, "--out", lab.path("out"))
                .expect(0);
        assertThat(lab.rows("out/results.csv").get(0)).containsKey("to");
    }

    @Test
    void aPolicyThatThrowsFailsItsRunAlone() throws IOException {
        Path jar = Jars.gc(lab, "broken", "knob", "throw new IllegalStateException(\"no victim\");");
        lab.study("plugins: broken.jar", "flash: 8MiB", "gc: [quick, broken, normal]");
        Lab.Ran sweep = lab.sweep("out", "--plugins", jar);
        Lab.Ran replay = flashbed(
                "replay",
                lab.path("load.yaml"),
                "--flash=8MiB",
                "--gc=quick,broken,normal",
                "--plugins",
                jar,
                "--out",
                lab.path("replay"));

        for (Lab.Ran ran : List.of(sweep, replay)) {
            assertThat(ran.expect(1).err()).contains("gc=broken: ", "no victim").doesNotContain("\tat ");
        }
        assertThat(lab.cells("out", "gc")).containsExactly("quick", "normal").isEqualTo(lab.cells("replay", "gc"));
    }

    @Test
    void aPolicyThatCannotOpenIsNamedBeforeAnythingRuns() throws IOException {
        String source = Jars.guide().replace("settings.get(BELOW)", "Double.parseDouble(\"half\")");
        Path jar = Jars.build(lab, "shut", Map.of("Salvage.java", source, Jars.GC_SERVICE, "Salvage"));
        assertThat(lab.study("gc: [quick, salvage]")
                        .sweep("out", "--plugins", jar)
                        .expect(1)
                        .err())
                .contains("gc=salvage", "half");
        assertThat(lab.path("out")).doesNotExist();
    }

    @Test
    void sparkIsNotOnThePlainClassPath() {
        assertThat(lab.sweep("out", "--spark", "local").expect(2).err()).contains("needs the Spark module");
    }

    @Test
    void anEvictionPolicyAddsAColumnOfItsOwn() throws IOException {
        flashbed(
                        "replay",
                        lab.path("load.yaml"),
                        "--flash=8MiB",
                        "--dram=256KiB",
                        "--dram-policy=fifo,second-chance",
                        "--plugins",
                        Jars.examples(lab),
                        "--out",
                        lab.path("out"))
                .expect(0);

        List<Map<String, String>> rows = lab.rows("out/results.csv");
        assertThat(rows.get(0)).containsEntry("second_chances", "");
        assertThat(Long.parseLong(rows.get(1).get("second_chances"))).isPositive();
    }

    @Test
    void aDesignThatBreaksARuleOfTheNandIsToldTheAddressAndTheRule() throws IOException {
        String guide = Files.readString(Lab.CHECKOUT.resolve("docs/extending.md"));
        int start = guide.indexOf("import flashbed.cache.parts.*;");
        String neverErases =
                guide.substring(start, guide.indexOf("```", start)).replace("ssd.writePointer(block) > 0", "false");
        Path jar = Jars.build(
                lab,
                "ring",
                Map.of("Ring.java", neverErases, "META-INF/services/flashbed.cache.spi.CacheDesign", "Ring"));

        Lab.Ran ran = flashbed("replay", lab.path("load.yaml"), "--flash=2MiB", "--cache=ring", "--plugins", jar);

        assertThat(ran.expect(1).err()).containsIgnoringCase("block 0").contains("page 0", "erase");
    }
}
