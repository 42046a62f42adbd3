package flashbed.harness.internal.plan;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Runs on one trace: one for each combination of values.
 *
 * @param trace the arguments that are read in order as one trace
 * @param values for each setting that was given, its values; the first setting varies slowest
 */
public record Grid(List<String> trace, Map<String, List<String>> values) {
    public double size() {
        double size = 1;
        for (List<String> axis : values.values()) {
            size *= axis.size();
        }
        return size;
    }

    List<Map<String, String>> points() {
        List<Map<String, String>> points = List.of(Map.of());
        for (Map.Entry<String, List<String>> axis : values.entrySet()) {
            var longer = new ArrayList<Map<String, String>>();
            for (Map<String, String> point : points) {
                for (String value : axis.getValue()) {
                    var next = new LinkedHashMap<>(point);
                    next.put(axis.getKey(), value);
                    longer.add(next);
                }
            }
            points = longer;
        }
        return points;
    }
}
