package flashbed.report.internal.chart;

import flashbed.report.internal.canvas.Box;
import flashbed.report.internal.canvas.Canvas;
import flashbed.report.internal.canvas.Ink;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * How a series is drawn. The first eight colours are Okabe and Ito's and the rest Paul Tol's, which colour-blind readers
 * can tell apart; dashes, markers and hatching do the same in grey. The lists differ in length, so their pairings do not
 * repeat before {@link #MOST}.
 */
public record Look(int index) {
    public static final int MOST = 60;
    /** The bound is no design, and looks the same in every figure: grey and dashed, with small hollow circles. */
    public static final Look OF_BOUND = new Look(MOST + 5);

    private static final int[] COLOURS = {
        0x0072b2, 0xe69f00, 0x000000, 0x009e73, 0xd55e00, 0x56b4e9, 0xcc79a7, 0x666666, 0x882255, 0x999933, 0x332288,
        0x44aa99
    };
    private static final double[][] DASHES = {
        {}, {6, 3}, {2, 2}, {8, 2, 2, 2}, {11, 3}, {4, 4}, {6, 2, 2, 2, 2, 2}, {1, 3}
    };
    /** The corners, or 0 for a circle; how many degrees the first is from the top; 1 if hollow. */
    private static final int[][] MARKERS = {
        {0, 0, 0},
        {4, 45, 0},
        {3, 0, 0},
        {4, 0, 0},
        {3, 180, 1},
        {0, 0, 1},
        {4, 45, 1},
        {4, 0, 1},
        {3, 180, 0},
        {3, 0, 1}
    };
    /** Whether bars are hatched upwards (1), downwards (2) or level (4), and densely (8). */
    private static final int[] HATCHES = {0, 1, 0, 2, 3, 4, 9, 10, 12, 11};

    private static final double HATCH_GAP = 4;

    public int rgb() {
        return index > MOST ? 0x999999 : COLOURS[index % COLOURS.length];
    }

    Ink line(double width) {
        return new Ink(
                rgb(),
                width,
                Arrays.stream(DASHES[index % DASHES.length])
                        .mapToObj(length -> 0.7 * length)
                        .toList(),
                Ink.NONE);
    }

    void marker(Canvas canvas, double x, double y, double radius) {
        int[] marker = MARKERS[index % MARKERS.length];
        int corners = marker[0];
        var ink = new Ink(rgb(), 0.7, List.of(), marker[2] == 1 ? Ink.WHITE : rgb());
        if (corners == 0) {
            canvas.circle(x, y, radius, ink);
            return;
        }
        double reach = radius * (corners == 3 ? 1.35 : 1.25);
        double[] outline = new double[2 * corners];
        for (int i = 0; i < corners; i++) {
            double angle = Math.toRadians(marker[1] + 360.0 * i / corners);
            outline[2 * i] = x + reach * Math.sin(angle);
            outline[2 * i + 1] = y - reach * Math.cos(angle);
        }
        canvas.line(ink, outline);
    }

    void bar(Canvas canvas, Box box) {
        // A black bar would hide its error bar.
        canvas.box(box, Ink.fill(rgb() == 0 ? 0xe4e4e4 : rgb()));
        int hatch = HATCHES[index % HATCHES.length];
        double gap = (hatch & 8) == 0 ? HATCH_GAP : 0.6 * HATCH_GAP;
        var lines = new ArrayList<double[]>();
        for (double along = gap; along < box.width() + box.height(); along += gap) {
            double inset = Math.max(0, along - box.height());
            double reach = Math.min(along, box.width());
            double low = box.top() + along - inset;
            double high = box.top() + along - reach;
            if ((hatch & 1) != 0) {
                lines.add(new double[] {box.left() + inset, low, box.left() + reach, high});
            }
            if ((hatch & 2) != 0) {
                lines.add(new double[] {box.right() - inset, low, box.right() - reach, high});
            }
            if ((hatch & 4) != 0 && inset == 0) {
                lines.add(new double[] {box.left(), low, box.right(), low});
            }
        }
        canvas.path(lines, Ink.line(Ink.WHITE, 0.6));
        double[] edge = Arrays.copyOf(box.corners(), 10);
        edge[8] = box.left();
        edge[9] = box.top();
        canvas.line(Ink.line(0x333333, 0.5), edge);
    }
}
