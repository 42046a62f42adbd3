package flashbed.report.internal.chart;

import flashbed.report.internal.canvas.Box;
import flashbed.report.internal.canvas.Ink;
import flashbed.report.internal.chart.Series.Point;
import flashbed.report.internal.data.Config;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;

/** A panel's guides, lines, points or bars, inside its frame. */
record Marks(Panel panel, Frame frame) {
    /** A line with more points has a marker and an error bar only at some. */
    private static final int MOST_MARKERS = 24;

    private static final int MARKERS_WHEN_DENSE = 6;
    private static final double WIDEST_BAR = 36;

    /** The shades, which go under the grid. */
    void paintBackground() {
        frame.canvas().clipped(frame.box(), () -> guides(true));
    }

    private void guides(boolean shades) {
        panel.guides().stream()
                .filter(guide -> (guide instanceof Guide.Shade) == shades)
                .forEach(guide -> guide.paint(frame));
    }

    void paint() {
        frame.canvas().clipped(frame.box(), () -> {
            guides(false);
            for (Series series : panel.series()) {
                if (panel.kind() == Panel.Kind.LINES) {
                    line(series);
                } else if (panel.kind() == Panel.Kind.BARS) {
                    series.measured().forEach(point -> bar(series, point));
                }
            }
        });
        if (panel.kind() != Panel.Kind.BARS) {
            panel.series().forEach(this::markers);
        }
        if (panel.kind() == Panel.Kind.POINTS) {
            new Labels(frame).paint(panel.series());
        }
    }

    private void line(Series series) {
        // Slices are of equal width, which on a log axis they would not look.
        boolean whole = panel.across().log()
                || !series.points().stream().allMatch(point -> panel.across().covers(point.x()));
        List<Point> points = (whole ? series : series.thinned((int) frame.box().width())).points();
        var lines = new ArrayList<double[]>();
        for (int from = 0, to = 0; from < points.size(); from = ++to) {
            DoubleStream.Builder line = DoubleStream.builder();
            for (; to < points.size() && points.get(to).y().measured(); to++) {
                if (to == from || !isLevel(points, to)) {
                    line.add(frame.x(points.get(to).x()))
                            .add(frame.y(points.get(to).y().mean()));
                }
            }
            double[] steps = line.build().toArray();
            if (steps.length > 2) {
                lines.add(steps);
            } else if (steps.length == 2) {
                frame.canvas()
                        .circle(steps[0], steps[1], 0.7, Ink.fill(series.look().rgb()));
            }
        }
        frame.canvas().path(lines, series.look().line(points.size() > 200 ? 0.8 : 1.1));
    }

    private static boolean isLevel(List<Point> points, int index) {
        double y = points.get(index).y().mean();
        return index + 1 < points.size()
                && y == points.get(index - 1).y().mean()
                && y == points.get(index + 1).y().mean();
    }

    private void markers(Series series) {
        List<Point> points = series.measured().stream().filter(this::isShown).toList();
        boolean dense = panel.kind() == Panel.Kind.LINES && points.size() > MOST_MARKERS;
        // Each series has its markers at other places, so that lines which coincide still show.
        double step = frame.box().width() / MARKERS_WHEN_DENSE;
        double next = frame.box().left()
                + step * (panel.series().indexOf(series) + 0.5) / panel.series().size();
        for (Point point : points) {
            double x = panel.kind() == Panel.Kind.DOTS ? left(series, point) + barWidth() / 2 : frame.x(point.x());
            if (!dense || x >= next) {
                next += step * Math.floor(1 + (x - next) / step);
                Runnable marker = () -> {
                    errorBar(x, point, series.look().rgb());
                    series.look()
                            .marker(
                                    frame.canvas(),
                                    x,
                                    frame.y(point.y().mean()),
                                    frame.markerRadius() * (dense ? 0.8 : 1));
                };
                frame.canvas().described(point.tip().isEmpty() ? series.name() : point.tip(), marker);
            }
        }
    }

    private boolean isShown(Point point) {
        return panel.across().covers(point.x()) && panel.up().covers(point.y().mean());
    }

    private void bar(Series series, Point point) {
        double left = left(series, point);
        double top = Math.max(
                frame.box().top() - 1,
                Math.min(frame.box().bottom() + 1, frame.y(point.y().mean())));
        double base = panel.up().min() < 0 ? frame.y(0) : frame.box().bottom();
        frame.canvas().described(point.tip(), () -> {
            series.look()
                    .bar(frame.canvas(), new Box(left, Math.min(top, base), left + barWidth(), Math.max(top, base)));
            errorBar(left + barWidth() / 2, point, 0);
        });
    }

    /** The bars of a category stand together around its label. */
    private double left(Series series, Point point) {
        List<Series> here = seriesAt(point.x());
        return frame.x(point.x()) + (here.indexOf(series) - here.size() / 2.0) * barWidth();
    }

    private double barWidth() {
        int most = Config.group(
                        panel.series().stream()
                                .flatMap(series -> series.measured().stream())
                                .toList(),
                        Point::x)
                .values()
                .stream()
                .mapToInt(List::size)
                .max()
                .orElse(1);
        return Math.min(WIDEST_BAR, (panel.kind() == Panel.Kind.DOTS ? 0.7 : 0.8) * (frame.x(1) - frame.x(0)) / most);
    }

    private List<Series> seriesAt(double x) {
        return panel.series().stream()
                .filter(series -> series.measured().stream().anyMatch(point -> point.x() == x))
                .toList();
    }

    /** One that reaches past an axis ends at the frame. */
    private void errorBar(double x, Point point, int rgb) {
        if (point.y().margin() > 0) {
            double top = Math.max(
                    frame.box().top(), frame.y(point.y().mean() + point.y().margin()));
            double bottom = Math.min(
                    frame.box().bottom(), frame.y(point.y().mean() - point.y().margin()));
            frame.canvas()
                    .path(
                            List.of(
                                    new double[] {x, top, x, bottom},
                                    new double[] {x - 2, top, x + 2, top},
                                    new double[] {x - 2, bottom, x + 2, bottom}),
                            Ink.line(rgb, 0.7));
        }
    }
}
