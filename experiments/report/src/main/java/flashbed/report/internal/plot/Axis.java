package flashbed.report.internal.plot;

import flashbed.report.internal.chart.Scale;
import flashbed.report.internal.chart.Unit;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What an axis shows and how the user wants it, before it has a range.
 *
 * @param label the user's title, which stands as it is
 * @param low the user's limit, or NaN; so is {@code high}
 */
record Axis(String title, Unit unit, boolean log, Optional<String> label, double low, double high) {
    static Axis across(Request request, String title, Unit unit) {
        return of(request, title, unit, Option.LOGX, Option.XLABEL, Option.XLIM);
    }

    static Axis up(Request request, String title, Unit unit) {
        return of(request, title, unit, Option.LOGY, Option.YLABEL, Option.YLIM);
    }

    private static Axis of(Request request, String title, Unit unit, Option log, Option label, Option limits) {
        String text = request.has(limits) ? request.text(limits) : "..";
        String[] ends = text.split("\\.\\.|[,:]", -1);
        double[] values = Stream.of(ends).mapToDouble(unit::parse).toArray();
        boolean sound = ends.length == 2 && (ends[0].isBlank() || ends[1].isBlank() || values[0] < values[1]);
        for (int i = 0; i < ends.length; i++) {
            sound &= ends[i].isBlank() || (Math.abs(values[i]) < 1e30 && (values[i] > 0 || !request.has(log)));
        }
        Request.require(
                sound,
                limits.flag() + " " + text
                        + ": expected LOW..HIGH with the lower first, such as 0.2..0.8, 1ms..1s or ..1GiB"
                        + (request.has(log) ? ", and over 0 on a log axis" : ""));
        return new Axis(
                title,
                unit,
                request.has(log),
                Optional.of(request.text(label)).filter(given -> request.has(label)),
                values[0],
                values[1]);
    }

    boolean isLimited() {
        return !Double.isNaN(low) || !Double.isNaN(high);
    }

    boolean admits(double value) {
        return (Double.isNaN(low) || value >= low) && (Double.isNaN(high) || value <= high);
    }

    /** For data from {@code min} to {@code max}. With {@code exact} it ends there, and not on ticks. */
    Scale scale(double min, double max, boolean exact) {
        Scale scale = exact ? Scale.exactly(title, unit, min, max, log) : Scale.over(title, unit, min, max, log);
        if (isLimited()) {
            double from = Double.isNaN(low) ? scale.min() : low;
            double to = Double.isNaN(high) ? scale.max() : high;
            Request.require(from < to, "the limits of the axis \"" + title + "\" leave out all the data; widen them");
            scale = Scale.exactly(title, unit, from, to, log);
        }
        return labelled(scale);
    }

    Scale labelled(Scale scale) {
        return label.map(scale::titled).orElse(scale);
    }
}
