package flashbed.report.internal.chart;

import flashbed.report.internal.canvas.Box;
import flashbed.report.internal.canvas.Canvas;
import flashbed.report.internal.canvas.Lettering;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.BiConsumer;

/** The names of a figure's series and guides, each once, in as few rows of aligned columns as fit. */
final class Legend {
    private final List<String> names;
    private final List<BiConsumer<Canvas, Box>> samples;
    private final Lettering lettering;
    private final double sampleWidth;
    private final double room;
    private final int rows;

    Legend(Figure figure, Lettering lettering, double room) {
        var byName = new LinkedHashMap<String, BiConsumer<Canvas, Box>>();
        Panel.Kind kind = figure.panels().get(0).kind();
        figure.panels().stream()
                .flatMap(panel -> panel.series().stream())
                .sorted(Comparator.comparingInt(series -> series.look().index()))
                .forEach(series ->
                        byName.putIfAbsent(series.name(), (canvas, box) -> sample(canvas, box, kind, series.look())));
        figure.panels().stream()
                .flatMap(panel -> panel.guides().stream())
                .forEach(guide -> byName.putIfAbsent(guide.key(), guide::sample));
        byName.remove("");
        this.lettering = lettering;
        this.room = room;
        this.sampleWidth = (kind == Panel.Kind.LINES ? 2.2 : 1.1) * lettering.size();
        this.samples = List.copyOf(byName.values());
        this.names = byName.keySet().stream()
                .map(name -> lettering.fitted(name, room - sampleWidth - lettering.size()))
                .toList();
        int fewest = Math.min(1, names.size());
        while (fewest < names.size() && start(fewest, names.size()) - lettering.size() > room) {
            fewest++;
        }
        this.rows = fewest;
    }

    private static void sample(Canvas canvas, Box box, Panel.Kind kind, Look look) {
        double y = (box.top() + box.bottom()) / 2;
        if (kind == Panel.Kind.BARS) {
            look.bar(canvas, box);
            return;
        }
        if (kind == Panel.Kind.LINES) {
            canvas.line(look.line(1.1), box.left(), y, box.right(), y);
        }
        look.marker(canvas, (box.left() + box.right()) / 2, y, box.height() / 3);
    }

    /** The width of the columns that the first {@code entries} fill, with the gap after each. */
    private double start(int rowCount, int entries) {
        double x = 0;
        for (int from = 0; from < entries; from += rowCount) {
            x += sampleWidth
                    + 1.35 * lettering.size()
                    + lettering.widest(names.subList(from, Math.min(names.size(), from + rowCount)));
        }
        return x;
    }

    double height() {
        return rows == 0 ? 0 : rows * lettering.lineHeight() + 0.3 * lettering.size();
    }

    void paint(Canvas canvas, double left, double top) {
        double size = lettering.size();
        for (int i = 0; i < names.size(); i++) {
            double x = left + (room - start(rows, names.size()) + size) / 2 + start(rows, i - i % rows);
            double y = top + (i % rows + 0.5) * lettering.lineHeight();
            samples.get(i).accept(canvas, new Box(x, y - 0.4 * size, x + sampleWidth, y + 0.4 * size));
            canvas.text(names.get(i), x + sampleWidth + 0.35 * size, y + lettering.middle(), 0, lettering);
        }
    }
}
