package flashbed.report.internal.plot;

import static flashbed.report.internal.plot.Request.require;

import flashbed.common.internal.Words;
import flashbed.report.internal.chart.Figure;
import flashbed.report.internal.chart.Guide;
import flashbed.report.internal.chart.Look;
import flashbed.report.internal.chart.Naming;
import flashbed.report.internal.chart.Panel;
import flashbed.report.internal.chart.Scale;
import flashbed.report.internal.chart.Series;
import flashbed.report.internal.chart.Series.Point;
import flashbed.report.internal.data.Config;
import flashbed.report.internal.data.Header;
import flashbed.report.internal.data.Study;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Sorts configurations into panels and series, and gives the panels their scales. */
final class Sheets {
    /** A panel before it has scales. */
    record Sheet(String title, List<Config> configs, List<Series> series, List<Guide> guides) {}

    private static final int MOST_PANELS = 256;

    private final Plotter plotter;
    private final Study study;
    private final List<Config> configs;
    /** What a series' name is followed by. */
    private Function<List<Config>, String> remark = group -> "";

    /** @param configs those of the study that have something to draw */
    Sheets(Plotter plotter, Study study, List<Config> configs) {
        this.plotter = plotter;
        this.study = study;
        this.configs = configs;
    }

    void remarking(Function<List<Config>, String> newRemark) {
        remark = newRemark;
    }

    /** {@code --by}, and the settings with names that differ within its series: a line never runs from one policy to another. */
    List<String> byName(List<String> place) {
        List<String> keys = plotter.by;
        List<String> named = study.variedByName(configs);
        for (String axis : join(study.arenaAxes(), study.designAxes())) {
            List<String> sofar = join(place, keys);
            if (named.contains(axis)
                    && Config.variety(configs, Study.with(sofar, axis)) > Config.variety(configs, sofar)) {
                keys = Study.with(keys, axis);
            }
        }
        return keys;
    }

    /** {@code start}, and whatever other settings keep configurations with the same {@code place} in separate series. */
    List<String> apart(List<String> start, List<String> place) {
        List<String> all = Study.complete(configs, join(place, start), join(study.designAxes(), study.arenaAxes()));
        List<String> keys = all.subList(place.size(), all.size());
        List<String> added = keys.subList(plotter.by.size(), keys.size()).stream()
                .map(Header::settingOf)
                .toList();
        if (!added.isEmpty()) {
            plotter.notices.accept("the rows also differ in " + String.join(", ", added)
                    + ", so each value has its own series; --where " + added.get(0) + "=VALUE keeps one, and --facet "
                    + added.get(0) + " gives each a panel");
        }
        return keys;
    }

    static List<String> join(List<String> first, List<String> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }

    /**
     * A series keeps its look in every panel, and in every figure of the same runs.
     *
     * @param parts what each group of configurations has a series for, such as the columns of {@code --y}
     */
    List<Sheet> of(List<String> keys, List<String> parts, BiFunction<List<Config>, String, List<Point>> points) {
        int count = Config.variety(configs, keys) * parts.size();
        require(
                count <= Look.MOST,
                "that is " + count + " series (by "
                        + String.join(", ", parts.size() > 1 ? Study.with(keys, "--y column") : keys)
                        + "), and only " + Look.MOST + " can be told apart; keep fewer"
                        + (keys.isEmpty()
                                ? ""
                                : ", such as with --facet or --where " + Header.settingOf(keys.get(keys.size() - 1))
                                        + "=VALUE"));
        int panels = Config.variety(configs, plotter.facets);
        require(panels <= MOST_PANELS, "that is " + panels + " panels; keep at most " + MOST_PANELS + " with --where");
        boolean roomForAll = Config.variety(study.configs(), keys) * parts.size() <= Look.MOST;
        List<List<String>> order = (roomForAll ? study.configs() : configs)
                .stream().map(config -> config.first().texts(keys)).distinct().toList();
        var names = new Naming(
                configs, withCompanions(keys), plotter.by.stream().limit(1).toList());
        var titles = new Naming(configs, plotter.facets, plotter.facets);
        Map<List<String>, List<Config>> wholeSeries =
                Config.group(configs, config -> config.first().texts(keys));
        boolean oneBound = order.size() > 1
                && parts.size()
                                * Config.variety(
                                        configs.stream().filter(Config::isBound).toList(), keys)
                        == 1;
        var sheets = new ArrayList<Sheet>();
        var empty = new LinkedHashSet<String>();
        for (List<Config> panel : Config.split(configs, plotter.facets)) {
            var all = new ArrayList<Series>();
            for (List<Config> group : Config.split(panel, keys)) {
                List<String> key = group.get(0).first().texts(keys);
                for (String part : parts) {
                    String name = plotter.renames.of(names.of(group.get(0)))
                            + remark.apply(wholeSeries.getOrDefault(key, group));
                    if (parts.size() > 1) {
                        name = (name.isEmpty() ? "" : name + ": ") + plotter.renames.ofColumn(part);
                    }
                    Look look = oneBound && group.stream().allMatch(Config::isBound)
                            ? Look.OF_BOUND
                            : new Look(order.indexOf(key) * parts.size() + parts.indexOf(part));
                    var series = new Series(name, look, drawable(points.apply(group, part), name));
                    if (series.measured().isEmpty()) {
                        empty.add(name);
                    } else {
                        all.add(series);
                    }
                }
            }
            all.sort(Comparator.comparingInt(series -> series.look().index()));
            if (!all.isEmpty()) {
                sheets.add(new Sheet(plotter.renames.of(titles.of(panel.get(0))), panel, all, new ArrayList<>()));
            }
        }
        empty.remove("");
        empty.forEach(name -> plotter.notices.accept(
                name + " is left out" + (panels > 1 ? " where" : ", because") + " it has no values"));
        return sheets;
    }

    /** The keys, and the varied settings that go with them, such as the DRAM that only one variant of a design has. */
    private List<String> withCompanions(List<String> keys) {
        boolean ofDesign = keys.size() > 1 && keys.contains(Header.CACHE);
        return join(
                keys,
                Study.without(study.designAxes(), keys).stream()
                        .filter(axis -> ofDesign && !axis.equals("label"))
                        .filter(axis ->
                                Config.variety(configs, Study.with(keys, axis)) == Config.variety(configs, keys))
                        .toList());
    }

    /** Makes gaps of the points that a log axis has no place for. */
    private List<Point> drawable(List<Point> points, String name) {
        Predicate<Point> lost = point -> point.y().measured()
                && ((plotter.request.has(Option.LOGX) && point.x() <= 0)
                        || (plotter.request.has(Option.LOGY) && point.y().mean() <= 0));
        long count = points.stream().filter(lost).count();
        if (count > 0) {
            plotter.notices.accept((name.isEmpty() ? "" : name + ": ") + "a log axis cannot show 0, so " + count
                    + " of " + points.size() + " points are left out");
        }
        return points.stream()
                .map(point -> lost.test(point) ? new Point(point.x(), Double.NaN) : point)
                .toList();
    }

    /**
     * @param apart the settings in which panels must agree to share their scales
     * @param across gives the x axis for the sorted x values of such panels
     */
    Figure figure(List<Sheet> sheets, Panel.Kind kind, List<String> apart, Function<double[], Scale> across, Axis up) {
        List<String> keys = plotter.facets.stream().filter(apart::contains).toList();
        var panels = new Panel[sheets.size()];
        long outside = 0;
        long all = 0;
        for (List<Sheet> peers : Config.group(
                        sheets, sheet -> sheet.configs().get(0).first().texts(keys))
                .values()) {
            List<Series> series =
                    peers.stream().flatMap(sheet -> sheet.series().stream()).toList();
            List<Guide> guides =
                    peers.stream().flatMap(sheet -> sheet.guides().stream()).toList();
            List<Point> points =
                    series.stream().flatMap(one -> one.measured().stream()).toList();
            Scale x = across.apply(DoubleStream.concat(
                            points.stream().mapToDouble(Point::x),
                            guides.stream()
                                    .filter(Guide.Limit.class::isInstance)
                                    .mapToDouble(guide -> ((Guide.Limit) guide).x()))
                    .sorted()
                    .distinct()
                    .toArray());
            // The y axis suits what the limits of the x axis leave.
            List<Point> shown =
                    points.stream().filter(point -> x.covers(point.x())).toList();
            DoubleSummaryStatistics heights = Series.heights(shown.isEmpty() ? points : shown);
            guides.stream()
                    .filter(Guide.Level.class::isInstance)
                    .forEach(guide -> heights.accept(((Guide.Level) guide).y()));
            double low = heights.getMin();
            if (kind == Panel.Kind.BARS) {
                // The shortest bar on a log axis must still have a length.
                low = up.log() ? low / 1.2 : Math.min(0, low);
            }
            Scale y = up.scale(low, heights.getMax(), false);
            all += points.size();
            outside += points.stream()
                    .filter(point -> !x.covers(point.x()) || !y.covers(point.y().mean()))
                    .count();
            for (Sheet sheet : peers) {
                panels[sheets.indexOf(sheet)] =
                        new Panel(sheet.title(), kind, x, y, sheet.series(), List.copyOf(sheet.guides()));
            }
        }
        require(outside < all, "the limits of the axes leave out every point; widen --xlim or --ylim");
        if (outside > 0 && !plotter.source.hasSamples()) {
            plotter.notices.accept("the limits of the axes cut off " + Words.count(outside, "point"));
        }
        return new Figure(List.of(panels));
    }
}
