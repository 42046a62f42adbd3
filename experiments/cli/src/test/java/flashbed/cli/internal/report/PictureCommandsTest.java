package flashbed.cli.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import flashbed.cli.internal.Console;
import flashbed.cli.internal.Main;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class PictureCommandsTest {
    @TempDir
    static Path dir;

    private static List<String> words(String line) {
        return Stream.of(line.split(" "))
                .map(word -> word.replace("DIR", dir.toString()))
                .toList();
    }

    /** The exit status, then what was said on standard error. */
    private static String run(String line) {
        var err = new StringWriter();
        int status = Main.run(new Console(
                InputStream.nullInputStream(),
                new PrintWriter(new StringWriter()),
                new PrintWriter(err),
                false,
                words(line)));
        return status + " " + err;
    }

    @BeforeAll
    static void replay() {
        assertThat(run("replay synthetic:zipf --limit 60000 --cache slab,lru --flash 8MiB --dram 1MiB --gc quick,hot"
                        + " --block-size 16KiB --seed 1,2 --write-budget 1GB/s --out DIR"))
                .startsWith("0");
    }

    @Test
    void reportWritesThePageThatReplayWrote() throws IOException {
        Path report = dir.resolve("report.html");
        String page = Files.readString(report);
        assertThat(page)
                .containsSubsequence(
                        "id=\"comparison",
                        "Inside the write budget of 1 GB/s",
                        "id=\"trade-off",
                        "id=\"writes",
                        "id=\"hits",
                        "id=\"time",
                        "id=\"wear",
                        "id=\"latency",
                        "id=\"runs",
                        "id=\"reproduce")
                .doesNotContain("NaN", "is left out: ");
        Files.delete(report);
        assertThat(run("report DIR")).startsWith("0");
        assertThat(report).hasContent(page);
    }

    @Test
    void reportMakesNoFolderOfAMistypedName() {
        assertThat(run("report DIR/missing")).startsWith("2").contains("results.csv does not exist");
        assertThat(dir.resolve("missing")).doesNotExist();
    }

    @Test
    void plotsBothFilesOfARealFolder() {
        assertThat(run("plot DIR --x cache --y hit_ratio,byte_hit_ratio --by gc --out DIR/new/a.svg"))
                .startsWith("0");
        assertThat(run("plot DIR/timeseries.csv --x time_seconds --y free_blocks --by gc --where cache=slab"
                        + " --where flash=8MiB --logy --out DIR/new/b.png"))
                .startsWith("0")
                .contains("95%");
        assertThat(dir.resolve("new").toFile().list()).containsExactlyInAnyOrder("a.svg", "b.png");
    }

    @Test
    void plotsLatenciesAndTheFlashWithoutBeingToldTheAxes() throws IOException {
        assertThat(run("plot DIR/latency.csv --font-size 7 --rename hot=Hot --out DIR/cdf.svg"))
                .startsWith("0");
        assertThat(run("plot DIR/blocks.csv --where gc=hot --out DIR/flash.svg"))
                .startsWith("0");

        assertThat(Files.readString(dir.resolve("cdf.svg"))).contains("font-size=\"7\"", ">Hot<", "Share of gets");
        assertThat(Files.readString(dir.resolve("flash.svg"))).contains("0 to 100% live");
        assertThat(run("plot DIR --y hit_ratio --out DIR/a.svg"))
                .startsWith("2")
                .contains("--x is missing");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void plotDrawsOnAMachineWithoutFonts() throws Exception {
        var command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Duser.home=" + dir,
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
        command.addAll(words("plot DIR/foreign/results.csv --x label --y hit_ratio --out DIR/none.png"));
        Files.writeString(
                Files.createDirectory(dir.resolve("foreign")).resolve("results.csv"), "label,hit_ratio\n命中率,0.5\n");
        var builder = new ProcessBuilder(command).redirectErrorStream(true);
        builder.environment()
                .put(
                        "FONTCONFIG_FILE",
                        Files.writeString(dir.resolve("fonts.conf"), "<fontconfig/>")
                                .toString());
        Process process = builder.start();
        assertThat(process.inputReader().lines()).anyMatch(line -> line.contains("drawn as boxes"));
        assertThat(process.waitFor()).isZero();
        assertThat(dir.resolve("none.png")).isNotEmptyFile();
    }
}
