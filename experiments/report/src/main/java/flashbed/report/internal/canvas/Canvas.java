package flashbed.report.internal.canvas;

import java.util.List;

/** A page to draw on. Lengths are in points, from the top left. */
public interface Canvas {
    /** @param lines each has x and y in turn; they are closed if the ink fills */
    void path(List<double[]> lines, Ink ink);

    void circle(double x, double y, double radius, Ink ink);

    /** @param anchor how much of the text lies before x: 0, 0.5 or 1 */
    void text(String text, double x, double baseline, double anchor, Lettering lettering);

    /** Keeps what is drawn inside a box. */
    void clipped(Box box, Runnable drawing);

    /** Gives what is drawn a text to show under the pointer, where the format has one. */
    default void described(String text, Runnable drawing) {
        drawing.run();
    }

    default void line(Ink ink, double... points) {
        path(List.of(points), ink);
    }

    default void box(Box box, Ink ink) {
        path(List.of(box.corners()), ink);
    }
}
