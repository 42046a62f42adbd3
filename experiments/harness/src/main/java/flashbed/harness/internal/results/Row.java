package flashbed.harness.internal.results;

import flashbed.settings.SettingException;
import flashbed.settings.internal.FirstNames;
import java.io.Serializable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** Cells by column, as text that is the same in every locale. What was not measured, NaN included, is empty. */
public final class Row implements Serializable {
    private static final int RATIO_DIGITS = 6;

    private final LinkedHashMap<String, String> cells = new LinkedHashMap<>();

    public Row text(String column, String value) {
        // A plug-in's setting keeps a name that only later versions have for a measure.
        if (cells.putIfAbsent(column, value) != null && FirstNames.hasMeasure(column)) {
            throw new SettingException(
                    "--plugins: a setting is named like the result column " + column + "; rename the plug-in's");
        }
        return this;
    }

    public Row count(String column, long value) {
        return text(column, Long.toString(value));
    }

    public Row count(String column, double value) {
        return text(column, Double.isFinite(value) ? Long.toString((long) value) : "");
    }

    /** To twelve significant digits, without trailing zeros. */
    public Row number(String column, double value) {
        if (!Double.isFinite(value)) {
            return text(column, "");
        }
        return text(
                column,
                new BigDecimal(value, new MathContext(12)).stripTrailingZeros().toPlainString());
    }

    /** To at least six decimals and six significant digits. */
    public Row ratio(String column, double dividend, double divisor) {
        double value = dividend / divisor;
        if (!Double.isFinite(value)) {
            return text(column, "");
        }
        var exact = new BigDecimal(value);
        int decimals = RATIO_DIGITS + (value == 0 ? 0 : Math.max(0, exact.scale() - exact.precision()));
        return text(column, exact.setScale(decimals, RoundingMode.HALF_EVEN).toPlainString());
    }

    /** Like {@link #number}, for a column that a plug-in names. */
    public Row own(String column, double value) {
        if (cells.containsKey(column)) {
            throw new SettingException(
                    "--plugins: there is a result column " + column + " already; rename the plug-in's");
        }
        return number(column, value);
    }

    public String get(String column) {
        String cell = cells.get(column);
        if (cell == null) {
            throw new IllegalArgumentException("There is no column " + column);
        }
        return cell;
    }

    /** A cell as a number; NaN if it is empty. */
    public double value(String column) {
        return get(column).isEmpty() ? Double.NaN : Double.parseDouble(get(column));
    }

    /** All cells, in the order of their columns. */
    public Map<String, String> cells() {
        return Collections.unmodifiableMap(cells);
    }

    @Override
    public String toString() {
        return cells.toString();
    }
}
