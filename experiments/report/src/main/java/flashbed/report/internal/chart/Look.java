package flashbed.report.internal.chart;

import java.util.List;

/**
 * How a series is drawn. The colours are Okabe and Ito's, which colour-blind readers can tell apart; dashes and markers
 * do the same in grey.
 *
 * @param dashes lengths of dash and gap in turn; none for a solid line
 * @param corners of the marker, or 0 for a circle
 * @param turnDegrees how far the marker's first corner is from the top
 */
public record Look(int rgb, List<Integer> dashes, int corners, int turnDegrees, boolean hollow) {
    public static final List<Look> ALL = List.of(
            new Look(0x0072b2, List.of(), 0, 0, false),
            new Look(0xe69f00, List.of(6, 3), 4, 45, false),
            new Look(0x000000, List.of(2, 2), 3, 0, false),
            new Look(0x009e73, List.of(8, 2, 2, 2), 4, 0, false),
            new Look(0xd55e00, List.of(11, 3), 3, 180, true),
            new Look(0x56b4e9, List.of(4, 4), 0, 0, true),
            new Look(0xcc79a7, List.of(6, 2, 2, 2, 2, 2), 4, 45, true),
            new Look(0x666666, List.of(1, 4), 4, 0, true));

    /** The marker's corners around the origin, as x and y in turn. */
    public double[] outline(double radius) {
        double reach = radius * (corners == 3 ? 1.4 : 1.25);
        double[] outline = new double[2 * corners];
        for (int i = 0; i < corners; i++) {
            double angle = Math.toRadians(turnDegrees + 360.0 * i / corners);
            outline[2 * i] = reach * Math.sin(angle);
            outline[2 * i + 1] = -reach * Math.cos(angle);
        }
        return outline;
    }
}
