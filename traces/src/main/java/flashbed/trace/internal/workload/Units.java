package flashbed.trace.internal.workload;

import flashbed.common.internal.YamlValue;
import flashbed.settings.internal.Values;
import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the numbers of a workload file, by what may follow them. */
enum Units {
    NONE("a number"),
    SIZE("a size such as 100 or 4KiB"),
    TIME("a time such as 30s, 5m, 2h or 1d");

    private static final Pattern AMOUNT =
            Pattern.compile("(\\d[\\d_]*(?:\\.\\d+)?(?:[eE][+-]?\\d{1,2})?|\\.\\d+) *([a-zA-Z%]*)");

    private final String description;

    Units(String description) {
        this.description = description;
    }

    /** In bytes or seconds. Unlike a setting's size, it keeps its fraction, as a mean may have one. */
    double number(YamlValue amount, double min, double max) {
        Matcher matcher = AMOUNT.matcher(amount.text());
        if (!matcher.matches() || (this == NONE && !matcher.group(2).isEmpty())) {
            throw amount.expected(description);
        }
        double value;
        try {
            String one = "1" + matcher.group(2);
            BigDecimal unit = this == TIME
                    ? BigDecimal.valueOf(Values.parseNanos(one), 9)
                    : BigDecimal.valueOf(Values.parseSize(one));
            value = new BigDecimal(matcher.group(1).replace("_", ""))
                    .multiply(unit)
                    .doubleValue();
        } catch (IllegalArgumentException e) {
            throw amount.expected(description);
        }
        if (value < min || value > max) {
            throw amount.expected("a value from " + Values.plain(min) + " to " + Values.plain(max));
        }
        return value;
    }

    long whole(YamlValue amount, long min, long max) {
        double value = number(amount, (double) min, (double) max);
        if (value != Math.rint(value)) {
            throw amount.expected("a whole number");
        }
        return (long) value;
    }

    /** From 0 to 1, written as 0.25 or 25%. */
    static double share(YamlValue amount) {
        try {
            return Values.parseShare(amount.text());
        } catch (IllegalArgumentException e) {
            throw amount.expected("a share such as 25% or 0.25");
        }
    }
}
