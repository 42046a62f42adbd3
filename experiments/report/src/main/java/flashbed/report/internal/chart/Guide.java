package flashbed.report.internal.chart;

import flashbed.report.internal.canvas.Box;
import flashbed.report.internal.canvas.Canvas;
import flashbed.report.internal.canvas.Ink;
import flashbed.report.internal.canvas.Lettering;
import java.util.List;
import java.util.stream.DoubleStream;

/** Something other than a series that a panel shows, under the series. */
public interface Guide {
    int GREY = 0x666666;
    int RED = 0xd55e00;

    void paint(Frame frame);

    /** Its name in the legend; empty if it needs none. */
    default String key() {
        return "";
    }

    /** Draws its sample in the legend. */
    default void sample(Canvas canvas, Box box) {}

    /** A level line, such as the bound. One without a name is the baseline. */
    record Level(double y, String name) implements Guide {
        @Override
        public void paint(Frame frame) {
            if (frame.up().covers(y)) {
                Box box = frame.box();
                double at = frame.y(y);
                List<Double> dashes = name.isEmpty() ? List.of() : List.of(4.0, 2.0);
                frame.canvas().line(new Ink(GREY, 0.6, dashes, Ink.NONE), box.left(), at, box.right(), at);
                if (!name.isEmpty()) {
                    Lettering small = frame.small(GREY);
                    boolean roomAbove = at - small.lineHeight() > box.top();
                    frame.canvas()
                            .text(
                                    small.fitted(name, box.width()),
                                    box.right() - 2,
                                    roomAbove ? at - 2.5 : at + small.size(),
                                    1,
                                    small);
                }
            }
        }
    }

    /** An upright line, such as the write budget. One without a name is the baseline. */
    record Limit(double x, String name) implements Guide {
        @Override
        public void paint(Frame frame) {
            if (frame.across().covers(x)) {
                frame.canvas()
                        .line(
                                ink(),
                                frame.x(x),
                                frame.box().top(),
                                frame.x(x),
                                frame.box().bottom());
            }
        }

        private Ink ink() {
            return name.isEmpty() ? Ink.line(GREY, 0.6) : new Ink(RED, 0.8, List.of(4.0, 2.0), Ink.NONE);
        }

        @Override
        public String key() {
            return name;
        }

        @Override
        public void sample(Canvas canvas, Box box) {
            double middle = (box.left() + box.right()) / 2;
            canvas.line(ink(), middle, box.top() - 1, middle, box.bottom() + 1);
        }
    }

    /** A grey band from the left edge up to {@code x}. */
    record Shade(double x, String key) implements Guide {
        @Override
        public void paint(Frame frame) {
            Box box = frame.box();
            sample(frame.canvas(), new Box(box.left(), box.top(), Math.max(box.left(), frame.x(x)), box.bottom()));
        }

        @Override
        public void sample(Canvas canvas, Box box) {
            canvas.box(box, Ink.fill(0xeeeeee));
        }
    }

    /** Ticks along the top. Those that fall together are drawn once. */
    record Events(List<Double> xs, String key) implements Guide {
        @Override
        public void paint(Frame frame) {
            double top = frame.box().top();
            frame.canvas()
                    .path(
                            xs.stream()
                                    .map(x -> Math.rint(frame.x(x)))
                                    .distinct()
                                    .map(x -> new double[] {x, top, x, top + frame.inset()})
                                    .toList(),
                            Ink.line(RED, 1));
        }

        @Override
        public void sample(Canvas canvas, Box box) {
            canvas.line(Ink.line(RED, 1), box.right() - 2, box.top(), box.right() - 2, box.bottom());
        }
    }

    /** Steps down from each point to the next. */
    record Steps(List<Series.Point> points, String key) implements Guide {
        @Override
        public void paint(Frame frame) {
            DoubleStream.Builder line = DoubleStream.builder();
            for (int i = 0; i < points.size(); i++) {
                double x = frame.x(points.get(i).x());
                line.add(x).add(frame.y(points.get(Math.max(0, i - 1)).y().mean()));
                line.add(x).add(frame.y(points.get(i).y().mean()));
            }
            frame.canvas().line(Ink.line(0xbbbbbb, 1), line.build().toArray());
        }

        @Override
        public void sample(Canvas canvas, Box box) {
            double middle = (box.top() + box.bottom()) / 2;
            canvas.line(Ink.line(0xbbbbbb, 1), box.left(), middle, box.right(), middle);
        }
    }

    /**
     * Rectangles in tints of one colour.
     *
     * @param byLevel for each of {@link #LEVELS} tints from pale to full, boxes in the units of the axes
     */
    record Tiles(List<List<Box>> byLevel, int rgb, String key) implements Guide {
        public static final int LEVELS = 11;

        @Override
        public void paint(Frame frame) {
            for (int level = 0; level < LEVELS; level++) {
                frame.canvas()
                        .path(
                                byLevel.get(level).stream()
                                        // A little larger than they are, so that no seam shows between neighbours.
                                        .map(box -> new Box(
                                                        frame.x(box.left()) - 0.1,
                                                        frame.y(box.top()) - 0.1,
                                                        frame.x(box.right()) + 0.1,
                                                        frame.y(box.bottom()) + 0.1)
                                                .corners())
                                        .toList(),
                                ink(level));
            }
        }

        private Ink ink(int level) {
            return Ink.fill(Ink.tint(rgb, 0.14 + 0.86 * Math.pow(level / (LEVELS - 1.0), 1.5)));
        }

        @Override
        public void sample(Canvas canvas, Box box) {
            for (int level = 0; level < LEVELS; level++) {
                canvas.box(
                        new Box(box.left() + box.width() * level / LEVELS, box.top(), box.right(), box.bottom()),
                        ink(level));
            }
        }
    }
}
