package flashbed.report.internal.chart;

import flashbed.report.internal.data.Estimate;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/** Points that share a look and a name. A point whose y was not measured is a gap in the line. */
public record Series(String name, Look look, List<Point> points) {
    /** @param tip what to show under the pointer; may be empty */
    public record Point(double x, Estimate y, String tip) {
        public Point(double x, Estimate y) {
            this(x, y, "");
        }

        public Point(double x, double y) {
            this(x, new Estimate(y, 0));
        }
    }

    public List<Point> measured() {
        return points.stream().filter(point -> point.y().measured()).toList();
    }

    /** The range of y with its error bars. A bar that would end at or under 0 does not stretch the range downwards. */
    public static DoubleSummaryStatistics heights(List<Point> measured) {
        var range = new DoubleSummaryStatistics();
        for (Point point : measured) {
            Estimate y = point.y();
            range.accept(y.mean() > y.margin() ? y.mean() - y.margin() : y.mean());
            range.accept(y.mean() + y.margin());
        }
        return range;
    }

    /** Of each of {@code slices} equal spans of x, keeps the first, lowest, highest and last point, and a gap. */
    public Series thinned(int slices) {
        if (points.size() <= slices) {
            return this;
        }
        double start = points.get(0).x();
        double width = (points.get(points.size() - 1).x() - start) / slices;
        var kept = new ArrayList<Point>();
        for (int from = 0, to = 0; from < points.size(); from = to) {
            long slice = (long) ((points.get(from).x() - start) / width);
            int lowest = from;
            int highest = from;
            int gap = from;
            for (; to < points.size() && (long) ((points.get(to).x() - start) / width) == slice; to++) {
                if (Double.isNaN(height(to))) {
                    gap = to;
                } else {
                    lowest = height(lowest) <= height(to) ? lowest : to;
                    highest = height(highest) >= height(to) ? highest : to;
                }
            }
            for (int i = from; i < to; i++) {
                if (i == from || i == lowest || i == highest || i == gap || i == to - 1) {
                    kept.add(points.get(i));
                }
            }
        }
        return new Series(name, look, kept);
    }

    private double height(int index) {
        return points.get(index).y().mean();
    }
}
