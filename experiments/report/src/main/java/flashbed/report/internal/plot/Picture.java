package flashbed.report.internal.plot;

import static flashbed.report.internal.plot.Lettering.LINE_HEIGHT;

import flashbed.report.internal.chart.Scale;
import flashbed.report.internal.chart.Series;
import flashbed.report.internal.plot.Figure.Kind;
import flashbed.settings.SettingException;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Lays a figure out from the top: title, legend, axes, and the names of categories. */
public final class Picture {
    private static final int MARGIN = 4;
    private static final int KEY_WIDTH = 24;
    private static final int KEY_GAP = 10;
    /** About what the y axis' title and labels take. */
    private static final int Y_AXIS_WIDTH = 52;

    private static final double SLANT = Math.toRadians(45);

    private final Lettering lettering = new Lettering();
    private final Figure figure;
    private final String title;
    private final Size size;

    /** @param title empty for none */
    public Picture(Figure figure, String title, Size size) {
        this.figure = figure;
        this.title = title;
        this.size = size;
    }

    Size size() {
        return size;
    }

    /** Whether the machine's fonts have every letter of the user's text. */
    public boolean hasAllLetters() {
        return Stream.of(
                        Stream.of(title),
                        figure.series().stream().map(Series::name),
                        figure.across().ticks().stream().map(Scale.Tick::label))
                .flatMap(texts -> texts)
                .allMatch(text -> lettering.font().canDisplayUpTo(text) < 0);
    }

    void paint(Graphics2D g) {
        g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        g.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        g.setRenderingHint(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
        g.setColor(Color.WHITE);
        g.fill(new Rectangle2D.Double(0, 0, size.width(), size.height()));
        int top = 0;
        for (String line : lettering.wrapped(title, size.width() - 2 * MARGIN)) {
            top += LINE_HEIGHT;
            lettering.draw(g, line, size.width() / 2.0, top, 0.5, 0);
        }
        top = legend(g, top == 0 ? 2 : top + MARGIN);
        boolean bars = figure.kind() == Kind.BARS;
        int height = size.height() - top - (bars ? categoriesHeight() + LINE_HEIGHT + MARGIN : 0);
        double widestTick = bars ? 0 : widest(figure.across());
        if (height < Math.max(80, lettering.width(figure.up().title()) + (bars ? 0 : 24))
                || size.width() < widest(figure.up()) + 2 * widestTick + Y_AXIS_WIDTH
                || (bars && categoryWidth() < LINE_HEIGHT)) {
            throw new SettingException("the labels do not fit in " + size.width() + "x" + size.height()
                    + "pt; raise --size, or draw less with --where");
        }
        // The last label of the x axis reaches past the frame. XChart pads all sides alike, so three are cut off again.
        int overhang = (int) Math.max(0, widestTick / 2 - 0.035 * (size.width() - widest(figure.up()) - Y_AXIS_WIDTH));
        g.setClip(0, top, size.width(), size.height() - top);
        g.translate(-overhang, top - overhang);
        var axes = new Axes(figure, lettering, MARGIN + overhang);
        axes.paint(g, size.width() + overhang, height + 2 * overhang);
        new Marks(figure, axes, g).paint();
        if (bars) {
            categories(g, axes, height);
        }
    }

    private double widest(Scale scale) {
        return scale.ticks().stream()
                .mapToDouble(tick -> lettering.width(tick.label()))
                .max()
                .orElse(0);
    }

    /** In as few rows of aligned columns as fit. Gives the y under it. */
    private int legend(Graphics2D g, int top) {
        List<Series> all = figure.series();
        if (all.get(0).name().isEmpty()) {
            return top;
        }
        double room = size.width() - 2 * MARGIN;
        List<String> names = all.stream()
                .map(series -> lettering.fitted(series.name(), room - KEY_WIDTH))
                .toList();
        int rows = 1;
        while (rows < names.size() && sum(columnWidths(names, rows)) - KEY_GAP > room) {
            rows++;
        }
        List<Double> widths = columnWidths(names, rows);
        double left = (size.width() - sum(widths) + KEY_GAP) / 2;
        for (int i = 0; i < names.size(); i++) {
            double x = left + sum(widths.subList(0, i / rows));
            double y = top + (i % rows + 0.7) * LINE_HEIGHT;
            var pen = new Pen(g, all.get(i).look());
            if (figure.kind() == Kind.BARS) {
                pen.bar(new Rectangle2D.Double(x + 6, y - 4, KEY_WIDTH - 10, 8));
            } else {
                if (figure.kind() == Kind.LINES) {
                    pen.line(new Line2D.Double(x, y, x + KEY_WIDTH - 3, y), 1.2f);
                }
                pen.marker(x + (KEY_WIDTH - 3) / 2.0, y);
            }
            lettering.draw(g, names.get(i), x + KEY_WIDTH, y + 3, 0, 0);
        }
        return top + rows * LINE_HEIGHT + 3;
    }

    private List<Double> columnWidths(List<String> names, int rows) {
        var widths = new ArrayList<Double>();
        for (int from = 0; from < names.size(); from += rows) {
            widths.add(names.subList(from, Math.min(names.size(), from + rows)).stream()
                            .mapToDouble(lettering::width)
                            .max()
                            .orElse(0)
                    + KEY_WIDTH
                    + KEY_GAP);
        }
        return widths;
    }

    private static double sum(List<Double> values) {
        return values.stream().mapToDouble(Double::doubleValue).sum();
    }

    private double categoryWidth() {
        return 0.93 * (size.width() - Y_AXIS_WIDTH) / figure.across().ticks().size();
    }

    private boolean isSlanted() {
        return widest(figure.across()) + MARGIN > categoryWidth();
    }

    /** A slanted name must end before the picture's left edge. */
    private double longestName() {
        return Math.min(
                widest(figure.across()), Math.min(0.5 * size.height(), (36 + categoryWidth() / 2) / Math.cos(SLANT)));
    }

    private int categoriesHeight() {
        return (int) (isSlanted() ? longestName() * Math.sin(SLANT) + 6 : LINE_HEIGHT - 2);
    }

    private void categories(Graphics2D g, Axes axes, int top) {
        Scale across = figure.across();
        for (Scale.Tick tick : across.ticks()) {
            if (isSlanted()) {
                lettering.draw(
                        g, lettering.fitted(tick.label(), longestName()), axes.x(tick.value()) + 3, top + 4, 1, -SLANT);
            } else {
                lettering.draw(g, tick.label(), axes.x(tick.value()), top + 7, 0.5, 0);
            }
        }
        double middle = (axes.x(across.min()) + axes.x(across.max())) / 2;
        lettering.draw(g, across.title(), middle, top + categoriesHeight() + LINE_HEIGHT - 1, 0.5, 0);
    }
}
