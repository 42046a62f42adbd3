package flashbed.harness.internal.results;

import flashbed.harness.internal.plan.Intent;
import flashbed.harness.internal.plan.RunSpec;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * All that one run produced.
 *
 * @param row its row of {@code results.csv}
 * @param series its rows of {@code timeseries.csv}
 * @param latencies its rows of {@code latency.csv}
 * @param blocks its rows of {@code blocks.csv}, which a sweep does not save
 * @param notices what could mislead
 * @param checksums the SHA-256 of each of the trace's inputs, if they were asked for
 */
public record RunResult(
        RunSpec spec,
        Row row,
        List<Row> series,
        List<Row> latencies,
        List<Row> blocks,
        List<String> notices,
        Map<String, String> checksums) {
    /** A result as a sweep keeps it, without the picture of the flash. */
    public RunResult(
            RunSpec spec,
            Row row,
            List<Row> series,
            List<Row> latencies,
            List<String> notices,
            Map<String, String> checksums) {
        this(spec, row, series, latencies, List.of(), notices, checksums);
    }

    /** Sorts results into sets that differ only in their seed, in the order of each set's first run. */
    public static List<List<RunResult>> seedGroups(List<RunResult> results) {
        var groups = new LinkedHashMap<Intent, List<RunResult>>();
        for (RunResult result : results) {
            groups.computeIfAbsent(Intent.apartFromSeed(result.spec()), key -> new ArrayList<>())
                    .add(result);
        }
        return List.copyOf(groups.values());
    }

    /** For each run that has others in its {@link #seedGroups seed group}, the id of the group's first. */
    public static Map<String, String> seedGroupByRun(List<RunResult> results) {
        if (results.size() < 2) {
            return Map.of();
        }
        var firsts = new LinkedHashMap<String, String>();
        for (List<RunResult> group : seedGroups(results)) {
            if (group.size() > 1) {
                group.forEach(
                        run -> firsts.put(run.spec().id(), group.get(0).spec().id()));
            }
        }
        return firsts;
    }
}
