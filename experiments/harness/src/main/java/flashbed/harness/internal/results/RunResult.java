package flashbed.harness.internal.results;

import flashbed.harness.internal.plan.RunSpec;
import java.util.List;
import java.util.Map;

/**
 * All that one run produced.
 *
 * @param row its row of {@code results.csv}
 * @param series its rows of {@code timeseries.csv}
 * @param notices what could mislead
 * @param checksums the SHA-256 of each of the trace's inputs, if they were asked for
 */
public record RunResult(RunSpec spec, Row row, List<Row> series, List<String> notices, Map<String, String> checksums) {}
