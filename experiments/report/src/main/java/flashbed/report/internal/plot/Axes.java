package flashbed.report.internal.plot;

import flashbed.report.internal.chart.Scale;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.util.function.Function;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.style.AxesChartStyler.TextAlignment;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.SeriesMarkers;

/**
 * The frame, ticks, grid and axis titles, laid out by XChart. It has no option that places ticks, but puts them at the
 * data when those are evenly spaced; so it is given a hidden series of the ticks' numbers, and their labels.
 */
final class Axes {
    private final XYChart chart = new XYChart(1, 1);
    private final Scale across;
    private final Scale up;
    private final int lastAcross;
    private final int lastUp;

    Axes(Figure figure, Lettering lettering, int padding) {
        boolean numeric = figure.kind() != Figure.Kind.BARS;
        this.across = figure.across();
        this.up = figure.up();
        this.lastAcross = numeric ? across.ticks().size() - 1 : 1;
        this.lastUp = up.ticks().size() - 1;
        double[] xs = new double[Math.max(lastAcross, lastUp) + 1];
        double[] ys = new double[xs.length];
        for (int i = 0; i < xs.length; i++) {
            xs[i] = Math.min(i, lastAcross);
            ys[i] = Math.min(i, lastUp);
        }
        chart.addSeries("ticks", xs, ys).setMarker(SeriesMarkers.NONE).setLineStyle(SeriesLines.NONE);
        chart.setXAxisTitle(across.title());
        chart.setYAxisTitle(up.title());
        XYStyler style = chart.getStyler();
        style.setChartBackgroundColor(Color.WHITE);
        style.setChartTitleVisible(false);
        style.setChartPadding(padding);
        style.setLegendVisible(false);
        style.setPlotBorderColor(Color.GRAY);
        style.setPlotContentSize(0.93);
        style.setPlotMargin(0);
        style.setPlotTicksMarksVisible(false);
        style.setPlotGridLinesColor(new Color(0xe0e0e0));
        style.setPlotGridLinesStroke(new BasicStroke(0.5f));
        style.setPlotGridVerticalLinesVisible(false);
        style.setAxisTicksLineVisible(false);
        style.setAxisTickMarksColor(Color.GRAY);
        style.setAxisTickMarksStroke(new BasicStroke(0.7f));
        style.setAxisTitleFont(lettering.font());
        style.setAxisTickLabelsFont(lettering.font());
        style.setAxisTitlePadding(6);
        style.setYAxisLabelAlignment(TextAlignment.Right);
        style.setXAxisLabelAlignmentVertical(TextAlignment.Right);
        style.setXAxisTickMarkSpacingHint(1);
        style.setYAxisTickMarkSpacingHint(1);
        style.setXAxisTicksVisible(numeric);
        style.setXAxisTitleVisible(numeric);
        style.setyAxisTickLabelsFormattingFunction(labels(up));
        if (numeric) {
            style.setxAxisTickLabelsFormattingFunction(labels(across));
        }
    }

    private static Function<Double, String> labels(Scale scale) {
        return number -> scale.ticks().get(number.intValue()).label();
    }

    /** Must come before {@link #x} and {@link #y}. */
    void paint(Graphics2D g, int width, int height) {
        chart.paint(g, width, height);
    }

    double x(double value) {
        return chart.getScreenXFromChart(across.place(value) * lastAcross);
    }

    /** An error bar that reaches under the axis ends at the frame. */
    double y(double value) {
        return chart.getScreenYFromChart(value < up.min() ? -0.037 * lastUp : up.place(value) * lastUp);
    }
}
