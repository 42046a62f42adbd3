package flashbed.report.internal.plot;

import flashbed.report.internal.chart.Scale;
import flashbed.report.internal.chart.Series;
import java.util.List;

/**
 * A plot, before it has a size or a file format.
 *
 * @param across for {@link Kind#BARS}, has a tick for each category
 */
public record Figure(Kind kind, Scale across, Scale up, List<Series> series) {
    public enum Kind {
        LINES,
        POINTS,
        BARS
    }
}
