package flashbed.harness.internal.sweep;

import flashbed.harness.internal.plan.RunSpec;
import flashbed.harness.internal.replay.Listener;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Carries out runs on other machines. {@link java.util.ServiceLoader} finds it, so that nothing depends on Spark. */
public interface Cluster {
    /**
     * Returns when the listener has heard of every run.
     *
     * @param master the cluster's address
     * @param folder where the study's relative paths start, on every machine
     */
    void run(String master, Path folder, List<Path> pluginJars, List<RunSpec> runs, Listener listener)
            throws IOException, InterruptedException;
}
