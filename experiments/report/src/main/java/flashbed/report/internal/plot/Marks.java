package flashbed.report.internal.plot;

import flashbed.report.internal.chart.Series;
import flashbed.report.internal.chart.Series.Point;
import java.awt.Graphics2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.List;

/** A figure's lines, points or bars, on axes that have been painted. */
record Marks(Figure figure, Axes axes, Graphics2D g) {
    /** A line with more points has a marker and an error bar only at some. */
    private static final int MOST_MARKERS = 40;

    private static final int MARKERS_WHEN_DENSE = 8;
    private static final int SLICES = 1000;

    void paint() {
        for (Series series : figure.series()) {
            var pen = new Pen(g, series.look());
            switch (figure.kind()) {
                case LINES -> line(pen, series);
                case POINTS -> series.measured().forEach(point -> point(pen, point));
                case BARS -> series.measured().forEach(point -> bar(pen, point));
            }
        }
    }

    private void line(Pen pen, Series series) {
        boolean dense = series.points().size() > MOST_MARKERS;
        // Slices are of equal width, which on a log axis they would not look.
        List<Point> points = (figure.across().log() ? series : series.thinned(SLICES)).points();
        var path = new Path2D.Double();
        for (int i = 0; i < points.size(); i++) {
            if (isMeasured(points, i)) {
                double x = axes.x(points.get(i).x());
                double y = axes.y(points.get(i).y().mean());
                if (isMeasured(points, i - 1)) {
                    path.lineTo(x, y);
                } else if (isMeasured(points, i + 1)) {
                    path.moveTo(x, y);
                } else {
                    pen.dot(x, y);
                }
            }
        }
        if (path.getCurrentPoint() != null) {
            pen.line(path, dense ? 0.8f : 1.2f);
        }
        List<Point> measured = series.measured();
        int stride = dense ? Math.max(1, measured.size() / MARKERS_WHEN_DENSE) : 1;
        int first = stride * figure.series().indexOf(series) / figure.series().size();
        for (int i = first; i < measured.size(); i += stride) {
            point(pen, measured.get(i));
        }
    }

    private static boolean isMeasured(List<Point> points, int index) {
        return index >= 0 && index < points.size() && points.get(index).y().measured();
    }

    private void point(Pen pen, Point point) {
        errorBar(pen, axes.x(point.x()), point, pen.look().rgb());
        pen.marker(axes.x(point.x()), axes.y(point.y().mean()));
    }

    /** The bars of a category stand together around its label. */
    private void bar(Pen pen, Point point) {
        List<Series> here = seriesAt(point.x());
        int most = figure.across().ticks().stream()
                .mapToInt(tick -> seriesAt(tick.value()).size())
                .max()
                .orElseThrow();
        double width = Math.min(36, 0.78 * (axes.x(1) - axes.x(0)) / most);
        int position = here.stream().map(Series::look).toList().indexOf(pen.look());
        double left = axes.x(point.x()) + (position - here.size() / 2.0) * width;
        double top = axes.y(point.y().mean());
        double base = axes.y(Math.max(0, figure.up().min()));
        pen.bar(new Rectangle2D.Double(left, Math.min(top, base), width, Math.abs(base - top)));
        errorBar(pen, left + width / 2, point, 0x000000);
    }

    private List<Series> seriesAt(double x) {
        return figure.series().stream()
                .filter(series -> series.measured().stream().anyMatch(point -> point.x() == x))
                .toList();
    }

    private void errorBar(Pen pen, double x, Point point, int rgb) {
        double mean = point.y().mean();
        double margin = point.y().margin();
        if (margin > 0) {
            pen.errorBar(x, axes.y(mean + margin), axes.y(mean - margin), rgb);
        }
    }
}
