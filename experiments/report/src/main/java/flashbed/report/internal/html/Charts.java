package flashbed.report.internal.html;

import flashbed.report.internal.chart.Figure;
import flashbed.report.internal.chart.Names;
import flashbed.report.internal.chart.Panel;
import flashbed.report.internal.chart.Picture;
import flashbed.report.internal.data.Config;
import flashbed.report.internal.data.Header;
import flashbed.report.internal.data.Study;
import flashbed.report.internal.plot.Option;
import flashbed.report.internal.plot.Plotter;
import flashbed.report.internal.plot.Request;
import flashbed.report.internal.plot.ResultFiles;
import flashbed.settings.SettingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** Draws the report's charts as {@code flashbed plot} would, and puts the command for each under it. */
public record Charts(Path folder, ResultFiles files, Study study) {
    /** In points. The page shows them at a browser's four thirds of a pixel. */
    private static final int WIDTH = 840;

    private static final int PANELS_SHOWN = 6;
    private static final int MOST_PANELS = 60;
    /** With more series than this, the later settings tell panels apart instead. */
    private static final int MOST_SERIES = 12;
    /** The same, where the settings are those that name a design. */
    private static final int MOST_DESIGNS = 36;

    /** Which settings tell series apart, and which panels. */
    record Plan(List<String> by, List<String> facets) {}

    Request request(String file) {
        return new Request(folder.resolve(file));
    }

    boolean has(String file) {
        return Files.exists(folder.resolve(file));
    }

    /**
     * Designs are compared inside a panel, and each workload and size has its own. Where there is only one design, sizes
     * and then workloads take its place.
     *
     * @param across the settings that lie along the x axis
     */
    Plan plan(List<Config> configs, List<String> across) {
        List<String> arena = Study.without(study.arenaAxes(), across);
        List<String> varied = study.varied(configs);
        List<String> taken = new ArrayList<>(across);
        var facets = new ArrayList<>(arena.stream().filter(varied::contains).toList());
        taken.addAll(facets);
        var by = new ArrayList<String>();
        List<String> named = study.variedByName(configs);
        for (String axis : study.designAxes()) {
            if (Config.variety(configs, Study.with(taken, axis)) > Config.variety(configs, taken)) {
                int series = Config.variety(configs, Study.with(by, axis));
                // A setting that only some designs vary would leave panels with one series.
                boolean crossed = series >= 2 * Config.variety(configs, by);
                boolean fits =
                        series <= (crossed && !(by.size() < 2 && named.contains(axis)) ? MOST_SERIES : MOST_DESIGNS);
                (fits ? by : facets).add(axis);
                taken.add(axis);
            }
        }
        if (by.isEmpty() && !facets.isEmpty()) {
            String last = facets.get(facets.size() - 1);
            if (Config.variety(configs, List.of(last)) <= MOST_SERIES
                    && !(last.equals(Header.TRACE) && across.isEmpty())) {
                by.add(facets.remove(facets.size() - 1));
            }
        }
        return new Plan(by, facets);
    }

    /** The request with the plan's series and panels. Where those are too many, it keeps the first values of the settings. */
    Request planned(Request request, List<Config> configs, Plan plan) {
        List<Config> kept = configs;
        Request planned = request.with(Option.BY, typed(plan.by())).with(Option.FACET, typed(plan.facets()));
        for (String axis : plan.facets()) {
            if (Config.variety(kept, plan.facets()) > MOST_PANELS) {
                kept = Config.split(kept, List.of(axis)).iterator().next();
                planned = planned.with(Option.WHERE, condition(kept.get(0), axis));
            }
        }
        return planned;
    }

    static List<String> typed(List<String> columns) {
        return columns.stream().map(Header::settingOf).toList();
    }

    static String condition(Config config, String column) {
        return Header.settingOf(column) + "="
                + (Header.isShareOfSize(column)
                        ? Names.value(config.first(), column)
                        : config.first().text(column));
    }

    String draw(Request request) {
        return draw(request, figure -> figure);
    }

    /** A chart that cannot be drawn gives its reason, and does not keep the page from being written. */
    String draw(Request request, UnaryOperator<Figure> finish) {
        try {
            var notices = new ArrayList<String>();
            Figure figure = finish.apply(Plotter.figure(request, files, notices::add));
            var arguments =
                    new ArrayList<>(List.of("plot", "DIR/" + request.csv().getFileName()));
            arguments.addAll(request.arguments());
            arguments.addAll(List.of("--out", "figure.pdf"));
            List<String> only = request.options().getOrDefault(Option.WHERE, List.of()).stream()
                    .map(condition -> condition.endsWith("=") ? "no " + condition.replace("=", "") : condition)
                    .toList();
            return figure(
                    figure,
                    (only.isEmpty() ? "" : Html.aside("Only the runs with " + String.join(" and ", only) + "."))
                            + Html.folded(
                                    "Notes, and the command for a paper",
                                    notices.stream()
                                                    .distinct()
                                                    .map(notice -> Html.aside("Note: " + notice + "."))
                                                    .collect(Collectors.joining())
                                            + Html.command(arguments)));
        } catch (SettingException e) {
            return Html.aside("A chart of " + request.csv().getFileName() + " is left out: "
                    + String.valueOf(e.getMessage())
                            .replace(folder + folder.getFileSystem().getSeparator(), ""));
        }
    }

    /** One panel takes half the page's width. Of many, the first are shown and the rest folded away. */
    static String figure(Figure figure, String footHtml) {
        List<Panel> panels = figure.panels();
        Panel first = panels.get(0);
        boolean half = panels.size() == 1
                && !footHtml.isEmpty()
                && !first.series().isEmpty()
                && first.series().size() <= MOST_SERIES
                && !first.kind().hasCategories();
        int shown = panels.size() <= PANELS_SHOWN + 2 ? panels.size() : PANELS_SHOWN;
        return "<figure" + (half ? ">" : " class=\"wide\">")
                + svg(panels.subList(0, shown), half ? WIDTH / 2 - 10 : WIDTH)
                + (shown < panels.size()
                        ? Html.folded(
                                panels.size() - shown + " more panels",
                                svg(panels.subList(shown, panels.size()), WIDTH))
                        : "")
                + footHtml + "</figure>\n";
    }

    private static String svg(List<Panel> panels, int width) {
        return Picture.ofWidth(new Figure(panels), "", width, Picture.USUAL_FONT_SIZE)
                .svg();
    }

    static String gallery(String figuresHtml) {
        return figuresHtml.isEmpty() ? "" : "<div class=\"gallery\">" + figuresHtml + "</div>\n";
    }

    /** Whether the values lie so far apart that a linear axis would squeeze most of them together. */
    static boolean isWide(DoubleStream values) {
        DoubleSummaryStatistics range =
                values.filter(value -> !Double.isNaN(value)).summaryStatistics();
        return range.getMin() > 0 && range.getMax() > 12 * range.getMin();
    }
}
