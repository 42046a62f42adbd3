package flashbed.trace.internal.workload;

import flashbed.common.internal.YamlValue;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the numbers of a workload file, by what may follow them. */
enum Units {
    NONE("a number", Map.of("", 1L)),
    SIZE(
            "a size such as 100 or 4KiB",
            Map.of(
                    "",
                    1L,
                    "b",
                    1L,
                    "kb",
                    1_000L,
                    "mb",
                    1_000_000L,
                    "gb",
                    1_000_000_000L,
                    "kib",
                    1L << 10,
                    "mib",
                    1L << 20,
                    "gib",
                    1L << 30)),
    TIME("a time such as 30s, 5m, 2h or 1d", Map.of("", 1L, "s", 1L, "m", 60L, "h", 3_600L, "d", 86_400L));

    private static final Pattern AMOUNT =
            Pattern.compile("(\\d[\\d_]*(?:\\.\\d+)?(?:[eE][+-]?\\d{1,2})?|\\.\\d+) *([a-zA-Z%]*)");

    private final String description;

    @SuppressWarnings("ImmutableEnumChecker") // Map.of is immutable
    private final Map<String, Long> factors;

    Units(String description, Map<String, Long> factors) {
        this.description = description;
        this.factors = factors;
    }

    double number(YamlValue amount, double min, double max) {
        Matcher matcher = AMOUNT.matcher(amount.text());
        Long factor = matcher.matches() ? factors.get(matcher.group(2).toLowerCase(Locale.ROOT)) : null;
        if (factor == null) {
            throw amount.expected(description);
        }
        double value = digits(matcher).multiply(BigDecimal.valueOf(factor)).doubleValue();
        if (value < min || value > max) {
            throw amount.expected("a value from " + plain(min) + " to " + plain(max));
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
        Matcher matcher = AMOUNT.matcher(amount.text());
        if (matcher.matches() && List.of("", "%").contains(matcher.group(2))) {
            double share =
                    digits(matcher).movePointLeft(2 * matcher.group(2).length()).doubleValue();
            if (share <= 1) {
                return share;
            }
        }
        throw amount.expected("a share such as 25% or 0.25");
    }

    private static BigDecimal digits(Matcher amount) {
        return new BigDecimal(amount.group(1).replace("_", ""));
    }

    private static String plain(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
}
