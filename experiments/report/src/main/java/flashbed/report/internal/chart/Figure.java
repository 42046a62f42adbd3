package flashbed.report.internal.chart;

import java.util.List;
import java.util.function.UnaryOperator;

/** A chart, before it has a size or a file format: one or more panels under one legend. */
public record Figure(List<Panel> panels) {
    /** The same figure with each panel changed. */
    public Figure map(UnaryOperator<Panel> change) {
        return new Figure(panels.stream().map(change).toList());
    }
}
