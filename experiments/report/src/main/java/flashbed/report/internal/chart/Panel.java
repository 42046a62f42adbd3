package flashbed.report.internal.chart;

import java.util.List;
import java.util.stream.Stream;

/**
 * A pair of axes and what is drawn on them.
 *
 * @param title empty for none
 * @param across has a tick for each category, where the kind has categories
 */
public record Panel(String title, Kind kind, Scale across, Scale up, List<Series> series, List<Guide> guides) {
    public enum Kind {
        LINES,
        POINTS,
        BARS,
        /** Markers in place of bars that would be too thin. */
        DOTS;

        public boolean hasCategories() {
            return this == BARS || this == DOTS;
        }
    }

    public Panel with(Guide guide) {
        return new Panel(
                title,
                kind,
                across,
                up,
                series,
                Stream.concat(guides.stream(), Stream.of(guide)).toList());
    }
}
