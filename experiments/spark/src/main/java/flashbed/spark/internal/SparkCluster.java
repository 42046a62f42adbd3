package flashbed.spark.internal;

import flashbed.device.internal.SsdSettings;
import flashbed.harness.internal.plan.RunSpec;
import flashbed.harness.internal.replay.Listener;
import flashbed.harness.internal.sweep.Cluster;
import flashbed.harness.internal.sweep.Code;
import flashbed.settings.SettingException;
import flashbed.settings.internal.RunSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaFutureAction;
import org.apache.spark.api.java.JavaSparkContext;

/** The driver. Each batch of runs is a Spark job of its own, so it is saved when it ends, and fails alone. */
public final class SparkCluster implements Cluster {
    /** The runs of a batch share a decoding of their trace, but also one core. */
    private static final int MOST_RUNS_IN_A_BATCH = 4;

    private static final long POLL_MS = 100;

    private record Job(List<RunSpec> runs, JavaFutureAction<List<List<Ending>>> endings) {}

    @Override
    public void run(String master, Path folder, List<Path> pluginJars, List<RunSpec> runs, Listener listener)
            throws IOException, InterruptedException {
        var plugins = new ArrayList<byte[]>();
        for (Path jar : pluginJars) {
            plugins.add(Files.readAllBytes(jar));
        }
        try (JavaSparkContext spark = connect(master)) {
            var task = new BatchTask(folder.toString(), spark.broadcast(plugins));
            var jobs = new ArrayList<Job>();
            for (List<RunSpec> batch : batches(runs, spark.defaultParallelism())) {
                jobs.add(new Job(
                        batch, spark.parallelize(List.of(batch), 1).map(task).collectAsync()));
            }
            await(jobs, runs.size(), listener);
        }
    }

    private static JavaSparkContext connect(String master) throws IOException {
        SparkConf conf = new SparkConf()
                .setMaster(master)
                .setIfMissing("spark.app.name", "flashbed")
                .setIfMissing("spark.ui.enabled", "false")
                .setIfMissing("spark.ui.showConsoleProgress", "false");
        List<String> jars = ownJars();
        JavaSparkContext spark;
        try {
            spark = new JavaSparkContext(conf);
        } catch (Exception e) {
            // Scala throws checked exceptions without declaring them.
            throw new SettingException("--spark " + master + ": Spark did not start: " + e.getMessage()
                    + ". A master looks like spark://host:7077 or local[4]; YARN and Kubernetes need spark-submit");
        }
        // spark-submit has already added the jar that it was given.
        boolean submitted = spark.jars().stream().anyMatch(jar -> jar.endsWith("/flashbed-spark.jar"));
        jars.stream().skip(submitted ? 1 : 0).forEach(spark::addJar);
        return spark;
    }

    /** This module's jar and those that its manifest names, so that executors need no flashbed of their own. */
    private static List<String> ownJars() throws IOException {
        Path own = Code.location(SparkCluster.class);
        var jars = new ArrayList<>(List.of(own.toUri().toString()));
        try (var jar = new JarFile(own.toFile())) {
            String classPath = jar.getManifest().getMainAttributes().getValue(Attributes.Name.CLASS_PATH);
            Stream.of(classPath.split(" ", -1))
                    .forEach(name -> jars.add(own.resolveSibling(name).toUri().toString()));
        }
        return jars;
    }

    /** Runs that share a device's path stay together, as only then can they take turns. */
    static List<List<RunSpec>> batches(List<RunSpec> runs, int cores) {
        int size = Math.max(1, Math.min(MOST_RUNS_IN_A_BATCH, runs.size() / (2 * cores)));
        var batches = new ArrayList<List<RunSpec>>();
        var filling = new HashMap<List<Object>, List<RunSpec>>();
        for (RunSpec run : runs) {
            String path = run.value(SsdSettings.DEVICE_PATH.name());
            List<Object> key =
                    path.isEmpty() ? List.of(run.trace(), run.value(RunSettings.SEED.name())) : List.of(path);
            List<RunSpec> batch = filling.get(key);
            if (batch == null || (path.isEmpty() && batch.size() == size)) {
                batch = new ArrayList<>();
                batches.add(batch);
                filling.put(key, batch);
            }
            batch.add(run);
        }
        return batches;
    }

    private static void await(List<Job> jobs, int runs, Listener listener) throws InterruptedException {
        int ended = 0;
        long requests = 0;
        while (!jobs.isEmpty()) {
            Thread.sleep(POLL_MS);
            for (Iterator<Job> each = jobs.iterator(); each.hasNext(); ) {
                Job job = each.next();
                if (job.endings().isDone()) {
                    each.remove();
                    ended += job.runs().size();
                    requests += deliver(job, listener);
                }
            }
            listener.progress((double) ended / runs, requests);
        }
    }

    /** Gives the number of requests that the job replayed. */
    private static long deliver(Job job, Listener listener) throws InterruptedException {
        List<Ending> endings;
        try {
            endings = job.endings().get().get(0);
        } catch (ExecutionException e) {
            Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
            String reason =
                    String.valueOf(cause.getMessage()).lines().findFirst().orElse("");
            job.runs().forEach(run -> listener.failed(run, new RemoteFailure("Spark gave up: " + reason, cause)));
            return 0;
        }
        return endings.stream().mapToLong(ending -> ending.tell(listener)).sum();
    }
}
