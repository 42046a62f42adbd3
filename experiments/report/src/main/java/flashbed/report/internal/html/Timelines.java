package flashbed.report.internal.html;

import flashbed.report.internal.chart.Figure;
import flashbed.report.internal.chart.Guide;
import flashbed.report.internal.chart.Look;
import flashbed.report.internal.chart.Names;
import flashbed.report.internal.chart.Naming;
import flashbed.report.internal.chart.Panel;
import flashbed.report.internal.chart.Scale;
import flashbed.report.internal.chart.Series;
import flashbed.report.internal.chart.Series.Point;
import flashbed.report.internal.chart.Unit;
import flashbed.report.internal.data.Config;
import flashbed.report.internal.data.Header;
import flashbed.report.internal.data.Study;
import flashbed.report.internal.plot.Option;
import flashbed.report.internal.plot.Request;
import flashbed.report.internal.plot.Samples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The charts of timeseries.csv, which is read once for all of them. */
final class Timelines {
    private static final String FILE = "timeseries.csv";
    private static final String P99 = "get_p99_us";
    private static final String QUICK = "quick_gc_runs";
    private static final List<String> GAUGES = List.of("free_blocks", "ops_blocks", "low_watermark", "high_watermark");
    private static final List<Look> LOOKS = List.of(new Look(0), new Look(3), new Look(2), new Look(1));
    private static final int MOST_RUNS = 256;
    private static final int MOST_POOLS = 48;

    private final Study study;
    private final Charts charts;
    /** Those that are drawn: whole panels, while their runs are few enough to hold. */
    private final List<Config> configs = new ArrayList<>();

    private final Charts.Plan plan;
    private final Optional<Samples> samples;
    private final int runsLeftOut;

    Timelines(Study study, Charts charts) {
        this.study = study;
        this.charts = charts;
        List<Config> all =
                study.configs().stream().filter(config -> !config.isBound()).toList();
        this.plan = charts.plan(all, List.of());
        var runs = new HashSet<String>();
        for (List<Config> panel : Config.split(all, plan.facets())) {
            List<String> ids = panel.stream()
                    .flatMap(config -> config.runs().stream())
                    .map(run -> run.text(Header.RUN))
                    .toList();
            if (!runs.isEmpty() && runs.size() + ids.size() > MOST_RUNS) {
                break;
            }
            runs.addAll(ids);
            configs.addAll(panel);
        }
        this.runsLeftOut = all.stream().mapToInt(config -> config.runs().size()).sum() - runs.size();
        List<String> columns = Stream.concat(Stream.of("hit_ratio", P99, QUICK), GAUGES.stream())
                .toList();
        this.samples = charts.has(FILE) && !all.isEmpty()
                ? Optional.of(charts.files().keep(charts.request(FILE).csv(), runs, columns))
                : Optional.empty();
    }

    /** Whether some run has a line of that column, and not just a point. */
    private boolean has(String column) {
        return samples.isPresent()
                && configs.stream()
                        .anyMatch(config ->
                                values(config, column).filter(Double::isFinite).count() > 1);
    }

    private DoubleStream values(Config config, String column) {
        return Arrays.stream(samples.orElseThrow().of(config.first(), column, Header.TIME));
    }

    private Request request(String y) {
        return charts.planned(charts.request(FILE), configs, plan)
                .with(Option.X, Header.TIME)
                .with(Option.Y, y);
    }

    String hitRatio() {
        if (!charts.has(FILE)) {
            return Html.aside("The folder has no timeseries.csv.");
        }
        return has("hit_ratio")
                ? Html.aside(
                                "First over each span of time, then over all the gets so far, which ends at the run's result."
                                        + (runsLeftOut > 0
                                                ? " The last " + runsLeftOut
                                                        + " runs are not drawn over time; flashbed plot draws any."
                                                : ""))
                        + Charts.gallery(charts.draw(request("hit_ratio"))
                                + charts.draw(request("hit_ratio").with(Option.CUMULATIVE, true)))
                : "";
    }

    String p99() {
        return has(P99)
                ? charts.draw(request(P99)
                        .with(
                                Option.LOGY,
                                Charts.isWide(configs.stream()
                                                .flatMapToDouble(config -> values(config, P99))
                                                .filter(micros -> micros > 0))
                                        && configs.stream()
                                                .flatMapToDouble(config -> values(config, P99))
                                                .anyMatch(micros -> micros > 5000)))
                : "";
    }

    /** Free blocks, pool and watermarks, with QuickGC marked: a panel for each configuration's first run. */
    String pools() {
        if (!has(GAUGES.get(0))) {
            return "";
        }
        List<Config> onFlash = configs.stream()
                .filter(config -> values(config, GAUGES.get(0)).anyMatch(Double::isFinite))
                .toList();
        var naming = new Naming(
                study.configs(),
                Stream.concat(study.designAxes().stream(), study.arenaAxes().stream())
                        .toList());
        List<Panel> panels = onFlash.stream()
                .limit(MOST_POOLS)
                .map(config -> pool(config, naming.of(config)))
                .toList();
        return Html.aside("Values at the end of each interval" + (study.hasRepeats() ? ", for the first seed" : "")
                        + ". While the empty device first fills, free blocks are cut off at the top of the chart."
                        + (onFlash.size() > MOST_POOLS
                                ? " Only the first " + MOST_POOLS + " are drawn; flashbed plot draws any other."
                                : ""))
                + Charts.gallery(Charts.figure(new Figure(panels), ""));
    }

    private Panel pool(Config config, String title) {
        double[] times = values(config, Header.TIME).toArray();
        List<double[]> gauges =
                GAUGES.stream().map(gauge -> values(config, gauge).toArray()).toList();
        double[] free = gauges.get(0);
        int filled = IntStream.range(0, times.length)
                .filter(i -> free[i] <= gauges.get(3)[i])
                .findFirst()
                .orElse(0);
        double most = 0;
        var series = new ArrayList<Series>();
        for (int gauge = 0; gauge < GAUGES.size(); gauge++) {
            double[] blocks = gauges.get(gauge);
            most = Arrays.stream(blocks)
                    .skip(gauge == 0 ? filled : 0)
                    .filter(Double::isFinite)
                    .reduce(most, Math::max);
            List<Point> points = IntStream.range(0, times.length)
                    .mapToObj(i -> new Point(times[i], blocks[i]))
                    .toList();
            series.add(new Series(Names.title(GAUGES.get(gauge)), LOOKS.get(gauge), points).thinned(120));
        }
        series.removeIf(one -> one.measured().isEmpty());
        var guides = new ArrayList<Guide>();
        double warmup = samples.orElseThrow().warmupSeconds(config.first());
        if (warmup > 0) {
            guides.add(new Guide.Shade(warmup, "warm-up"));
        }
        double[] quick = values(config, QUICK).toArray();
        List<Double> events = IntStream.range(0, times.length)
                .filter(i -> quick[i] > 0)
                .mapToObj(i -> times[i])
                .toList();
        if (!events.isEmpty()) {
            guides.add(new Guide.Events(events, "QuickGC ran"));
        }
        return new Panel(
                title,
                Panel.Kind.LINES,
                Scale.exactly(Names.title(Header.TIME), Unit.SECONDS, 0, times[times.length - 1], false),
                Scale.over("Blocks", Unit.PLAIN, 0, Math.max(5, 1.05 * most), false),
                series,
                guides);
    }
}
