package flashbed.spark.internal;

import static org.assertj.core.api.Assertions.assertThat;

import flashbed.cli.internal.Main;
import flashbed.cli.internal.sweep.Jars;
import flashbed.cli.internal.sweep.Lab;
import flashbed.harness.internal.plan.RunSpec;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Starts the packaged jars in processes of their own. Everything listens on 127.0.0.1 only. */
@Timeout(400)
class SparkSweepTest {
    private static final Path DIST = Path.of("target/dist").toAbsolutePath();
    private static final String JAR = DIST.resolve("flashbed-spark.jar").toString();
    private static final String SPARK_JARS = DIST.resolve("home/jars") + "/*";

    private final Lab lab;

    SparkSweepTest(@TempDir Path folder) {
        lab = new Lab(folder);
    }

    @Test
    void executorProcessesGiveTheRowsOfALocalSweepThroughSparkSubmit() throws Exception {
        Path examples = Jars.examples(lab);
        Jars.gc(
                lab,
                "broken",
                "knob",
                "throw new IllegalStateException(\"in \" + System.getProperty(\"sun.java.command\")) {};");
        lab.write("access.log", Jars.ACCESS_LOG);
        lab.study("plugins: broken.jar", Jars.STUDY_OF_EXAMPLES + "  - {gc: broken}");
        lab.sweep("local", "--plugins", examples).expect(1);

        String said = run(
                1,
                SPARK_JARS,
                "org.apache.spark.deploy.SparkSubmit",
                "--master",
                "local-cluster[2,1,1024]",
                "--conf",
                "spark.executor.extraJavaOptions=-XX:+UseSerialGC -XX:TieredStopAtLevel=1",
                JAR,
                "sweep",
                "study.yaml",
                "--out",
                "spark",
                "--plugins",
                "examples.jar");

        assertThat(said).containsPattern("flashbed: .*gc=broken.* in \\S+CoarseGrainedExecutorBackend");
        assertThat(lab.cells("spark", "run")).hasSize(11);
        lab.assertSameResults("spark", "local");
    }

    @Test
    void aStudyBegunLocallyEndsOnSpark() throws Exception {
        lab.study("flash: 8MiB", "gc: [quick, normal]", "seed: [1, 2]")
                .sweep("local")
                .expect(0);
        lab.sweep("spark", "--shard", "1/2").expect(0);

        String said = run(
                0,
                JAR + File.pathSeparator + SPARK_JARS,
                Main.class.getName(),
                "sweep",
                "study.yaml",
                "--out",
                "spark",
                "--spark",
                "local[2]");

        assertThat(said).contains("2 saved, 2 to do");
        lab.assertSameResults("spark", "local");
    }

    @Test
    void runsThatShareADevicePathShareABatch() {
        List<RunSpec> runs = IntStream.range(0, 12)
                .mapToObj(i -> new RunSpec(
                        "r" + i,
                        List.of("t"),
                        "t",
                        Map.of(),
                        Map.of(),
                        Map.of("device-path", i % 2 == 0 ? "disk" : ""),
                        0,
                        0))
                .toList();
        assertThat(SparkCluster.batches(runs, 3))
                .extracting(batch -> batch.stream().map(RunSpec::id).collect(Collectors.joining(" ")))
                .containsExactly("r0 r2 r4 r6 r8 r10", "r1 r3", "r5 r7", "r9 r11");
    }

    private String run(int status, String classPath, String... arguments) throws Exception {
        ProcessBuilder java = lab.java(
                "log",
                classPath,
                "-Dspark.driver.host=127.0.0.1",
                "-Dspark.driver.bindAddress=127.0.0.1",
                "-Dspark.ui.enabled=false",
                "-Dspark.master.rest.enabled=false",
                "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
                "--add-opens=java.base/java.nio=ALL-UNNAMED");
        java.command().addAll(List.of(arguments));
        lab.write("home/RELEASE", "");
        Files.createSymbolicLink(lab.path("home/jars"), DIST.resolve("home/jars"));
        java.environment()
                .putAll(Map.of(
                        "SPARK_HOME", lab.path("home").toString(),
                        "SPARK_SCALA_VERSION", "2.13",
                        "SPARK_LOCAL_IP", "127.0.0.1",
                        "SPARK_LOCAL_HOSTNAME", "127.0.0.1"));
        Process driver = java.start();
        try {
            int actual = driver.waitFor();
            String said = Files.readString(lab.path("log"));
            assertThat(actual).as(said).isEqualTo(status);
            return said;
        } finally {
            driver.descendants().forEach(ProcessHandle::destroyForcibly);
            driver.destroyForcibly();
            Files.delete(lab.path("home/jars"));
        }
    }
}
