package flashbed.report.internal.chart;

import flashbed.report.internal.canvas.Box;
import flashbed.report.internal.canvas.Canvas;
import flashbed.report.internal.canvas.Lettering;

/** Where the axes of a panel lie on a canvas. */
public record Frame(Canvas canvas, Box box, Scale across, Scale up, Lettering lettering) {
    /** Keeps the markers at the ends of an axis off the frame. */
    double inset() {
        return 0.6 * lettering.size();
    }

    double x(double value) {
        return box.left() + inset() + near(across.place(value)) * (box.width() - 2 * inset());
    }

    /** An axis that starts at 0 starts at the frame. */
    double y(double value) {
        double bottom = box.bottom() - (up.min() == 0 ? 0 : inset());
        return bottom - near(up.place(value)) * (bottom - box.top() - inset());
    }

    /** What lies far outside an axis is clipped anyway, and must not overflow a coordinate. */
    private static double near(double place) {
        return Math.max(-1000, Math.min(1000, place));
    }

    double markerRadius() {
        return 0.27 * lettering.size();
    }

    /** Smaller text, for labels inside the frame. */
    Lettering small(int rgb) {
        return new Lettering(0.85 * lettering.size(), rgb, 0);
    }
}
