package flashbed.bench.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * Runs of one command, each a whole process.
 *
 * @param seconds the wall time of each, sorted
 * @param peakBytes the most resident memory of any, mapped files included
 * @param output what the last printed on standard output
 */
record Timing(List<Double> seconds, long peakBytes, String output) {
    double median() {
        return median(seconds);
    }

    static double median(List<Double> values) {
        List<Double> sorted = values.stream().sorted().toList();
        return (sorted.get((sorted.size() - 1) / 2) + sorted.get(sorted.size() / 2)) / 2;
    }

    /** The median, and the range if there were several runs. */
    String summary() {
        String median = String.format(Locale.ROOT, "%.2f", median());
        return seconds.size() == 1
                ? median
                : median
                        + String.format(
                                Locale.ROOT, " (%.2f to %.2f)", seconds.get(0), seconds.get(seconds.size() - 1));
    }

    /** The rows of {@code --output json}. */
    JsonNode rows() throws IOException {
        return new ObjectMapper().readTree(output);
    }

    /** The number that the pattern's group matches last in the output. */
    double last(String pattern) {
        return Pattern.compile(pattern)
                .matcher(output)
                .results()
                .map(match -> Double.parseDouble(match.group(1)))
                .reduce((earlier, later) -> later)
                .orElseThrow(() -> new IllegalStateException("no '" + pattern + "' in the output: " + output));
    }
}
