package flashbed.report.internal.plot;

import flashbed.report.internal.chart.Series.Point;
import flashbed.report.internal.chart.Unit;
import flashbed.report.internal.data.Header;
import flashbed.report.internal.data.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How the intervals of one column join into a longer span. A ratio is worked out again from its counts, since a mean of
 * ratios would let an interval with one get weigh as much as one with a million.
 */
record Course(String column) {
    static final String WARMUP = "warmup";

    private static final String SECONDS = "interval_seconds";

    /** For each ratio, its dividend and then the terms of its divisor. */
    private static final Map<String, List<String>> QUOTIENTS = Map.of(
            "hit_ratio", List.of("hits", "gets"),
            "miss_ratio", List.of("misses", "gets"),
            "app_wa", List.of("host_write_bytes", "admitted_bytes"),
            "device_wa", List.of("nand_write_bytes", "host_write_bytes"),
            "total_wa", List.of("nand_write_bytes", "admitted_bytes"),
            "bloom_false_positive_ratio", List.of("bloom_false_positives", "bloom_false_positives", "bloom_negatives"));

    /**
     * How intervals are joined.
     *
     * @param seconds how long a point's span is; 0 for one interval
     * @param leastShare a span goes on until it has this share of the run's gets, or of whatever else a ratio divides by
     * @param cumulative whether a point covers all since the warm-up instead
     */
    record Spans(double seconds, double leastShare, boolean cumulative) {}

    enum Kind {
        QUOTIENT,
        /** Joined as a weighted mean. */
        GAUGE,
        /** Percentiles cannot be joined, so a span shows its highest. */
        PERCENTILE,
        COUNT
    }

    /** The columns, and all that it takes to join their intervals. */
    static List<String> withInputs(List<String> columns) {
        return Stream.of(
                        Stream.of(Header.TIME, WARMUP, SECONDS, "gets"),
                        columns.stream(),
                        columns.stream().flatMap(name -> new Course(name).inputs().stream()))
                .flatMap(names -> names)
                .toList();
    }

    Kind kind() {
        return switch (Unit.of(column)) {
            case RATIO, AMPLIFICATION -> QUOTIENTS.containsKey(column) ? Kind.QUOTIENT : Kind.GAUGE;
            case MICROSECONDS -> Kind.PERCENTILE;
            case BYTES, PLAIN -> column.matches("warmup|objects|dram_bytes|.*_pages") ? Kind.GAUGE : Kind.COUNT;
            case SECONDS -> Kind.COUNT;
            default -> Kind.GAUGE;
        };
    }

    List<String> inputs() {
        return QUOTIENTS.getOrDefault(column, column.equals("byte_hit_ratio") ? List.of("get_bytes") : List.of());
    }

    /** Whether single intervals of it jump about, and are empty where they have no gets or writes. */
    boolean isNoisy() {
        return !inputs().isEmpty() || kind() == Kind.PERCENTILE;
    }

    List<Point> points(Samples samples, Row run, Spans spans) {
        double[] times = samples.of(run, Header.TIME, Header.TIME);
        double[] values = samples.of(run, column, Header.TIME);
        if (spans.seconds() == 0 && !spans.cumulative()) {
            return IntStream.range(0, times.length)
                    .mapToObj(i -> new Point(times[i], values[i]))
                    .toList();
        }
        Kind kind = kind();
        double[] warmup = samples.of(run, WARMUP, Header.TIME);
        double[] terms = kind == Kind.QUOTIENT ? samples.of(run, inputs().get(0), Header.TIME) : values;
        double[] weights = weights(samples, run, times);
        double least = spans.leastShare()
                * Arrays.stream(weights).filter(Double::isFinite).sum();
        var points = new ArrayList<Point>();
        double sum = Double.NaN;
        double weight = 0;
        // The end of the first span that had too little, from which on the next point's value is drawn.
        double heldFrom = Double.NaN;
        for (int i = 0; i < times.length; i++) {
            if (spans.cumulative() && warmup[i] > 0) {
                continue;
            }
            double term = kind == Kind.GAUGE ? weights[i] * terms[i] : terms[i];
            if (!Double.isNaN(term)) {
                sum = Double.isNaN(sum) ? term : kind == Kind.PERCENTILE ? Math.max(sum, term) : sum + term;
                weight += weights[i];
            }
            if (!endsSpan(times, i, spans.seconds())) {
                continue;
            }
            if (weight < least) {
                heldFrom = Double.isNaN(heldFrom) && !spans.cumulative() ? times[i] : heldFrom;
                continue;
            }
            double value = switch (kind) {
                case QUOTIENT, GAUGE -> weight > 0 ? sum / weight : Double.NaN;
                case PERCENTILE -> sum;
                case COUNT -> spans.cumulative() ? sum : weight > 0 ? sum / weight * spans.seconds() : Double.NaN;
            };
            if (!Double.isNaN(heldFrom) && !points.isEmpty()) {
                points.add(new Point(heldFrom, value));
            }
            points.add(new Point(times[i], value));
            heldFrom = Double.NaN;
            if (!spans.cumulative()) {
                sum = Double.NaN;
                weight = 0;
            }
        }
        if (!Double.isNaN(heldFrom) && !points.isEmpty()) {
            // What is left is too little for a value of its own, so the last one stands.
            points.add(new Point(
                    times[times.length - 1], points.get(points.size() - 1).y()));
        }
        return points;
    }

    /** What each interval counts for: a ratio's divisor, a percentile's gets, or else its length. */
    private double[] weights(Samples samples, Row run, double[] times) {
        List<String> columns = switch (kind()) {
            case QUOTIENT -> inputs().subList(1, inputs().size());
            case PERCENTILE -> samples.has("gets") ? List.of("gets") : List.of();
            default -> inputs();
        };
        double[] weights = new double[times.length];
        if (columns.isEmpty()) {
            double[] seconds = samples.of(run, SECONDS, Header.TIME);
            Arrays.setAll(weights, i -> Double.isNaN(seconds[i]) ? times[i] - (i == 0 ? 0 : times[i - 1]) : seconds[i]);
        }
        for (String name : columns) {
            double[] terms = samples.of(run, name, Header.TIME);
            Arrays.setAll(weights, i -> weights[i] + terms[i]);
        }
        return weights;
    }

    /** A last span that would be under half as long joins the one before it. */
    private static boolean endsSpan(double[] times, int index, double span) {
        return span == 0
                || index == times.length - 1
                || (Math.ceil(times[index] / span - 1e-9) != Math.ceil(times[index + 1] / span - 1e-9)
                        && times[times.length - 1] - times[index] >= span / 2);
    }
}
