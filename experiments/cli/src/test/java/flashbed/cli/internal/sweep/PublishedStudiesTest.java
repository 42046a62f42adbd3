package flashbed.cli.internal.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import flashbed.cli.internal.Plugins;
import flashbed.harness.internal.plan.Catalog;
import flashbed.harness.internal.plan.Plan;
import flashbed.harness.internal.plan.Traces;
import flashbed.harness.internal.sweep.Study;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The studies that docs/validation.md lists. They are planned, which checks every setting, but not run. */
class PublishedStudiesTest {
    static List<Path> studies() throws IOException {
        try (Stream<Path> files = Files.list(Lab.CHECKOUT.resolve("experiments/studies"))) {
            return files.filter(file -> file.toString().endsWith(".yaml"))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("studies")
    void aStudyPlansWithoutAWarningAndHasAPage(Path file, @TempDir Path folder) throws IOException {
        var study = new Study(Files.readString(file).contains("- traces/") ? besideTheCorpus(file, folder) : file);
        Catalog catalog = Plugins.catalog(study.plugins());
        var traces =
                new Traces(InputStream.nullInputStream(), catalog.extensions().loader(), study.folder());
        var notices = new ArrayList<String>();

        Plan plan = study.plan(catalog, traces, notices::add);

        assertThat(plan.runs()).hasSizeGreaterThan(1);
        assertThat(notices).allMatch(notice -> notice.endsWith("its unique bytes are an estimate"));
        String name = file.getFileName().toString().replace(".yaml", ".md");
        String page = name.equals("winnow.md") ? name : "studies/" + name;
        assertThat(Lab.CHECKOUT.resolve("docs/validation.md")).content().contains("](" + page + ")");
        assertThat(Lab.CHECKOUT.resolve("docs").resolve(page))
                .content()
                .contains("./flashbed sweep experiments/studies/" + file.getFileName());
    }

    /** A copy of the study in a folder that has the public traces where a user would put them. */
    private static Path besideTheCorpus(Path study, Path folder) throws IOException {
        Path traces = Files.createDirectory(folder.resolve("traces"));
        for (Path source : List.of(Lab.publicTrace("."), Lab.publicTrace("corpus"))) {
            try (Stream<Path> files = Files.list(source)) {
                for (Path file : files.filter(Files::isRegularFile).toList()) {
                    Files.createSymbolicLink(traces.resolve(file.getFileName()), file.toAbsolutePath());
                }
            }
        }
        Files.createSymbolicLink(folder.resolve("workloads"), study.resolveSibling("workloads"));
        return Files.copy(study, folder.resolve("study.yaml"));
    }
}
