package flashbed.report.internal.canvas;

import java.util.List;

/**
 * How a shape is stroked and filled. Colours are RGB, or {@link #NONE}.
 *
 * @param dashes lengths of dash and gap in turn; none for a solid line
 */
public record Ink(int stroke, double width, List<Double> dashes, int fill) {
    public static final int NONE = -1;
    public static final int WHITE = 0xffffff;

    public static Ink line(int rgb, double width) {
        return new Ink(rgb, width, List.of(), NONE);
    }

    public static Ink fill(int rgb) {
        return new Ink(NONE, 0, List.of(), rgb);
    }

    /** A colour between white, at 0, and {@code rgb}, at 1. */
    public static int tint(int rgb, double strength) {
        int tint = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            tint |= (int) Math.round(255 - strength * (255 - (rgb >> shift & 0xff))) << shift;
        }
        return tint;
    }

    public static String hex(int rgb) {
        return rgb == NONE ? "none" : "#" + Integer.toHexString(1 << 24 | rgb).substring(1);
    }
}
