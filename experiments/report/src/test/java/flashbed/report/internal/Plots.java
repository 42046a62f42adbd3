package flashbed.report.internal;

import static org.assertj.core.api.Assertions.assertThat;

import flashbed.report.internal.chart.Figure;
import flashbed.report.internal.chart.Panel;
import flashbed.report.internal.plot.Option;
import flashbed.report.internal.plot.Plotter;
import flashbed.report.internal.plot.Request;
import flashbed.report.internal.plot.ResultFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Makes figures from the options of the plot command, and keeps their notices. */
public record Plots(List<String> notices) {
    public Plots() {
        this(new ArrayList<>());
    }

    /** @param options such as {@code --x flash --logx} */
    public Figure figure(Path csv, String options) {
        var request = new Request(csv);
        for (String text :
                options.isEmpty() ? new String[0] : options.substring(2).split(" --", -1)) {
            String[] words = text.split(" ", 2);
            Option option = Option.valueOf(words[0].toUpperCase(Locale.ROOT).replace('-', '_'));
            request = request.with(option, words.length > 1 ? words[1] : "");
        }
        return Plotter.figure(request, new ResultFiles(), notices::add);
    }

    public Panel panel(Path csv, String options) {
        List<Panel> panels = figure(csv, options).panels();
        assertThat(panels).hasSize(1);
        return panels.get(0);
    }

    /** Each series as its name and its heights, to six decimals. */
    public static List<String> shown(Panel panel) {
        return panel.series().stream()
                .map(series -> series.name()
                        + series.points().stream()
                                .map(point -> Math.rint(point.y().mean() * 1e6) / 1e6)
                                .toList())
                .toList();
    }
}
