package flashbed.settings.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Values as users type and read them. A parser throws {@link IllegalArgumentException} with what it expected. */
public final class Values {
    private static final List<String> BINARY_UNITS = List.of("B", "KiB", "MiB", "GiB", "TiB", "PiB");
    private static final Map<String, Long> SIZE_UNITS = Map.of(
            "", 1L,
            "b", 1L,
            "kib", 1L << 10,
            "mib", 1L << 20,
            "gib", 1L << 30,
            "tib", 1L << 40,
            "kb", 1_000L,
            "mb", 1_000_000L,
            "gb", 1_000_000_000L,
            "tb", 1_000_000_000_000L);
    private static final Map<String, Long> TIME_UNITS = Map.of(
            "", 1_000_000_000L,
            "us", 1_000L,
            "ms", 1_000_000L,
            "s", 1_000_000_000L,
            "m", 60_000_000_000L,
            "min", 60_000_000_000L,
            "h", 3_600_000_000_000L,
            "d", 86_400_000_000_000L);

    private Values() {}

    public static boolean isName(String name) {
        return !name.isEmpty()
                && name.charAt(0) != '-'
                && name.chars().allMatch(c -> c == '-' || (c >= 'a' && c <= 'z') || (c >= '0' && c <= '9'));
    }

    public static long parseSize(String text) {
        return withUnit(
                text, SIZE_UNITS, "a size such as 256MiB, in B, KiB, MiB, GiB, TiB (powers of 1024) or KB, MB, GB, TB");
    }

    public static long parseNanos(String text) {
        return withUnit(text, TIME_UNITS, "a time such as 1s, in us, ms, s, m, h or d");
    }

    private static long withUnit(String text, Map<String, Long> units, String expected) {
        int end = text.length();
        while (end > 0 && Character.isLetter(text.charAt(end - 1))) {
            end--;
        }
        Long unit = units.get(text.substring(end).toLowerCase(Locale.ROOT));
        if (unit == null) {
            throw new IllegalArgumentException(expected);
        }
        BigDecimal value = decimal(text.substring(0, end), expected).multiply(BigDecimal.valueOf(unit));
        if (value.signum() < 0 || value.doubleValue() > 0x1p62 || (value.signum() > 0 && value.longValue() == 0)) {
            throw new IllegalArgumentException(expected);
        }
        return value.longValue();
    }

    public static long parseCount(String text, long min, long max) {
        String expected = max >= Integer.MAX_VALUE
                ? "a whole number of " + min + " or more" + (max == Long.MAX_VALUE ? "" : ", up to " + max)
                : "a whole number from " + min + " to " + max;
        try {
            long value = decimal(text, expected).longValueExact();
            if (value < min || value > max) {
                throw new IllegalArgumentException(expected);
            }
            return value;
        } catch (ArithmeticException e) {
            throw new IllegalArgumentException(expected, e);
        }
    }

    public static double parseNumber(String text, double min, double max) {
        String expected = "a number from " + plain(min) + " to " + plain(max);
        double value = decimal(text, expected).doubleValue();
        if (value < min || value > max) {
            throw new IllegalArgumentException(expected);
        }
        return value;
    }

    public static double parseShare(String text) {
        String expected = "a share from 0% to 100%, such as 10% or 0.1";
        double value = text.endsWith("%")
                ? decimal(withoutPercent(text), expected).movePointLeft(2).doubleValue()
                : decimal(text, expected).doubleValue();
        if (value < 0 || value > 1) {
            throw new IllegalArgumentException(expected);
        }
        return value;
    }

    public static String withoutPercent(String text) {
        return text.endsWith("%") ? text.substring(0, text.length() - 1) : text;
    }

    public static boolean parseToggle(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "on", "true", "yes" -> true;
            case "off", "false", "no" -> false;
            default -> throw new IllegalArgumentException("on or off");
        };
    }

    private static BigDecimal decimal(String text, String expected) {
        try {
            var value = new BigDecimal(text.strip().replace("_", ""));
            if (Math.abs((long) value.scale()) > 400) {
                throw new IllegalArgumentException(expected);
            }
            return value;
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException(expected, e);
        }
    }

    /** Where {@code text} is among {@code names}, in any letter case. */
    public static int indexOf(String text, List<String> names) {
        for (int i = 0; i < names.size(); i++) {
            if (names.get(i).equalsIgnoreCase(text)) {
                return i;
            }
        }
        throw new IllegalArgumentException("one of " + String.join(", ", names) + didYouMean(text, names));
    }

    /** "; did you mean X?" if a name is close to {@code text}, else nothing. */
    public static String didYouMean(String text, Collection<String> names) {
        String typed = text.toLowerCase(Locale.ROOT);
        String hint = "";
        int best = Math.max(2, typed.length() / 3) + 1;
        for (String name : names) {
            int distance = LevenshteinDistance.getDefaultInstance().apply(typed, name.toLowerCase(Locale.ROOT));
            if (distance < best && distance < name.length()) {
                best = distance;
                hint = "; did you mean " + name + "?";
            }
        }
        return hint;
    }

    /** ⌊whole × share⌋, with the share taken as the decimal that the user typed. */
    public static long shareOf(long whole, double share) {
        return BigDecimal.valueOf(share).multiply(BigDecimal.valueOf(whole)).longValue();
    }

    /** A number with no exponent and no trailing zeros, the same in every locale. */
    public static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }

    /** A share as a percentage to three digits, such as {@code 12.5%}. */
    public static String percent(double share) {
        BigDecimal rounded = BigDecimal.valueOf(share).movePointRight(2).round(new MathContext(3));
        return rounded.stripTrailingZeros().toPlainString() + "%";
    }

    /** A size that can be typed back, such as {@code 1.5MiB}; rounded up, so that "at least" stays true. */
    public static String size(long bytes) {
        int unit = 0;
        while (unit + 1 < BINARY_UNITS.size() && bytes >= 1L << (10 * (unit + 1))) {
            unit++;
        }
        BigDecimal value = BigDecimal.valueOf(bytes)
                .divide(BigDecimal.valueOf(1L << (10 * unit)), new MathContext(4, RoundingMode.CEILING));
        return value.stripTrailingZeros().toPlainString() + BINARY_UNITS.get(unit);
    }
}
