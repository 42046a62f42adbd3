package flashbed.report.internal.chart;

import flashbed.report.internal.data.Header;
import flashbed.settings.internal.Values;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Set;

/** What a column's numbers count, as told by its name, and how a person reads them. */
public enum Unit {
    BYTES(1024, "B", "KiB", "MiB", "GiB", "TiB", "PiB"),
    BYTES_PER_SECOND(1000, "B/s", "kB/s", "MB/s", "GB/s"),
    MICROSECONDS(1000, "µs", "ms", "s"),
    SECONDS(1, "s"),
    YEARS(1, "years"),
    BLOCKS(1, "blocks"),
    PER_SECOND(1, "1/s"),
    RATIO(1, ""),
    /** A setting that is typed as a percentage, and kept as a share of 1. */
    PERCENT(1, "%"),
    /** Any figure, divided by that of a baseline. */
    RELATIVE(1, ""),
    AMPLIFICATION(1, "×"),
    PLAIN(1, "");

    /** The size settings whose names do not say so. A test of the command line holds them to their declarations. */
    private static final Set<String> SIZES =
            Set.of(("flash dram dram_budget split min_slot item_header slab_header index_entry small_limit resize_to"
                            + " compact_key compact_value compact_slab")
                    .split(" "));

    /** The settings that are typed as percentages. The same test holds these. */
    private static final Set<String> PERCENTS = Set.of(
            ("sample scale admit_probability log_share soc_share s3fifo_small s3fifo_ghost copy_limit unread_worth"
                            + " ops_decay pool_min pool_start pool_max low_min low_start low_max high_min high_start high_max"
                            + " queueing_gap pe_spread bad_blocks ftl_spare zone_capacity write_price fairywren_spare nemo_drops"
                            + " nemo_index_cache reserve_max reserve_half_life")
                    .split(" "));

    /** A multiple of the unit, such as MiB. */
    record Multiple(double factor, String symbol) {}

    private final int step;

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<String> symbols;

    Unit(int step, String... symbols) {
        this.step = step;
        this.symbols = List.of(symbols);
    }

    public static Unit of(String column) {
        if (PERCENTS.contains(column) || Header.isShareOfSize(column)) {
            return PERCENT;
        }
        if (column.endsWith("_per_second") || column.equals("rate")) {
            return column.contains("bytes") ? BYTES_PER_SECOND : PER_SECOND;
        }
        if (SIZES.contains(column)) {
            return BYTES;
        }
        return switch (column.substring(Math.max(0, column.lastIndexOf('_')))) {
            case "_bytes", "_size", "_memory" -> BYTES;
            case "_us" -> MICROSECONDS;
            case "_seconds" -> SECONDS;
            case "_years" -> YEARS;
            case "_blocks", "_watermark" -> BLOCKS;
            case "_ratio", "_share" -> RATIO;
            case "_wa" -> AMPLIFICATION;
            default -> PLAIN;
        };
    }

    /** The largest multiple that {@code value} reaches, or misses only by a spreadsheet's rounding. */
    Multiple multipleFor(double value) {
        int power = 0;
        while (power + 1 < symbols.size() && Math.abs(value) >= 0.995 * Math.pow(step, power + 1)) {
            power++;
        }
        return new Multiple(Math.pow(step, power), symbols.get(power));
    }

    /** The multiple for a linear axis that reaches {@code value}. */
    Multiple multipleOfAxis(double value) {
        if (this == SECONDS && value > 3 * 3600) {
            return value > 3 * 86_400 ? new Multiple(86_400, "days") : new Multiple(3600, "h");
        }
        return this == PERCENT ? new Multiple(0.01, "%") : multipleFor(value);
    }

    /**
     * A value as the user types it: {@code 1GiB}, {@code 40%}, {@code 2ms}, or a plain number in the column's own unit.
     * NaN if the text is none of these.
     */
    public double parse(String text) {
        String compact = text.replace(" ", "").replace('µ', 'u');
        try {
            if (compact.matches("[-+0-9.eE]+")) {
                return Double.parseDouble(compact);
            }
            return switch (this) {
                case BYTES -> (double) Values.parseSize(compact);
                case BYTES_PER_SECOND -> (double) Values.parseSize(compact.replaceFirst("/s$", ""));
                case MICROSECONDS -> (double) Values.parseNanos(compact) / 1e3;
                case SECONDS -> (double) Values.parseNanos(compact) / 1e9;
                default ->
                    compact.endsWith("%")
                            ? new BigDecimal(compact.replace("%", ""))
                                    .movePointLeft(2)
                                    .doubleValue()
                            : Double.NaN;
            };
        } catch (IllegalArgumentException e) {
            return Double.NaN;
        }
    }

    /** Whether a number needs its symbol beside it, because that changes with its size. */
    boolean hasMultiples() {
        return symbols.size() > 1;
    }

    /** A measurement, such as {@code 258 MiB} or {@code 0.8716}. */
    public String format(double value) {
        return format(value, 0);
    }

    /** Such as {@code 130 ± 0.47 MiB}; a margin of 0 is left out. */
    public String format(double value, double margin) {
        if (this == PERCENT) {
            return rounded(100 * value, 6) + "%";
        }
        if (this == RATIO || this == AMPLIFICATION || this == RELATIVE) {
            int decimals = this == RATIO ? 4 : 2;
            return ratio(value, decimals) + (margin > 0 ? " ± " + ratio(margin, decimals) : "");
        }
        Multiple multiple = switch (this) {
            case PLAIN, BLOCKS, PER_SECOND -> new Multiple(1, "");
            case SECONDS -> value < 1 ? new Multiple(1e-3, "ms") : multipleFor(value);
            case YEARS -> value < 1 ? new Multiple(1 / 365.25, "days") : multipleFor(value);
            default -> multipleFor(value);
        };
        String spread = margin > 0 ? " ± " + rounded(margin / multiple.factor(), 2) : "";
        return value == 0 ? "0" : (rounded(value / multiple.factor(), 3) + spread + " " + multiple.symbol()).strip();
    }

    /** A value too small for its decimals gets more, so that only 0 reads as 0. */
    private static String ratio(double value, int decimals) {
        return value > 0 && value < Math.pow(10, -decimals) ? rounded(value, 1) : fixed(value, decimals);
    }

    String withSymbol(double value, int digits) {
        Multiple multiple = multipleFor(value);
        double scaled = value / multiple.factor();
        // A spreadsheet saves 1 GiB as 1.07E+09, which is not to read 0.997 GiB.
        String number = rounded(scaled, digits == 3 && Math.abs(scaled - 1) < 0.005 ? 2 : digits);
        return value == 0 ? "0" : (number + " " + multiple.symbol()).strip();
    }

    /** Keeps all whole digits and at least {@code digits} in all, without trailing zeros. */
    static String rounded(double value, int digits) {
        BigDecimal exact = BigDecimal.valueOf(value);
        int kept = Math.max(digits, exact.precision() - exact.scale());
        return fixed(
                value, exact.round(new MathContext(kept)).stripTrailingZeros().scale());
    }

    static String fixed(double value, int decimals) {
        var text = new StringBuilder(BigDecimal.valueOf(value)
                .setScale(Math.max(0, decimals), RoundingMode.HALF_UP)
                .toPlainString());
        int first = text.charAt(0) == '-' ? 1 : 0;
        for (int at = (decimals > 0 ? text.indexOf(".") : text.length()) - 3; at > first; at -= 3) {
            text.insert(at, ',');
        }
        return text.toString();
    }
}
