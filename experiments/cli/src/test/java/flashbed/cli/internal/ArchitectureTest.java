package flashbed.cli.internal;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("flashbed");

    @Test
    void aRequestFlowsOneWay() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("common")
                .definedBy("flashbed.settings..", "flashbed.common..")
                .layer("device")
                .definedBy("flashbed.device..")
                .layer("cache")
                .definedBy("flashbed.cache..")
                .layer("trace")
                .definedBy("flashbed.trace..")
                .layer("harness")
                .definedBy("flashbed.harness..")
                .layer("report")
                .definedBy("flashbed.report..")
                .layer("memcached")
                .definedBy("flashbed.memcached..")
                .layer("cli")
                .definedBy("flashbed.cli..")
                .whereLayer("common")
                .mayNotAccessAnyLayer()
                .whereLayer("trace")
                .mayOnlyAccessLayers("common")
                .whereLayer("device")
                .mayOnlyAccessLayers("common")
                .whereLayer("cache")
                .mayOnlyAccessLayers("device", "common")
                .whereLayer("harness")
                .mayOnlyAccessLayers("trace", "cache", "device", "common")
                .whereLayer("report")
                .mayOnlyAccessLayers("common")
                .whereLayer("memcached")
                .mayOnlyAccessLayers("cache", "common")
                .whereLayer("cli")
                .mayNotBeAccessedByAnyLayer()
                .check(CLASSES);
    }

    @Test
    void theLayersOfTheSsdStack() {
        slices().matching("flashbed.device.internal.(*)..")
                .should()
                .beFreeOfCycles()
                .check(CLASSES);
        noClasses()
                .that()
                .resideInAPackage("..internal.store..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("..internal.nand..", "..internal.ftl..")
                .check(CLASSES);
        noClasses()
                .that()
                .resideInAnyPackage("..internal.ftl..", "..internal.slab..", "..internal.sets..", "flashbed.harness..")
                .should()
                .dependOnClassesThat()
                .haveSimpleName("BlockDevice")
                .check(CLASSES);
    }

    @Test
    void onlyTheCommandLineKnowsOfItOrWritesToStandardOutput() {
        noClasses()
                .that()
                .resideOutsideOfPackage("flashbed.cli..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("picocli..")
                .orShould()
                .accessField(System.class, "out")
                .check(CLASSES);
    }

    @Test
    void theBuiltInGcPoliciesUseOnlyWhatAPlugInCan() {
        noClasses()
                .that()
                .resideInAPackage("..cache.internal.gc..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("..internal.slab..", "flashbed.device..", "flashbed.settings.internal..")
                .check(CLASSES);
    }

    /** Every name here is a promise to users. */
    @Test
    void thePublicApiIsJustThisAndShowsNothingInternal() {
        var api = CLASSES.stream()
                .filter(type -> !type.getPackageName().contains(".internal")
                        && type.getModifiers().contains(JavaModifier.PUBLIC))
                .toList();

        assertThat(api.stream()
                        .filter(JavaClass::isTopLevelClass)
                        .map(type -> type.getName().substring("flashbed.".length())))
                .containsExactlyInAnyOrder(
                        "cache.KeyValueCache",
                        "cache.policy.AdmissionPolicy",
                        "cache.policy.GcPolicy",
                        "cache.policy.OpsPolicy",
                        "cache.policy.Ranking",
                        "cache.policy.Round",
                        "cache.policy.SlabView",
                        "cache.policy.Slabs",
                        "cache.spi.Cache",
                        "cache.spi.CacheContext",
                        "cache.spi.CacheDesign",
                        "cache.spi.Disk",
                        "cache.spi.Item",
                        "cache.spi.Metric",
                        "cache.spi.Readings",
                        "device.BlockDevice",
                        "settings.Extension",
                        "settings.Setting",
                        "settings.SettingException",
                        "settings.Settings",
                        "trace.BinaryFormat",
                        "trace.FormatSetting",
                        "trace.Op",
                        "trace.RequestSink",
                        "trace.Row",
                        "trace.TextFormat",
                        "trace.TraceException",
                        "trace.TraceFormat");
        assertThat(api.stream()
                        .flatMap(type -> type.getCodeUnits().stream())
                        .filter(unit -> unit.getModifiers().contains(JavaModifier.PUBLIC))
                        .flatMap(unit ->
                                Stream.concat(unit.getRawParameterTypes().stream(), Stream.of(unit.getRawReturnType())))
                        .map(JavaClass::getName))
                .noneMatch(name -> name.contains(".internal."));
    }
}
