package flashbed.report.internal.chart;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** An axis: its title with the unit, its range, and evenly spaced, round ticks in that unit. */
public record Scale(String title, double min, double max, boolean log, List<Tick> ticks) {
    private static final int MOST_TICKS = 7;

    public record Tick(double value, String label) {}

    /** Where a value falls, from 0 to 1. */
    public double place(double value) {
        return log ? Math.log(Math.max(value, min) / min) / Math.log(max / min) : (value - min) / (max - min);
    }

    /** The same axis without what lies past {@code end}. */
    public Scale endingAt(double end) {
        return end <= min
                ? this
                : new Scale(
                        title,
                        min,
                        end,
                        log,
                        ticks.stream()
                                .filter(tick -> tick.value() <= end * 1.001)
                                .toList());
    }

    /** An axis that covers {@code low} to {@code high} and ends on ticks. */
    public static Scale over(String title, Unit unit, double low, double high, boolean log) {
        return log ? logarithmic(title, unit, low, high) : linear(title, unit, low, high);
    }

    /** An axis for a swept setting, with a tick at each of its sorted {@code values} if they are evenly spaced. */
    public static Scale at(String title, Unit unit, double[] values, boolean log) {
        double low = values[0];
        double high = values[values.length - 1];
        List<Tick> ticks = Arrays.stream(values).mapToObj(v -> tick(unit, v)).toList();
        var exact = new Scale(titled(title, unit), low, high, log, ticks);
        boolean even = values.length > 1 && values.length <= MOST_TICKS;
        for (int i = 1; i < values.length; i++) {
            even &= Math.abs(exact.place(values[i]) - i / (values.length - 1.0)) < 0.005;
        }
        return even ? exact : over(title, unit, low, high, log);
    }

    private static Scale linear(String title, Unit unit, double low, double high) {
        Unit.Multiple multiple = unit.multipleFor(Math.max(Math.abs(low), Math.abs(high)));
        double from = low / multiple.factor();
        double to = high / multiple.factor();
        if (to - from <= 1e-6 * Math.abs(to)) {
            from = Math.min(0, from);
            to = high == 0 ? 1 : Math.max(0, to);
        }
        String symbol = multiple.symbol();
        double factor = multiple.factor();
        if (!unit.hasMultiples() && to >= 1e6) {
            symbol = (symbol + (symbol.isEmpty() ? "" : ", ") + "millions").strip();
            factor = 1e6;
            from /= factor;
            to /= factor;
        }
        BigDecimal step = step((to - from) / (MOST_TICKS - 1));
        long first = (long) Math.floor(from / step.doubleValue() + 1e-9);
        long last = (long) Math.ceil(to / step.doubleValue() - 1e-9);
        var ticks = new ArrayList<Tick>();
        for (long i = first; i <= last; i++) {
            double value = step.multiply(BigDecimal.valueOf(i)).doubleValue();
            ticks.add(new Tick(value * factor, Unit.fixed(value, step.scale())));
        }
        return between(withUnit(title, symbol), false, ticks);
    }

    /** The smallest of 1, 2 and 5 times a power of ten that is at least {@code least}. */
    private static BigDecimal step(double least) {
        int exponent = (int) Math.floor(Math.log10(least));
        for (int digit : new int[] {1, 2, 5}) {
            BigDecimal step = BigDecimal.valueOf(digit, -exponent);
            if (step.doubleValue() >= least * (1 - 1e-9)) {
                return step;
            }
        }
        return BigDecimal.valueOf(1, -exponent - 1);
    }

    /** Ticks at powers of ten or, for sizes and over a narrow range, at doublings. */
    private static Scale logarithmic(String title, Unit unit, double low, double high) {
        double base = unit == Unit.BYTES || high / low < 40 ? 2 : 10;
        double anchor = unit == Unit.BYTES ? 1 : Math.pow(10, Math.floor(Math.log10(low) + 1e-9));
        if (unit != Unit.BYTES && base == 2 && low >= 5 * anchor) {
            anchor *= 5;
        }
        int first = (int) Math.floor(Math.log(low / anchor) / Math.log(base) + 1e-9);
        int last = Math.max(first + 1, (int) Math.ceil(Math.log(high / anchor) / Math.log(base) - 1e-9));
        int stride = (last - first + MOST_TICKS - 2) / (MOST_TICKS - 1);
        var ticks = new ArrayList<Tick>();
        for (int exponent = first; exponent < last + stride; exponent += stride) {
            ticks.add(tick(unit, anchor * Math.pow(base, exponent)));
        }
        return between(titled(title, unit), true, ticks);
    }

    private static Scale between(String title, boolean log, List<Tick> ticks) {
        return new Scale(
                title, ticks.get(0).value(), ticks.get(ticks.size() - 1).value(), log, ticks);
    }

    private static Tick tick(Unit unit, double value) {
        return new Tick(value, unit.hasMultiples() ? unit.withSymbol(value, 3) : Unit.rounded(value, 6));
    }

    /** The title over ticks made by {@link #tick}, which carry the unit themselves where it has multiples. */
    private static String titled(String title, Unit unit) {
        return unit.hasMultiples() ? title : withUnit(title, unit.multipleFor(0).symbol());
    }

    private static String withUnit(String title, String symbol) {
        boolean said = symbol.isEmpty() || (symbol.equals("blocks") && title.endsWith("locks"));
        return said ? title : title + " (" + symbol + ")";
    }
}
