package flashbed.report.internal.plot;

import static flashbed.report.internal.plot.Request.require;

import flashbed.report.internal.chart.Figure;
import flashbed.report.internal.chart.Guide;
import flashbed.report.internal.chart.Names;
import flashbed.report.internal.chart.Panel;
import flashbed.report.internal.chart.Series.Point;
import flashbed.report.internal.chart.Unit;
import flashbed.report.internal.data.Config;
import flashbed.report.internal.data.Estimate;
import flashbed.report.internal.data.Header;
import flashbed.report.internal.data.Row;
import flashbed.report.internal.data.Study;
import flashbed.report.internal.plot.Sheets.Sheet;
import flashbed.settings.internal.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A figure of timeseries.csv: lines over time, or a point for each interval. */
final class TimePlot {
    /** A ratio with more intervals than this is smoothed unasked, to at most {@link #SPANS} points. */
    private static final int MOST_INTERVALS = 100;

    private static final int SPANS = 75;
    /** Where the user chose no span, a ratio of fewer than this share of the run's gets is too noisy to draw. */
    private static final double LEAST_SHARE = 0.001;

    private static final double[] ROUND_SECONDS = {30, 60, 120, 300, 600, 1200, 1800, 3600, 7200, 14_400, 21_600, 43_200
    };

    private final Plotter plotter;
    private final Request request;
    private final String x;
    private final List<String> ys;
    private final boolean overTime;
    private final boolean cumulative;
    private final Optional<Baselines> baselines;
    private final Samples samples;
    private final List<Config> configs;

    TimePlot(Plotter plotter) {
        this.plotter = plotter;
        this.request = plotter.request;
        this.x = plotter.x();
        this.ys = plotter.ys();
        this.overTime = x.equals(Header.TIME);
        this.cumulative = request.has(Option.CUMULATIVE);
        if (!overTime) {
            plotter.refuse("needs --x time_seconds", Option.SMOOTH, Option.CUMULATIVE, Option.RELATIVE_TO);
        }
        this.baselines = plotter.baselines();
        List<Config> read = Stream.concat(
                        plotter.study.configs().stream(), baselines.stream().flatMap(all -> all.all().stream()))
                .toList();
        this.samples = plotter.source.samples(read, Course.withInputs(Study.with(ys, x)), row -> true);
        this.configs = plotter.study.configs().stream()
                .filter(config -> samples.has(config.first()))
                .toList();
    }

    Figure figure() {
        String nothing = plotter.nothingToDraw("both " + x + " and " + String.join(" or ", ys));
        require(!configs.isEmpty(), nothing);
        var sheets = new Sheets(plotter, plotter.study, configs);
        List<String> keys =
                sheets.apart(plotter.by.isEmpty() ? sheets.byName(plotter.facets) : plotter.by, plotter.facets);
        var spans = new HashMap<Config, Double>();
        for (List<Config> panel : Config.split(configs, plotter.facets)) {
            double span = span(panel);
            panel.forEach(config -> spans.put(config, span));
        }
        checkJoinable(spans.values().stream().anyMatch(span -> span > 0));
        List<Sheet> all =
                sheets.of(keys, ys, (group, y) -> relative(group.get(0), y, spans.getOrDefault(group.get(0), 0.0)));
        require(!all.isEmpty(), nothing);
        List<String> lengths = spans.values().stream()
                .filter(span -> span > 0)
                .sorted()
                .distinct()
                .map(TimePlot::duration)
                .toList();
        if (!request.has(Option.SMOOTH) && !lengths.isEmpty()) {
            plotter.notices.accept(
                    "each point covers " + lengths.get(0)
                            + (lengths.size() > 1 ? " to " + lengths.get(lengths.size() - 1) : "")
                            + ", or longer where the trace is quiet; --smooth sets that time, and --smooth off draws every interval");
        }
        if (overTime) {
            plotter.noteRepeats();
            all.forEach(this::addGuides);
        }
        Axis across = Axis.across(request, overTime ? Names.title(x) : title(List.of(x), List.of()), Unit.of(x));
        Axis up = baselines
                .map(base -> Axis.up(
                        request, title(ys, lengths) + " relative to " + plotter.renames.of(base.name()), Unit.RELATIVE))
                .orElseGet(() -> Axis.up(request, title(ys, lengths), Unit.of(ys.get(0))));
        return sheets.figure(
                all,
                overTime ? Panel.Kind.LINES : Panel.Kind.POINTS,
                plotter.study.workloadAxes(),
                values -> {
                    double last = values[values.length - 1];
                    boolean fromStart = overTime && !across.log() && !plotter.source.hasConditionOn(x);
                    return across.scale(fromStart ? 0 : values[0], last, overTime);
                },
                up);
    }

    private void checkJoinable(boolean smoothed) {
        for (String y : smoothed || cumulative ? ys : List.<String>of()) {
            var course = new Course(y);
            course.inputs()
                    .forEach(input -> require(
                            samples.has(input),
                            "joining intervals of " + y + " needs the column " + input + ", which " + request.csv()
                                    + " lacks"));
            require(
                    !cumulative
                            || course.kind() == Course.Kind.COUNT
                            || !course.inputs().isEmpty(),
                    "--cumulative needs a count or a ratio of counts, and " + y + " is neither; try --smooth");
        }
    }

    /** How many seconds each point of a panel covers; 0 for one interval. */
    private double span(List<Config> panel) {
        if (request.has(Option.SMOOTH)) {
            String text = request.text(Option.SMOOTH);
            double seconds = text.equals("off") ? 0 : Unit.SECONDS.parse(text);
            require(
                    seconds >= 0 && seconds < 1e10,
                    "--smooth " + text + ": expected a time such as 30s or 10m, or off");
            return seconds;
        }
        boolean noisy = ys.stream()
                .map(Course::new)
                .allMatch(course -> course.isNoisy() && course.inputs().stream().allMatch(samples::has));
        Axis across = Axis.across(request, "", Unit.of(x));
        double seconds = 0;
        for (Config config : overTime && noisy && !cumulative ? panel : List.<Config>of()) {
            double[] times = Arrays.stream(samples.of(config.first(), x, x))
                    .filter(across::admits)
                    .toArray();
            if (times.length > MOST_INTERVALS) {
                seconds = Math.max(seconds, times[times.length - 1] - times[0]);
            }
        }
        return seconds == 0 ? 0 : round(seconds / SPANS);
    }

    /** The next round time. */
    private static double round(double least) {
        double power = Math.pow(10, Math.floor(Math.log10(least)));
        return DoubleStream.concat(
                        DoubleStream.of(power, 2 * power, 5 * power, 10 * power).filter(seconds -> seconds <= 20),
                        Arrays.stream(ROUND_SECONDS))
                .filter(seconds -> seconds >= least)
                .findFirst()
                .orElse(86_400 * Math.ceil(least / 86_400));
    }

    private static String duration(double seconds) {
        if (seconds % 60 != 0) {
            return Values.plain(seconds) + " s";
        }
        return seconds % 3600 == 0 ? Values.plain(seconds / 3600) + " h" : Values.plain(seconds / 60) + " min";
    }

    /** Divided by the baseline, at the times that both have. */
    private List<Point> relative(Config config, String y, double span) {
        List<Point> own = points(config, y, span);
        if (baselines.isEmpty()) {
            return own;
        }
        var divisors = new HashMap<Double, Double>();
        baselines
                .get()
                .of(config)
                .ifPresent(base -> points(base, y, span)
                        .forEach(point -> divisors.put(point.x(), point.y().mean())));
        return own.stream()
                .map(point -> {
                    double divisor = divisors.getOrDefault(point.x(), 0.0);
                    return divisor > 0
                            ? new Point(
                                    point.x(),
                                    new Estimate(
                                            point.y().mean() / divisor,
                                            point.y().margin() / divisor))
                            : new Point(point.x(), Double.NaN);
                })
                .toList();
    }

    /** Over time, repeats are averaged at the times that all of them have. Over anything else, each row is a point. */
    private List<Point> points(Config config, String y, double span) {
        var points = new ArrayList<Point>();
        for (Row run : config.runs()) {
            if (overTime) {
                var course = new Course(y);
                double least = request.has(Option.SMOOTH) || !course.isNoisy() ? 0 : LEAST_SHARE;
                points.addAll(course.points(samples, run, new Course.Spans(span, least, cumulative)));
            } else {
                double[] xs = samples.of(run, x, x);
                double[] heights = samples.of(run, y, x);
                IntStream.range(0, xs.length).forEach(i -> points.add(new Point(xs[i], heights[i])));
            }
        }
        if (config.runs().size() == 1 || !overTime) {
            return points;
        }
        return Config.group(points, Point::x).values().stream()
                .filter(repeats -> repeats.size() == config.runs().size())
                .map(repeats -> new Point(
                        repeats.get(0).x(),
                        Estimate.of(repeats.stream()
                                .mapToDouble(point -> point.y().mean())
                                .toArray())))
                .toList();
    }

    /** Shades the time in which every run of the panel was still warming up. */
    private void addGuides(Sheet sheet) {
        double end = sheet.configs().stream()
                .mapToDouble(config -> samples.warmupSeconds(config.first()))
                .min()
                .orElse(0);
        if (end > 0
                && sheet.series().stream()
                        .anyMatch(series -> series.points().get(0).x() < end)) {
            sheet.guides().add(new Guide.Shade(end, "warm-up"));
        }
        baselines.ifPresent(any -> sheet.guides().add(new Guide.Level(1, "")));
    }

    /** Says what a point covers wherever its value depends on that. */
    private String title(List<String> columns, List<String> lengths) {
        String title = Names.title(columns);
        String span = lengths.size() == 1 && request.has(Option.SMOOTH) ? lengths.get(0) : "span";
        if (cumulative) {
            return title + " so far";
        }
        return switch (new Course(columns.get(0)).kind()) {
            case COUNT -> title + " per " + (lengths.isEmpty() ? "interval" : span);
            case PERCENTILE -> lengths.isEmpty() ? title : title + ", highest in each " + span;
            case QUOTIENT, GAUGE -> title;
        };
    }
}
