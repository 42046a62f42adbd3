package flashbed.spark.internal;

import flashbed.cli.internal.Failures;
import flashbed.harness.internal.plan.RunSpec;
import flashbed.harness.internal.replay.Listener;
import flashbed.harness.internal.results.Row;
import flashbed.harness.internal.results.RunResult;
import flashbed.settings.SettingException;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** How a run ended, on its way from an executor to the driver. */
sealed interface Ending extends Serializable {
    /** Passes it on, and gives the number of requests that were replayed. */
    long tell(Listener listener);

    record Finished(
            RunSpec run,
            Row row,
            List<Row> series,
            List<Row> latencies,
            List<String> notices,
            Map<String, String> checksums)
            implements Ending {
        Finished(RunResult result) {
            this(
                    result.spec(),
                    result.row(),
                    List.copyOf(result.series()),
                    List.copyOf(result.latencies()),
                    List.copyOf(result.notices()),
                    new HashMap<>(result.checksums()));
        }

        @Override
        public long tell(Listener listener) {
            listener.finished(new RunResult(run, row, series, latencies, notices, checksums));
            return (long) row.value("requests");
        }
    }

    record Failed(RunSpec run, RuntimeException failure) implements Ending {
        static Failed of(RunSpec run, Throwable cause) {
            if (Failures.exitStatus(cause) != Failures.BAD_INPUT) {
                return new Failed(run, new RemoteFailure(cause.toString(), cause));
            }
            String message =
                    String.valueOf(cause.getMessage()).replace("FLASHBED_JAVA_OPTS=-Xmx", "spark.executor.memory=");
            return new Failed(run, new SettingException("on an executor: " + message));
        }

        @Override
        public long tell(Listener listener) {
            listener.failed(run, failure);
            return 0;
        }
    }
}
