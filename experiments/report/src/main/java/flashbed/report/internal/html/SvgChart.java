package flashbed.report.internal.html;

import static flashbed.report.internal.html.Html.escape;
import static flashbed.report.internal.html.Html.tenths;

import flashbed.report.internal.chart.Look;
import flashbed.report.internal.chart.Scale;
import flashbed.report.internal.chart.Series;
import java.util.List;
import java.util.stream.Collectors;

/** A pair of axes as inline SVG, and the marks on them. */
final class SvgChart {
    private static final int WIDTH = 540;
    private static final int LEFT = 72;
    private static final int RIGHT = WIDTH - 28;
    private static final int TOP = 16;
    private static final int INSET = 10;

    private final Scale across;
    private final Scale up;
    private final int bottom;
    private final StringBuilder svg = new StringBuilder();

    SvgChart(Scale across, Scale up, int height) {
        this.across = across;
        this.up = up;
        this.bottom = height - 42;
        svg.append("<svg class=\"chart\" viewBox=\"0 0 " + WIDTH + " " + height + "\" role=\"img\" aria-label=\""
                + escape(up.title() + " over " + across.title()) + "\">");
        for (Scale.Tick tick : up.ticks()) {
            path("grid", "M" + LEFT + " " + tenths(y(tick.value())) + "H" + RIGHT);
            text("end", LEFT - 6, y(tick.value()) + 4, tick.label());
        }
        for (Scale.Tick tick : across.ticks()) {
            path("axis", "M" + tenths(x(tick.value())) + " " + bottom + "v4");
            text("middle", x(tick.value()), bottom + 17, tick.label());
        }
        path("axis", "M" + LEFT + " " + TOP + "V" + bottom + "H" + RIGHT);
        text("middle", (LEFT + RIGHT) / 2.0, height - 6, across.title());
        svg.append("<g transform=\"rotate(-90)\">");
        text("middle", -(TOP + bottom) / 2.0, 14, up.title());
        svg.append("</g>");
    }

    private double x(double value) {
        return LEFT + INSET + across.place(value) * (RIGHT - LEFT - 2 * INSET);
    }

    /** An error bar that reaches under the axis ends on it. */
    private double y(double value) {
        return bottom - Math.max(0, up.place(value)) * (bottom - TOP);
    }

    void line(Series series) {
        var steps = new StringBuilder();
        List<Series.Point> points = series.points();
        boolean drawing = false;
        for (int i = 0; i < points.size(); i++) {
            double height = points.get(i).y().mean();
            boolean level = drawing
                    && i + 1 < points.size()
                    && height == points.get(i - 1).y().mean()
                    && height == points.get(i + 1).y().mean();
            if (!Double.isNaN(height) && !level) {
                steps.append(drawing ? "L" : "M").append(tenths(x(points.get(i).x())) + " " + tenths(y(height)));
            }
            drawing = !Double.isNaN(height);
        }
        // The inner svg cuts off what lies above the axis.
        svg.append("<svg y=\"" + (TOP - 1) + "\"><g transform=\"translate(0 " + (1 - TOP) + ")\">")
                .append(stroke(series.look(), steps.toString()))
                .append("</g></svg>");
    }

    /** A marker with its error bar, and text to show under the pointer. */
    void point(Look look, Series.Point point, String text) {
        double x = x(point.x());
        double mean = point.y().mean();
        double margin = point.y().margin();
        svg.append("<g>").append(Html.element("title", text));
        if (margin > 0) {
            svg.append("<path class=\"error\" stroke=\"" + colour(look) + "\" d=\"M" + tenths(x - 3) + " "
                    + tenths(y(mean + margin)) + "h6h-3V" + tenths(y(mean - margin)) + "h-3h6\"/>");
        }
        svg.append(marker(look, x, y(mean))).append("</g>");
    }

    /** Labels a point from its lower left, where nothing lies beyond a Pareto front. */
    void label(Series.Point point, String text) {
        text("end", x(point.x()) - 6, Math.min(y(point.y().mean()) + 14, bottom - 2), text);
    }

    boolean areApart(Series.Point one, Series.Point other) {
        return Math.abs(x(one.x()) - x(other.x())) > 16
                || Math.abs(y(one.y().mean()) - y(other.y().mean())) > 12;
    }

    /** Steps down from each point to the next. */
    void front(List<Series.Point> points) {
        var steps = new StringBuilder();
        for (Series.Point point : points) {
            steps.append(steps.isEmpty() ? "M" : "H")
                    .append(tenths(x(point.x())))
                    .append(steps.indexOf(" ") < 0 ? " " : "V")
                    .append(tenths(y(point.y().mean())));
        }
        path("front", steps.toString());
    }

    void limit(double value, String text) {
        path("limit", "M" + tenths(x(value)) + " " + TOP + "V" + bottom);
        text("middle", x(value), TOP - 4, text);
    }

    void shade(double from, double to) {
        path("shade", "M" + tenths(x(from)) + " " + TOP + "H" + tenths(x(to)) + "V" + bottom + "H" + tenths(x(from)));
    }

    /** Ticks above the chart. Those that fall on one pixel are drawn once. */
    void events(List<Double> values) {
        String ticks = values.stream()
                .map(value -> "M" + Math.round(x(value)) + " 3v10")
                .distinct()
                .collect(Collectors.joining());
        if (!ticks.isEmpty()) {
            path("event", ticks);
        }
    }

    String finish() {
        return svg + "</svg>";
    }

    /** An entry of a legend. */
    static String key(Look look, boolean line, boolean marker, String text) {
        return key((line ? stroke(look, "M0 7H34") : "") + (marker ? marker(look, 17, 7) : ""), text);
    }

    static String key(String svgHtml, String text) {
        return "<span><svg width=\"34\" height=\"14\">" + svgHtml + "</svg>" + escape(text) + "</span>";
    }

    static String legend(List<String> keys) {
        return "<div class=\"legend\">" + String.join("", keys) + "</div>";
    }

    private void path(String style, String steps) {
        svg.append("<path class=\"" + style + "\" d=\"" + steps + "\"/>");
    }

    private void text(String anchor, double x, double y, String text) {
        svg.append("<text text-anchor=\"" + anchor + "\" x=\"" + tenths(x) + "\" y=\"" + tenths(y) + "\">"
                + escape(text) + "</text>");
    }

    private static String stroke(Look look, String steps) {
        String dashes = look.dashes().stream().map(String::valueOf).collect(Collectors.joining(" "));
        return "<path class=\"line\" stroke=\"" + colour(look) + "\" stroke-dasharray=\""
                + (dashes.isEmpty() ? "none" : dashes) + "\" d=\"" + steps + "\"/>";
    }

    private static String marker(Look look, double x, double y) {
        String paint = " stroke=\"" + colour(look) + "\" fill=\"" + (look.hollow() ? "#fff" : colour(look)) + "\"/>";
        if (look.corners() == 0) {
            return "<circle r=\"3.5\" cx=\"" + tenths(x) + "\" cy=\"" + tenths(y) + "\"" + paint;
        }
        var corners = new StringBuilder();
        double[] outline = look.outline(3.5);
        for (int i = 0; i < outline.length; i += 2) {
            corners.append(tenths(x + outline[i]) + "," + tenths(y + outline[i + 1]) + " ");
        }
        return "<polygon points=\"" + corners + "\"" + paint;
    }

    private static String colour(Look look) {
        return "#" + Integer.toHexString(1 << 24 | look.rgb()).substring(1);
    }
}
