package flashbed.report.internal.chart;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** An axis: its title with the unit, its range, and round ticks in that unit. */
public record Scale(String title, double min, double max, boolean log, List<Tick> ticks) {
    private static final int MOST_TICKS = 7;
    private static final double[][] LOG_DIGITS = {
        {1, 1.2, 1.5, 2, 3, 4, 5, 6, 7, 8, 9}, {1, 1.5, 2, 3, 5, 7}, {1, 2, 5}, {1, 3}, {1}
    };

    public record Tick(double value, String label) {}

    /** Where a value falls: from 0 to 1 if the axis covers it. */
    public double place(double value) {
        return log
                ? Math.log(Math.max(value, Double.MIN_NORMAL) / min) / Math.log(max / min)
                : (value - min) / (max - min);
    }

    public boolean covers(double value) {
        return Math.abs(place(value) - 0.5) <= 0.5 + 1e-6;
    }

    public Scale titled(String newTitle) {
        return new Scale(newTitle, min, max, log, ticks);
    }

    /** An axis that covers {@code low} to {@code high}, and ends on ticks unless that wastes much of it. */
    public static Scale over(String title, Unit unit, double low, double high, boolean log) {
        if (!log) {
            return linear(title, unit, low, high);
        }
        Scale round = logarithmic(title, unit, low, high);
        double slack = Math.pow(high / low, 0.1);
        Scale cut = round.cut(Math.max(round.min, low / slack), Math.min(round.max, high * slack));
        return cut.ticks.size() >= 3 ? cut : round;
    }

    /** An axis from exactly {@code low} to {@code high}, if those differ. */
    public static Scale exactly(String title, Unit unit, double low, double high, boolean log) {
        Scale round = log ? logarithmic(title, unit, low, high) : linear(title, unit, low, high);
        if (high - low <= 1e-6 * Math.abs(high)) {
            return round;
        }
        Scale cut = round.cut(low, high);
        return cut.ticks.size() >= 2
                ? cut
                : new Scale(titled(title, unit), low, high, log, List.of(tick(unit, low), tick(unit, high)));
    }

    private Scale cut(double low, double high) {
        var cut = new Scale(title, low, high, log, List.of());
        return new Scale(
                title,
                low,
                high,
                log,
                ticks.stream().filter(tick -> cut.covers(tick.value())).toList());
    }

    /** An axis for a swept setting, with a tick at each of its sorted {@code values} if they are few and far apart. */
    public static Scale at(String title, Unit unit, double[] values, boolean log) {
        double low = values[0];
        double high = values[values.length - 1];
        List<Tick> ticks = Arrays.stream(values).mapToObj(v -> tick(unit, v)).toList();
        var exact = new Scale(titled(title, unit), low, high, log, ticks);
        boolean apart = values.length > 1 && values.length <= MOST_TICKS;
        for (int i = 1; i < values.length; i++) {
            apart &= exact.place(values[i]) - exact.place(values[i - 1]) > 0.13;
        }
        return apart ? exact : over(title, unit, low, high, log);
    }

    /** An axis with the first name at 0, the second at 1, and so on. */
    public static Scale ofCategories(String title, List<String> names) {
        List<Tick> ticks = IntStream.range(0, names.size())
                .mapToObj(i -> new Tick(i, names.get(i)))
                .toList();
        return new Scale(title, -0.5, names.size() - 0.5, false, ticks);
    }

    private static Scale linear(String title, Unit unit, double low, double high) {
        Unit.Multiple multiple = unit.multipleOfAxis(Math.max(Math.abs(low), Math.abs(high)));
        double from = low / multiple.factor();
        double to = high / multiple.factor();
        if (to - from <= 1e-6 * Math.abs(to)) {
            from = Math.min(0, from);
            to = high == 0 ? 1 : Math.max(0, to);
        }
        String symbol = multiple.symbol();
        double factor = multiple.factor();
        if (factor == 1 && !unit.hasMultiples() && to >= 1e6) {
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

    /** Ticks at doublings for sizes, and otherwise at the finest round numbers of which there are few enough. */
    private static Scale logarithmic(String title, Unit unit, double low, double high) {
        double base = unit == Unit.BYTES ? 2 : 10;
        List<Double> values = List.of();
        for (double[] digits : unit == Unit.BYTES ? new double[][] {{1}} : LOG_DIGITS) {
            var round = new ArrayList<Double>();
            for (int power = (int) Math.floor(Math.log(low) / Math.log(base)) - 1;
                    Math.pow(base, power - 2) < high;
                    power++) {
                for (double digit : digits) {
                    round.add(digit * Math.pow(base, power));
                }
            }
            int first = (int) round.stream()
                            .filter(value -> value <= low * (1 + 1e-9))
                            .count()
                    - 1;
            int last = (int)
                    round.stream().filter(value -> value < high * (1 - 1e-9)).count();
            values = round.subList(first, Math.max(first + 1, last) + 1);
            if (values.size() <= MOST_TICKS + 1) {
                break;
            }
        }
        int stride = (values.size() + MOST_TICKS - 2) / MOST_TICKS;
        var ticks = new ArrayList<Tick>();
        for (int i = 0; i < values.size() - 1 + stride; i += stride) {
            ticks.add(tick(unit, stride == 1 ? values.get(i) : values.get(0) * Math.pow(base, i)));
        }
        return between(titled(title, unit), true, ticks);
    }

    private static Scale between(String title, boolean log, List<Tick> ticks) {
        return new Scale(
                title, ticks.get(0).value(), ticks.get(ticks.size() - 1).value(), log, ticks);
    }

    private static Tick tick(Unit unit, double value) {
        if (unit == Unit.PERCENT) {
            return new Tick(value, unit.format(value));
        }
        return new Tick(value, unit.hasMultiples() ? unit.withSymbol(value, 3) : Unit.rounded(value, 6));
    }

    /** The title over ticks made by {@link #tick}, which carry the unit themselves where it has multiples. */
    private static String titled(String title, Unit unit) {
        return unit.hasMultiples() || unit == Unit.PERCENT
                ? title
                : withUnit(title, unit.multipleFor(0).symbol());
    }

    private static String withUnit(String title, String symbol) {
        boolean said = symbol.isEmpty() || (symbol.equals("blocks") && title.endsWith("locks"));
        return said ? title : title + " (" + symbol + ")";
    }
}
