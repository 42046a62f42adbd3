package flashbed.report.internal.plot;

import flashbed.report.internal.chart.Look;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;

/** Draws in one series' look. XChart's own marks would not differ in grey: it has no hatching, and restarts dashes. */
record Pen(Graphics2D g, Look look) {
    private static final double MARKER_RADIUS = 2.4;
    private static final double HATCH_GAP = 4;
    /** For each look, whether its bars are hatched upwards (1), downwards (2) or level (4). */
    private static final int[] HATCHES = {0, 1, 0, 2, 3, 4, 1, 2};

    void line(Shape path, float width) {
        float[] dashes = new float[look.dashes().size()];
        for (int i = 0; i < dashes.length; i++) {
            dashes[i] = 0.7f * look.dashes().get(i);
        }
        g.setColor(new Color(look.rgb()));
        g.setStroke(new BasicStroke(
                width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes.length == 0 ? null : dashes, 0));
        g.draw(path);
    }

    void marker(double x, double y) {
        var shape = new Path2D.Double();
        double[] outline = look.outline(MARKER_RADIUS);
        if (outline.length == 0) {
            shape.append(
                    new Ellipse2D.Double(x - MARKER_RADIUS, y - MARKER_RADIUS, 2 * MARKER_RADIUS, 2 * MARKER_RADIUS),
                    false);
        } else {
            shape.moveTo(x + outline[0], y + outline[1]);
            for (int i = 2; i < outline.length; i += 2) {
                shape.lineTo(x + outline[i], y + outline[i + 1]);
            }
            shape.closePath();
        }
        g.setColor(look.hollow() ? Color.WHITE : new Color(look.rgb()));
        g.fill(shape);
        thin(shape, look.rgb());
    }

    void dot(double x, double y) {
        g.setColor(new Color(look.rgb()));
        g.fill(new Ellipse2D.Double(x - 0.6, y - 0.6, 1.2, 1.2));
    }

    void errorBar(double x, double top, double bottom, int rgb) {
        var path = new Path2D.Double();
        segment(path, x, top, x, bottom);
        segment(path, x - 2, top, x + 2, top);
        segment(path, x - 2, bottom, x + 2, bottom);
        thin(path, rgb);
    }

    void bar(Rectangle2D box) {
        // A black bar would hide its error bar.
        g.setColor(new Color(look.rgb() == 0 ? 0xe4e4e4 : look.rgb()));
        g.fill(box);
        int hatch = HATCHES[Look.ALL.indexOf(look)];
        double gap = look.hollow() && hatch < 3 ? HATCH_GAP * 0.6 : HATCH_GAP;
        var lines = new Path2D.Double();
        for (double along = gap; along < box.getWidth() + box.getHeight(); along += gap) {
            double inset = Math.max(0, along - box.getHeight());
            double reach = Math.min(along, box.getWidth());
            double low = box.getY() + along - inset;
            double high = box.getY() + along - reach;
            if ((hatch & 1) != 0) {
                segment(lines, box.getX() + inset, low, box.getX() + reach, high);
            }
            if ((hatch & 2) != 0) {
                segment(lines, box.getMaxX() - inset, low, box.getMaxX() - reach, high);
            }
            if ((hatch & 4) != 0 && inset == 0) {
                segment(lines, box.getX(), low, box.getMaxX(), low);
            }
        }
        if (lines.getCurrentPoint() != null) {
            thin(lines, 0xffffff);
        }
        thin(box, 0x333333);
    }

    private void thin(Shape shape, int rgb) {
        g.setColor(new Color(rgb));
        g.setStroke(new BasicStroke(0.7f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_MITER));
        g.draw(shape);
    }

    private static void segment(Path2D path, double x1, double y1, double x2, double y2) {
        path.moveTo(x1, y1);
        path.lineTo(x2, y2);
    }
}
