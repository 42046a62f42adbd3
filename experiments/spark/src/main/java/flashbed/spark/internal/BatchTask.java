package flashbed.spark.internal;

import flashbed.cli.internal.Plugins;
import flashbed.harness.internal.plan.Catalog;
import flashbed.harness.internal.plan.RunSpec;
import flashbed.harness.internal.plan.Traces;
import flashbed.harness.internal.replay.Listener;
import flashbed.harness.internal.replay.Runner;
import flashbed.harness.internal.results.RunResult;
import flashbed.settings.SettingException;
import flashbed.trace.TraceException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkEnv;
import org.apache.spark.SparkFiles;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.broadcast.Broadcast;

/**
 * What an executor does with a batch of runs: the same as a local sweep, on one core.
 *
 * @param folder where the study's relative paths start
 * @param plugins the bytes of each plug-in jar
 */
record BatchTask(String folder, Broadcast<ArrayList<byte[]>> plugins)
        implements Function<List<RunSpec>, List<Ending>>, Serializable {
    /** One for each sweep, so that an executor loads the plug-ins once, and checksums each trace once. */
    private static final Map<Long, Workbench> WORKBENCHES = new HashMap<>();

    private record Workbench(Catalog catalog, Traces traces) {}

    @Override
    public List<Ending> call(List<RunSpec> batch) throws IOException, InterruptedException {
        Workbench bench = workbench();
        var runner = new Runner(bench.catalog(), bench.traces(), 1, budgetBytes());
        var endings = new ArrayList<Ending>();
        var feasible = new ArrayList<RunSpec>();
        for (RunSpec run : batch) {
            try {
                runner.check(List.of(run));
                feasible.add(run);
            } catch (SettingException | TraceException e) {
                endings.add(Ending.Failed.of(run, e));
            }
        }
        runner.run(feasible, true, new Listener() {
            @Override
            public void finished(RunResult result) {
                endings.add(new Ending.Finished(result));
            }

            @Override
            public void failed(RunSpec run, Throwable cause) {
                endings.add(Ending.Failed.of(run, cause));
            }
        });
        return endings;
    }

    private Workbench workbench() throws IOException {
        synchronized (WORKBENCHES) {
            Workbench bench = WORKBENCHES.get(plugins.id());
            if (bench == null) {
                var jars = new ArrayList<Path>();
                for (byte[] bytes : plugins.value()) {
                    // Spark deletes this folder with the application.
                    Path scratch = Path.of(SparkFiles.getRootDirectory());
                    jars.add(Files.write(Files.createTempFile(scratch, "plugin", ".jar"), bytes));
                }
                Catalog catalog = Plugins.catalog(jars);
                bench = new Workbench(
                        catalog,
                        new Traces(
                                InputStream.nullInputStream(),
                                catalog.extensions().loader(),
                                Path.of(folder)));
                WORKBENCHES.put(plugins.id(), bench);
            }
            return bench;
        }
    }

    /** This task's share of the executor's heap. */
    private static long budgetBytes() {
        SparkConf conf = SparkEnv.get().conf();
        int cores = conf.getInt("spark.executor.cores", Runtime.getRuntime().availableProcessors());
        return Runner.usualBudgetBytes() / Math.max(1, cores / (int) Math.ceil(conf.getDouble("spark.task.cpus", 1)));
    }
}
