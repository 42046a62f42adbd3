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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The studies behind docs/validation.md. They are planned, which checks every setting, but not run. */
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
    void aStudyPlansWithoutANoticeAndIsOnTheValidationPage(Path file) throws IOException {
        var study = new Study(file);
        Catalog catalog = Plugins.catalog(study.plugins());
        var traces =
                new Traces(InputStream.nullInputStream(), catalog.extensions().loader(), study.folder());
        var notices = new ArrayList<String>();

        Plan plan = study.plan(catalog, traces, notices::add);

        assertThat(plan.runs()).hasSizeGreaterThan(1);
        assertThat(notices).isEmpty();
        assertThat(Files.readString(Lab.CHECKOUT.resolve("docs/validation.md")))
                .contains("./flashbed sweep experiments/studies/" + file.getFileName());
    }
}
