package flashbed.report.internal.plot;

import flashbed.report.internal.chart.Look;
import flashbed.report.internal.chart.Names;
import flashbed.report.internal.chart.Scale;
import flashbed.report.internal.chart.Series;
import flashbed.report.internal.chart.Series.Point;
import flashbed.report.internal.chart.Unit;
import flashbed.report.internal.data.Config;
import flashbed.report.internal.data.Estimate;
import flashbed.report.internal.data.Header;
import flashbed.report.internal.data.Study;
import flashbed.report.internal.plot.Figure.Kind;
import flashbed.settings.SettingException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns a request into series. Only repeats are averaged: rows that differ in anything else stay apart. */
public final class Plotter {
    private final Request request;
    private final Consumer<String> notices;
    private final Source source;
    private final String x;
    private final List<String> ys;
    private final List<String> by;
    private final Study study;

    private Plotter(Request request, Consumer<String> notices) {
        this.request = request;
        this.notices = notices;
        this.source = new Source(request.csv(), request.where());
        this.x = source.column("--x", request.x());
        this.ys = request.y().stream()
                .map(y -> source.column("--y", y))
                .distinct()
                .toList();
        this.by = request.by().stream()
                .map(name -> source.column("--by", name))
                .distinct()
                .toList();
        for (String y : ys) {
            require(
                    Unit.of(y) == Unit.of(ys.get(0)),
                    "--y " + ys.get(0) + " and " + y + " have different units; draw them in two plots");
        }
        for (String name : by) {
            require(source.isSetting(name), "--by " + name + " is not a setting; name one, such as gc");
        }
        for (String name : Study.with(ys, x)) {
            require(
                    source.has(name),
                    name + " does not change over time; plot it from results.csv, or give it to --by");
        }
        List<String> named = Study.with(by, x);
        this.study = source.study(!named.contains(Header.SEED) && !named.contains(Header.RUN));
    }

    /** @param notices told of whatever was left out, split or averaged without being asked for */
    public static Figure figure(Request request, Consumer<String> notices) {
        var plotter = new Plotter(request, notices);
        Figure figure = plotter.source.isTimeSeries() ? plotter.ofIntervals() : plotter.ofRuns();
        if (plotter.study.hasRepeats() && (!plotter.source.isTimeSeries() || plotter.x.equals(Header.TIME))) {
            notices.accept("runs that differ only in their seed are drawn as their mean, with its 95% interval");
        }
        return figure;
    }

    private Figure ofIntervals() {
        List<Config> configs = study.configs();
        List<String> keys = apart(configs, by, List.of());
        checkCount(configs, keys);
        var intervals = new Intervals(
                source, configs, Stream.concat(Stream.of(x), ys.stream()).toList());
        return figure(
                x.equals(Header.TIME) ? Kind.LINES : Kind.POINTS,
                series(configs, keys, (group, y) -> intervals.points(group.get(0), y)),
                List.of());
    }

    private Figure ofRuns() {
        List<Config> configs = study.configs().stream()
                .filter(config -> !config.first().text(x).isEmpty())
                .filter(config -> ys.stream().anyMatch(y -> config.estimate(y).measured()))
                .toList();
        require(!configs.isEmpty(), nothingToDraw());
        if (configs.size() < study.configs().size()) {
            notices.accept(study.configs().size() - configs.size() + " of "
                    + study.configs().size()
                    + " configurations are left out, because " + x + " or " + String.join(" and ", ys)
                    + " is empty there");
        }
        if (!source.isSetting(x)) {
            return scatter(configs);
        }
        return Config.numbers(configs, x).length == 0 || x.equals(Header.SEED) ? bars(configs) : lines(configs);
    }

    private Figure lines(List<Config> configs) {
        // A line never runs from one policy or trace to another.
        List<String> start = by;
        for (String axis : study.variedByName(configs)) {
            if (Config.variety(configs, Study.with(start, axis)) > Config.variety(configs, start)) {
                start = Study.with(start, axis);
            }
        }
        List<String> keys = apart(configs, start, List.of(x));
        Config.split(configs, keys).stream()
                .flatMap(line -> study.varied(line).stream())
                .filter(axis -> !axis.equals(x))
                .distinct()
                .forEach(axis -> notices.accept(axis + " changes along a line, together with " + x));
        return figure(Kind.LINES, series(configs, keys, (group, y) -> points(group, x, y)), List.of());
    }

    private Figure bars(List<Config> configs) {
        require(!request.logX(), "--logx needs numbers, but " + x + " is drawn as categories");
        List<String> values = configs.stream()
                .map(config -> config.first().text(x))
                .distinct()
                .toList();
        List<Series> series = series(
                configs,
                apart(configs, by, List.of(x)),
                (group, y) -> group.stream()
                        .map(config -> new Point(values.indexOf(config.first().text(x)), config.estimate(y)))
                        .toList());
        List<String> categories = Config.split(configs, List.of(x)).stream()
                .map(group -> Names.value(group.get(0).first(), x))
                .toList();
        return figure(Kind.BARS, series, categories);
    }

    /** One result against another. Points are joined where one numeric setting is all that changes among them. */
    private Figure scatter(List<Config> configs) {
        List<String> names = study.variedByName(configs);
        boolean few = Config.variety(configs, names) * ys.size() <= Look.ALL.size();
        List<String> keys = by.isEmpty() && few ? names : by;
        List<String> along = Config.split(configs, keys).stream()
                .flatMap(group -> study.varied(group).stream())
                .distinct()
                .toList();
        boolean joined = along.size() == 1 && !names.contains(along.get(0));
        if (!along.isEmpty()) {
            notices.accept("the points of a series differ in " + String.join(" and ", along));
        }
        List<Series> series = series(configs, keys, (group, y) -> points(group, joined ? along.get(0) : x, y));
        return figure(joined ? Kind.LINES : Kind.POINTS, series, List.of());
    }

    private List<Point> points(List<Config> group, String order, String y) {
        return group.stream()
                .sorted(Comparator.comparingDouble(config -> config.mean(order)))
                .map(config -> new Point(config.mean(x), config.estimate(y)))
                .toList();
    }

    /** {@code start}, and whatever other settings keep configurations with the same {@code place} in separate series. */
    private List<String> apart(List<Config> configs, List<String> start, List<String> place) {
        var keys = new ArrayList<>(Study.complete(
                configs, Stream.concat(place.stream(), start.stream()).toList(), study.axes()));
        keys.subList(0, place.size()).clear();
        List<String> added = keys.subList(by.size(), keys.size());
        if (!added.isEmpty()) {
            notices.accept("the rows also differ in " + String.join(" and ", added)
                    + ", so each value has its own series; --where " + added.get(0) + "=VALUE keeps one");
        }
        return keys;
    }

    private void checkCount(List<Config> configs, List<String> keys) {
        int count = Config.variety(configs, keys) * ys.size();
        require(
                count <= Look.ALL.size(),
                "that is " + count + " series (by "
                        + String.join(", ", ys.size() > 1 ? Study.with(keys, "--y column") : keys) + "), and only "
                        + Look.ALL.size() + " can be told apart; keep fewer"
                        + (keys.isEmpty() ? "" : ", such as with --where " + keys.get(keys.size() - 1) + "=VALUE"));
    }

    private List<Series> series(
            List<Config> configs, List<String> keys, BiFunction<List<Config>, String, List<Point>> points) {
        checkCount(configs, keys);
        var all = new ArrayList<Series>();
        for (List<Config> group : Config.split(configs, keys)) {
            for (String y : ys) {
                String name = Names.of(group, keys);
                if (ys.size() > 1) {
                    name = (name.isEmpty() ? "" : name + ": ") + Names.title(y);
                }
                var series = new Series(name, Look.ALL.get(all.size()), drawable(points.apply(group, y), name));
                if (!series.measured().isEmpty()) {
                    all.add(series);
                } else if (!name.isEmpty()) {
                    notices.accept(name + " is left out, because it has no values");
                }
            }
        }
        require(!all.isEmpty(), nothingToDraw());
        return all;
    }

    /** Makes gaps of the points that a log axis has no place for. */
    private List<Point> drawable(List<Point> points, String name) {
        List<Point> kept = points.stream()
                .map(point -> (request.logX() && point.x() <= 0)
                                || (request.logY() && point.y().mean() <= 0)
                        ? new Point(point.x(), Estimate.of())
                        : point)
                .toList();
        long lost = IntStream.range(0, points.size())
                .filter(i -> points.get(i).y().measured() && !kept.get(i).y().measured())
                .count();
        if (lost > 0) {
            notices.accept((name.isEmpty() ? "" : name + ": ") + "a log axis cannot show 0, so " + lost + " of "
                    + points.size() + " points are left out");
        }
        return kept;
    }

    private Figure figure(Kind kind, List<Series> series, List<String> categories) {
        DoubleSummaryStatistics heights = Series.heights(series);
        double low = heights.getMin();
        if (kind == Kind.BARS) {
            // The shortest bar on a log axis must still have a length.
            low = request.logY() ? low / 1.2 : Math.min(0, low);
        }
        Scale up = Scale.over(title(ys), Unit.of(ys.get(0)), low, heights.getMax(), request.logY());
        return new Figure(kind, kind == Kind.BARS ? across(categories) : acrossNumbers(series), up, series);
    }

    /** A count in a time series is that of its own interval, which the title must say. */
    private String title(List<String> columns) {
        Unit unit = Unit.of(columns.get(0));
        boolean count = unit == Unit.BYTES || unit == Unit.PLAIN || columns.contains("stall_seconds");
        return Names.title(columns) + (count && source.isTimeSeries() ? " per interval" : "");
    }

    private Scale across(List<String> categories) {
        List<Scale.Tick> ticks = IntStream.range(0, categories.size())
                .mapToObj(i -> new Scale.Tick(i, categories.get(i)))
                .toList();
        return new Scale(Names.title(x), -0.5, categories.size() - 0.5, false, ticks);
    }

    private Scale acrossNumbers(List<Series> series) {
        double[] values = series.stream()
                .flatMap(one -> one.measured().stream())
                .mapToDouble(Point::x)
                .distinct()
                .sorted()
                .toArray();
        return source.isSetting(x)
                ? Scale.at(Names.title(x), Unit.of(x), values, request.logX())
                : Scale.over(title(List.of(x)), Unit.of(x), values[0], values[values.length - 1], request.logX());
    }

    private String nothingToDraw() {
        return "nothing to draw: no chosen row of " + request.csv() + " has values for both " + x + " and "
                + String.join(" or ", ys) + (request.logX() || request.logY() ? " that a log axis can show" : "")
                + ". An empty cell was not measured";
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new SettingException(otherwise);
        }
    }
}
