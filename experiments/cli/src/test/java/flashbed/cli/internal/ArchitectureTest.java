package flashbed.cli.internal;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("flashbed");

    /** The internal packages that a module offers the others. All the rest are its own. */
    private static final Set<String> OFFERED = Set.of(
            "settings.internal",
            "common.internal",
            "common.internal.collect",
            "device.internal",
            "device.internal.stack",
            "device.internal.store",
            "device.internal.time",
            "cache.internal.rig",
            "cache.internal.live",
            "cache.internal.none",
            "cache.internal.zoned",
            "trace.internal",
            "trace.internal.tools",
            "harness.internal.plan",
            "harness.internal.replay",
            "harness.internal.results",
            "harness.internal.sweep",
            "report.internal",
            "report.internal.data",
            "report.internal.chart",
            "report.internal.plot",
            "memcached.internal");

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
    void aModuleUsesOnlyThePackagesThatTheOthersOffer() {
        assertThat(CLASSES.stream()
                        .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                        .filter(use -> {
                            String target = use.getTargetClass().getPackageName();
                            return target.matches("flashbed\\..*\\.internal.*")
                                    && !moduleOf(target)
                                            .equals(moduleOf(
                                                    use.getOriginClass().getPackageName()))
                                    && !OFFERED.contains(target.substring("flashbed.".length()));
                        })
                        .map(Dependency::getDescription))
                .isEmpty();
    }

    private static String moduleOf(String packageName) {
        return packageName.split("\\.", -1)[1];
    }

    /** Only what assembles and runs a cache may see behind the API. A new design or policy falls under this by itself. */
    @Test
    void theBuiltInDesignsAndPoliciesUseOnlyWhatAPlugInCan() {
        String[] assembly = {"..cache.internal.rig..", "..cache.internal.front..", "..cache.internal.live.."};
        noClasses()
                .that()
                .resideInAPackage("flashbed.cache.internal..")
                .and()
                .resideOutsideOfPackages(assembly)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(assembly)
                .orShould()
                .dependOnClassesThat()
                .resideInAPackage("flashbed.device.internal..")
                .orShould()
                .dependOnClassesThat()
                .haveSimpleName("RunSettings")
                .check(CLASSES);
        noClasses()
                .that()
                .resideInAnyPackage(
                        "..internal.gc..",
                        "..internal.ops..",
                        "..internal.placement..",
                        "..internal.admission..",
                        "..internal.eviction..",
                        "..internal.victims..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "..internal.slab..",
                        "..internal.sets..",
                        "..internal.dram..",
                        "..internal.ftl..",
                        "..internal.nand..")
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
                        "cache.parts.BloomFilters",
                        "cache.parts.Buffers",
                        "cache.parts.DigestMap",
                        "cache.parts.Hashing",
                        "cache.parts.ItemCodec",
                        "cache.parts.LiveBytes",
                        "cache.parts.LookAhead",
                        "cache.parts.Pages",
                        "cache.parts.Queues",
                        "cache.parts.Residents",
                        "cache.parts.StripeLocks",
                        "cache.policy.AdmissionPolicy",
                        "cache.policy.EvictionPolicy",
                        "cache.policy.GcPolicy",
                        "cache.policy.ItemView",
                        "cache.policy.OpsPolicy",
                        "cache.policy.PlacementPolicy",
                        "cache.policy.Ranking",
                        "cache.policy.Round",
                        "cache.policy.SlabView",
                        "cache.policy.Slabs",
                        "cache.spi.Cache",
                        "cache.spi.CacheContext",
                        "cache.spi.CacheDesign",
                        "cache.spi.Disk",
                        "cache.spi.Evictions",
                        "cache.spi.Flash",
                        "cache.spi.FlashCache",
                        "cache.spi.Item",
                        "cache.spi.Metric",
                        "cache.spi.Readings",
                        "cache.spi.Restartable",
                        "device.BlockDevice",
                        "device.Completion",
                        "device.Events",
                        "device.FtlGcPolicy",
                        "device.Geometry",
                        "device.LogicalPages",
                        "device.OpenChannel",
                        "device.Scheduler",
                        "device.Segments",
                        "device.Ssd",
                        "device.SsdKind",
                        "device.Zones",
                        "harness.Replay",
                        "harness.Result",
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
