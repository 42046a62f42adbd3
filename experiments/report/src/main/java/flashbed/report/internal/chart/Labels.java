package flashbed.report.internal.chart;

import flashbed.report.internal.canvas.Box;
import flashbed.report.internal.canvas.Ink;
import flashbed.report.internal.canvas.Lettering;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Where each series is one point, writes its name beside it, or further off on a thin line. A name that has no place
 * which leaves no doubt is left to the legend.
 */
final class Labels {
    /** How far from its marker a name may stand, in heights of a letter. */
    private static final double[] DISTANCES = {0.6, 1.6, 2.8, 4.2};
    /** Where it may stand, in degrees against the clock from the right. */
    private static final int[] DIRECTIONS = {0, 180, 90, 270, 30, 330, 150, 210, 60, 300, 120, 240};

    private final Frame frame;
    private final Lettering lettering;
    private final List<Box> markers = new ArrayList<>();
    /** Names, and points along their lines. */
    private final List<Box> taken = new ArrayList<>();

    Labels(Frame frame) {
        this.frame = frame;
        this.lettering = frame.small(0x333333);
    }

    void paint(List<Series> all) {
        if (all.size() < 2 || all.stream().anyMatch(series -> series.measured().size() != 1)) {
            return;
        }
        var names = new ArrayList<String>();
        for (Series series : all) {
            Series.Point point = series.measured().get(0);
            if (frame.across().covers(point.x()) && frame.up().covers(point.y().mean())) {
                markers.add(Box.around(frame.x(point.x()), frame.y(point.y().mean()), 1.3 * frame.markerRadius()));
                names.add(series.name());
            }
        }
        var placed = new HashSet<Integer>();
        // In a small frame, lines to far names would be more clutter than help.
        for (int ring = 0; ring < (frame.box().height() > 18 * lettering.size() ? DISTANCES.length : 1); ring++) {
            for (int i = 0; i < names.size(); i++) {
                if (!placed.contains(i) && place(i, names.get(i), ring)) {
                    placed.add(i);
                }
            }
        }
    }

    private boolean place(int index, String name, int ring) {
        Box own = markers.get(index);
        double x = (own.left() + own.right()) / 2;
        double y = (own.top() + own.bottom()) / 2;
        List<Box> others = IntStream.range(0, markers.size())
                .filter(i -> i != index)
                .mapToObj(markers::get)
                .toList();
        if (others.stream().anyMatch(Box.around(x, y, ring == 0 ? 1.5 : -1.5)::overlaps)) {
            return false;
        }
        double width = lettering.width(name);
        double height = lettering.size();
        double distance = DISTANCES[ring] * height + 1;
        for (int degrees : DIRECTIONS) {
            double dx = Math.cos(Math.toRadians(degrees));
            double dy = -Math.sin(Math.toRadians(degrees));
            boolean upright = Math.abs(dx) < 0.1;
            double left = x + dx * distance - (upright ? width / 2 : dx < 0 ? width : 0);
            double top = y + dy * distance - height / 2 + (upright ? dy * height / 2 : 0);
            var box = new Box(left, top, left + width, top + height);
            List<Box> line = DoubleStream.iterate(
                            own.width() / 2, along -> ring > 0 && along < distance, along -> along + 1.5)
                    .mapToObj(along -> Box.around(x + dx * along, y + dy * along, 0.2))
                    .toList();
            var room = new Box(left - 1, top, left + width + 1, top + height);
            // Without a line, a name must be clearly nearer to its own marker than to any other.
            var clear = new Box(left - distance, top - distance, left + width + distance, top + height + distance);
            if (frame.box().contains(room)
                    && (ring > 0 || others.stream().noneMatch(clear::overlaps))
                    && Stream.concat(others.stream(), taken.stream())
                            .noneMatch(other ->
                                    other.overlaps(room) || line.stream().anyMatch(other::overlaps))) {
                frame.canvas().box(box, Ink.fill(Ink.WHITE));
                frame.canvas().text(name, left, top + height / 2 + lettering.middle(), 0, lettering);
                if (ring > 0) {
                    double start = 0.7 * frame.markerRadius();
                    frame.canvas()
                            .line(
                                    Ink.line(Guide.GREY, 0.3),
                                    x + dx * start,
                                    y + dy * start,
                                    x + dx * (distance - 1),
                                    y + dy * (distance - 1));
                }
                taken.add(new Box(left - 2, top, left + width + 2, top + height));
                taken.addAll(line);
                return true;
            }
        }
        return false;
    }
}
