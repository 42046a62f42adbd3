package flashbed.harness;

import flashbed.harness.internal.results.Row;
import flashbed.harness.internal.results.RunResult;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What one run of a {@link Replay} gave. Columns have the names that they have in the result files. */
public final class Result {
    private final RunResult run;
    private final List<String> notices;

    Result(RunResult run, List<String> noticesOfAll) {
        this.run = run;
        this.notices = Stream.concat(noticesOfAll.stream(), run.notices().stream())
                .distinct()
                .toList();
    }

    /**
     * A cell of the run's row as a number; NaN if it was not measured.
     *
     * @throws IllegalArgumentException if there is no such column, or it holds text
     */
    public double number(String column) {
        return run.row().value(column);
    }

    /** The run's row of {@code results.csv}, in the order of its columns. */
    public Map<String, String> row() {
        return run.row().cells();
    }

    /** Its rows of {@code timeseries.csv}. */
    public List<Map<String, String>> series() {
        return run.series().stream().map(Row::cells).toList();
    }

    /** Its rows of {@code latency.csv}. */
    public List<Map<String, String>> latencies() {
        return run.latencies().stream().map(Row::cells).toList();
    }

    /** Why its figures could mislead. */
    public List<String> notices() {
        return notices;
    }

    @Override
    public String toString() {
        return run.row().toString();
    }
}
