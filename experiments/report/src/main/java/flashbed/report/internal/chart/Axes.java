package flashbed.report.internal.chart;

import flashbed.report.internal.canvas.Box;
import flashbed.report.internal.canvas.Canvas;
import flashbed.report.internal.canvas.Ink;
import flashbed.report.internal.canvas.Lettering;
import flashbed.report.internal.chart.Scale.Tick;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** The grid, ticks and tick labels of a panel, and the room that they take. */
record Axes(Panel panel, Lettering lettering) {
    private static final double TICK = 2.5;
    private static final double GAP = TICK + 2;
    private static final double SLANT_DEGREES = 40;
    private static final double SLANT = Math.toRadians(SLANT_DEGREES);
    private static final int MOST_LINES = 2;
    /** The longest slanted name, in heights of a letter. */
    private static final int LONGEST_NAME = 13;

    private static final Ink AXIS = Ink.line(0x444444, 0.6);

    private static List<String> labels(Scale scale) {
        return scale.ticks().stream().map(Tick::label).toList();
    }

    double left() {
        return lettering.widest(labels(panel.up())) + GAP;
    }

    /** How far the last label reaches past the frame. */
    double right() {
        List<Tick> ticks = panel.across().ticks();
        return panel.kind().hasCategories() || ticks.isEmpty()
                ? 0
                : Math.max(0, lettering.width(ticks.get(ticks.size() - 1).label()) / 2 - 0.6 * lettering.size());
    }

    /** Under a frame of that width. */
    double below(double width) {
        if (isSlanted(width)) {
            return GAP + longestName() * Math.sin(SLANT) + 0.7 * lettering.size();
        }
        int lines = panel.kind().hasCategories() ? linesOfNames(width) : 1;
        return TICK + lines * lettering.lineHeight();
    }

    /** How far the slanted names reach to the left of a frame of that width. */
    double overhang(double width) {
        double overhang = 0;
        for (Tick tick : isSlanted(width) ? panel.across().ticks() : List.<Tick>of()) {
            double length = Math.min(longestName(), lettering.width(tick.label()));
            overhang =
                    Math.max(overhang, length * Math.cos(SLANT) - panel.across().place(tick.value()) * width);
        }
        return overhang;
    }

    /** Whether each category has room for its name, even if slanted. */
    boolean fits(double width) {
        return !isSlanted(width) || slot(width) >= lettering.size();
    }

    private double slot(double width) {
        return (width - 1.2 * lettering.size()) / panel.across().ticks().size();
    }

    private double longestName() {
        return Math.min(lettering.widest(labels(panel.across())), LONGEST_NAME * lettering.size());
    }

    /** A name may break at a space or after a hyphen. */
    private static List<String> words(String name) {
        return List.of(name.split("(?<=[ -])", -1));
    }

    private List<String> lines(String name, double width) {
        var lines = new ArrayList<>(List.of(""));
        for (String word : words(name)) {
            int last = lines.size() - 1;
            if (lettering.width((lines.get(last) + word).strip()) <= slot(width) - 3) {
                lines.set(last, lines.get(last) + word);
            } else {
                lines.add(word);
            }
        }
        return lines.stream().map(String::strip).toList();
    }

    private int linesOfNames(double width) {
        return labels(panel.across()).stream()
                .mapToInt(name -> lines(name, width).size())
                .max()
                .orElse(1);
    }

    private boolean isSlanted(double width) {
        return panel.kind().hasCategories()
                && (linesOfNames(width) > MOST_LINES
                        || labels(panel.across()).stream()
                                .flatMap(name -> words(name).stream())
                                .anyMatch(word -> lettering.width(word.strip()) > slot(width) - 3));
    }

    /** @param labelsUp false where the panel to the left has them */
    void paint(Frame frame, boolean labelsUp) {
        Canvas canvas = frame.canvas();
        Box box = frame.box();
        var grid = new ArrayList<double[]>();
        var axis = new ArrayList<double[]>();
        axis.add(new double[] {box.left(), box.top(), box.left(), box.bottom(), box.right(), box.bottom()});
        for (Tick tick : spaced(panel.up(), frame::y, lettering.size() + 1)) {
            double y = frame.y(tick.value());
            grid.add(new double[] {box.left(), y, box.right(), y});
            axis.add(new double[] {box.left() - TICK, y, box.left(), y});
            if (labelsUp) {
                canvas.text(tick.label(), box.left() - GAP, y + lettering.middle(), 1, lettering);
            }
        }
        boolean categories = panel.kind().hasCategories();
        for (Tick tick : categories
                ? panel.across().ticks()
                : spaced(
                        panel.across(), frame::x, lettering.widest(labels(panel.across())) + 0.25 * lettering.size())) {
            double x = frame.x(tick.value());
            axis.add(new double[] {x, box.bottom(), x, box.bottom() + TICK});
            if (panel.kind() == Panel.Kind.DOTS && tick.value() > 0) {
                grid.add(new double[] {frame.x(tick.value() - 0.5), box.top(), frame.x(tick.value() - 0.5), box.bottom()
                });
            }
            label(frame, tick.label(), x);
        }
        boolean tiled = panel.guides().stream().anyMatch(Guide.Tiles.class::isInstance);
        canvas.path(tiled ? List.of() : grid, Ink.line(0xdddddd, 0.4));
        canvas.path(axis, AXIS);
    }

    private void label(Frame frame, String label, double x) {
        double top = frame.box().bottom() + TICK;
        double width = frame.box().width();
        if (isSlanted(width)) {
            frame.canvas()
                    .text(
                            lettering.fitted(label, longestName()),
                            x + lettering.middle(),
                            top + 0.8 * lettering.size(),
                            1,
                            lettering.turned(SLANT_DEGREES));
            return;
        }
        List<String> lines = panel.kind().hasCategories() ? lines(label, width) : List.of(label);
        for (int i = 0; i < lines.size(); i++) {
            frame.canvas().text(lines.get(i), x, top + lettering.size() + i * lettering.lineHeight(), 0.5, lettering);
        }
    }

    /** The ticks whose labels do not touch, counted from the last. Even ticks stay even, since all get the widest's room. */
    private static List<Tick> spaced(Scale scale, DoubleUnaryOperator place, double room) {
        var kept = new ArrayList<Tick>();
        List<Tick> all = scale.ticks();
        // An axis that starts at 0 keeps that tick, so it is counted from the first.
        boolean fromFirst = scale.min() == 0;
        for (int i = 0; i < all.size(); i++) {
            Tick tick = all.get(fromFirst ? i : all.size() - 1 - i);
            if (kept.isEmpty()
                    || Math.abs(place.applyAsDouble(tick.value())
                                    - place.applyAsDouble(
                                            kept.get(kept.size() - 1).value()))
                            >= room) {
                kept.add(tick);
            }
        }
        return kept;
    }
}
