package flashbed.report.internal.plot;

import static flashbed.report.internal.plot.Request.require;

import flashbed.report.internal.chart.Figure;
import flashbed.report.internal.chart.Panel;
import flashbed.report.internal.chart.Series.Point;
import flashbed.report.internal.chart.Unit;
import flashbed.report.internal.data.Config;
import flashbed.report.internal.data.Row;
import flashbed.report.internal.plot.Sheets.Sheet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;

/**
 * A figure of latency.csv: the share of requests that took at most each latency. With {@code --logy} it is the share that
 * took longer, which shows the tail. The requests of repeats are pooled.
 */
record LatencyPlot(Plotter plotter) {
    static final String OP = "op";

    private static final String COUNT = "count";
    /** A step smaller than this share is drawn with the next. */
    private static final double FINEST_STEP = 0.002;

    Figure figure() {
        Request request = plotter.request;
        require(
                request.list(Option.X).stream().allMatch(Source.LATENCY::equals)
                        && request.list(Option.Y).stream().allMatch(COUNT::equals),
                "a latency.csv is drawn as a CDF; leave out --x and --y");
        boolean both = request.list(Option.BY).contains(OP) || plotter.source.hasConditionOn(OP);
        var byOp = new LinkedHashMap<String, Samples>();
        List<Config> all = plotter.study.configs();
        for (String op : both ? List.of("get", "set") : List.of("get")) {
            Samples samples = plotter.source.samples(
                    all, List.of(Source.LATENCY, COUNT), row -> row.text(OP).equals(op));
            if (all.stream().anyMatch(config -> samples.has(config.first()))) {
                byOp.put(op + "s", samples);
            }
        }
        List<Config> configs = all.stream()
                .filter(config -> byOp.values().stream().anyMatch(samples -> samples.has(config.first())))
                .toList();
        require(!configs.isEmpty(), plotter.nothingToDraw(both ? "that op" : "gets (--where op=set draws sets)"));

        double[] least = byOp.values().stream()
                .flatMapToDouble(
                        samples -> configs.stream().mapToDouble(config -> shortest(histogram(samples, config, 0))))
                .filter(micros -> micros > 0)
                .sorted()
                .toArray();
        double longest = byOp.values().stream()
                .flatMapToDouble(samples -> configs.stream()
                        .flatMapToDouble(
                                config -> Arrays.stream(samples.of(config.first(), Source.LATENCY, Source.LATENCY))))
                .max()
                .orElse(0);
        boolean log = request.has(Option.LOGX) || (least.length > 0 && longest > 20 * least[0] && !startsAtZero());
        Axis across = Axis.across(request.with(Option.LOGX, log), "Latency", Unit.MICROSECONDS);
        // Requests that took next to no time have no place on a log axis, so each curve starts at their share.
        double start = !log
                ? 0
                : Math.min(least.length == 0 ? 1 : least[0] / 1.5, across.low() > 0 ? across.low() : Double.MAX_VALUE);

        var sheets = new Sheets(plotter, plotter.study, configs);
        List<Sheet> drawn = sheets.of(
                sheets.apart(plotter.by.isEmpty() ? sheets.byName(plotter.facets) : plotter.by, plotter.facets),
                List.copyOf(byOp.keySet()),
                (group, op) -> points(histogram(Objects.requireNonNull(byOp.get(op)), group.get(0), start), start));
        require(!drawn.isEmpty(), plotter.nothingToDraw("a latency"));
        boolean tail = request.has(Option.LOGY);
        String what = byOp.size() > 1 ? "requests" : byOp.keySet().iterator().next();
        Axis up = Axis.up(request, "Share of " + what + (tail ? " that took longer" : " (CDF)"), Unit.RATIO);
        return sheets.figure(
                drawn,
                Panel.Kind.LINES,
                List.of(),
                values -> across.scale(values[0], values[values.length - 1], log),
                up);
    }

    private boolean startsAtZero() {
        return Axis.across(plotter.request, "", Unit.MICROSECONDS).low() <= 0;
    }

    /** The latency under which lie too few of the requests that took any time to see; 0 if none did. */
    private static double shortest(NavigableMap<Double, Double> counts) {
        double unseen = FINEST_STEP * total(counts.tailMap(0.0, false));
        for (Map.Entry<Double, Double> step : counts.tailMap(0.0, false).entrySet()) {
            unseen -= step.getValue();
            if (unseen < 0) {
                return step.getKey();
            }
        }
        return 0;
    }

    private static double total(Map<Double, Double> counts) {
        return counts.values().stream().mapToDouble(Double::doubleValue).sum();
    }

    /** Counts by latency, with the shorter ones at {@code start}. */
    private static NavigableMap<Double, Double> histogram(Samples samples, Config config, double start) {
        var counts = new TreeMap<Double, Double>();
        for (Row run : config.runs()) {
            double[] micros = samples.of(run, Source.LATENCY, Source.LATENCY);
            double[] own = samples.of(run, COUNT, Source.LATENCY);
            for (int i = 0; i < micros.length; i++) {
                counts.merge(Math.max(start, micros[i]), own[i] > 0 ? own[i] : 0, Double::sum);
            }
        }
        return counts;
    }

    private List<Point> points(NavigableMap<Double, Double> counts, double start) {
        boolean tail = plotter.request.has(Option.LOGY);
        double total = total(counts);
        double sofar = counts.getOrDefault(start, 0.0);
        double drawn = tail ? 1 - sofar / total : sofar / total;
        var points = new ArrayList<>(List.of(new Point(start, drawn)));
        for (Map.Entry<Double, Double> step : counts.tailMap(start, false).entrySet()) {
            sofar += step.getValue();
            double share = tail ? (total - sofar) / total : sofar / total;
            // Steps are finer toward 1, so that the tail keeps its shape under --ylim.
            if (share != drawn && Math.abs(share - drawn) >= Math.min(FINEST_STEP, 0.05 * (total - sofar) / total)) {
                points.add(new Point(step.getKey(), drawn));
                if (share > 0) {
                    points.add(new Point(step.getKey(), share));
                }
                drawn = share;
            }
        }
        return points;
    }
}
