package flashbed.cli.internal;

import static flashbed.cli.internal.sweep.Lab.flashbed;
import static org.assertj.core.api.Assertions.assertThat;

import flashbed.cli.internal.sweep.Lab;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Keeps the manual and the product together. */
class ManualTest {
    private static final Path DOCS = Lab.CHECKOUT.resolve("docs");

    @Test
    void theSettingsPageIsWhatTheDeclarationsGive() {
        assertThat(DOCS.resolve("settings.md"))
                .as("run ./flashbed list --markdown > docs/settings.md")
                .hasContent(flashbed("list", "--markdown").expect(0).out());
    }

    @Test
    void everyColumnIsASettingOrIsDefined(@TempDir Path folder) throws IOException {
        flashbed("replay", "synthetic:zipf", "--limit", 10, "--out", folder).expect(0);
        String metrics = Files.readString(DOCS.resolve("metrics.md"));
        String settings = Files.readString(DOCS.resolve("settings.md"));

        for (String file : List.of("results.csv", "timeseries.csv")) {
            assertThat(Files.readAllLines(folder.resolve(file)).get(0).split(",", -1))
                    .filteredOn(column -> !metrics.contains("`" + column + "`")
                            && !settings.contains("| `--" + column.replace('_', '-')))
                    .isEmpty();
        }
    }

    @Test
    void everyLinkLeadsToAFile() throws IOException {
        try (Stream<Path> docs = Files.list(DOCS)) {
            for (Path page : Stream.concat(docs, Stream.of(Lab.CHECKOUT.resolve("README.md")))
                    .filter(Files::isRegularFile)
                    .toList()) {
                assertThat(Pattern.compile("]\\(([^)#:]+)(#[^)]*)?\\)")
                                .matcher(Files.readString(page))
                                .results())
                        .allSatisfy(link ->
                                assertThat(page.resolveSibling(link.group(1))).exists());
            }
        }
    }
}
