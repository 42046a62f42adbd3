package flashbed.report.internal.chart;

import static java.util.Map.entry;

import flashbed.report.internal.data.Config;
import flashbed.report.internal.data.Header;
import flashbed.report.internal.data.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Columns, settings and runs in the words of a figure. */
public final class Names {
    private static final Map<String, String> TITLES = Map.ofEntries(
            entry("app_wa", "App write amplification"),
            entry("device_wa", "Device write amplification"),
            entry("total_wa", "Total write amplification"),
            entry("host_write_bytes", "Host writes"),
            entry("nand_write_bytes", "NAND writes"),
            entry("nand_read_bytes", "NAND reads"),
            entry("nand_bytes_per_second", "NAND write rate"),
            entry("budget_bytes_per_second", "Write budget"),
            entry("requests_per_second", "Request rate"),
            entry("quick_gc_runs", "QuickGC runs"),
            entry("normal_gc_runs", "NormalGC runs"),
            entry("erase_min", "Fewest erases of a block"),
            entry("erase_max", "Most erases of a block"),
            entry("dwpd", "Drive writes per day"),
            entry("time_seconds", "Virtual time"),
            entry("virtual_seconds", "Virtual duration"),
            entry("wall_seconds", "Wall time"),
            entry("stall_seconds", "Time stalled"),
            entry("ops_blocks", "OPS pool"),
            entry("dram_bytes", "DRAM needed"),
            entry("flash", "Flash size"),
            entry("dram", "DRAM size"),
            entry("get_mean_us", "Mean get latency"),
            entry("get_max_us", "Longest get"),
            entry("gc", "GC policy"),
            entry("ops", "OPS policy"),
            entry("luns", "LUNs per channel"));
    private static final Set<String> CAPITALS = Set.of("gc", "ops", "ftl", "ssd", "nand", "dram", "pe", "wa");
    /** Settings whose values say what they are without the setting's name. */
    private static final Set<String> PLAIN = Set.of("trace", "label", "cache", "gc");

    private Names() {}

    /** A column's title, without its unit. */
    public static String title(String column) {
        if (Header.isShareOfSize(column)) {
            return title(Header.settingOf(column));
        }
        String known = TITLES.get(column);
        if (known != null) {
            return known;
        }
        var words = new ArrayList<String>();
        for (String word : column.replaceFirst("_(bytes|seconds|years)$", "").split("_", -1)) {
            words.add(CAPITALS.contains(word) ? word.toUpperCase(Locale.ROOT) : word);
        }
        String title = String.join(" ", words).replace("p999", "p99.9").replaceFirst(" us$", " latency");
        return title.isEmpty() ? column : title.substring(0, 1).toUpperCase(Locale.ROOT) + title.substring(1);
    }

    /** The title of an axis that shows all of {@code columns}, which have one unit. */
    public static String title(List<String> columns) {
        if (columns.size() == 1) {
            return title(columns.get(0));
        }
        return switch (Unit.of(columns.get(0))) {
            case BYTES -> "Amount";
            case BYTES_PER_SECOND, PER_SECOND -> "Rate";
            case MICROSECONDS -> "Latency";
            case SECONDS, YEARS -> "Time";
            case BLOCKS -> "Blocks";
            case RATIO, PERCENT, RELATIVE -> "Ratio";
            case AMPLIFICATION -> "Write amplification";
            case PLAIN -> "Count";
        };
    }

    /** A setting's value, such as {@code 256 MiB}. A size that was not given as a share stands in for that. */
    public static String value(Row row, String setting) {
        if (Header.isShareOfSize(setting) && row.text(setting).isEmpty()) {
            return value(row, Header.settingOf(setting));
        }
        double number = row.numberOrNaN(setting);
        if (setting.equals("write_budget") && row.text(setting).matches("[0-9]+(\\.[0-9]+)?B/s")) {
            return Unit.BYTES_PER_SECOND.withSymbol(
                    Double.parseDouble(row.text(setting).replace("B/s", "")), 4);
        }
        if (Double.isNaN(number)) {
            return row.text(setting);
        }
        if (Unit.of(setting) == Unit.PERCENT) {
            return Unit.PERCENT.format(number);
        }
        if (setting.equals("interval")) {
            return Unit.MICROSECONDS.withSymbol(number * 1e6, 6);
        }
        if (Unit.of(setting) == Unit.BYTES) {
            boolean rounded = row.text(setting).toUpperCase(Locale.ROOT).contains("E");
            return Unit.BYTES.withSymbol(number, rounded ? 3 : 4);
        }
        return setting.equals("seed") ? row.text(setting) : Unit.rounded(number, 12);
    }

    public static boolean isPlain(String setting) {
        return PLAIN.contains(setting);
    }

    /** A setting's name as the user types it. */
    public static String flag(String column) {
        return Header.settingOf(column).replace('_', '-');
    }

    /** Such as {@code quick, flash 256 MiB}. Settings that the run does not use are left out. */
    public static String of(Row row, List<String> settings) {
        var parts = new ArrayList<String>();
        for (String setting : settings) {
            if (!row.text(setting).isEmpty()) {
                parts.add((PLAIN.contains(setting) ? "" : flag(setting) + " ") + value(row, setting));
            }
        }
        if (parts.isEmpty() && !settings.isEmpty()) {
            return "no " + settings.stream().map(Names::flag).collect(Collectors.joining(" or "));
        }
        return String.join(", ", parts);
    }

    /** The name of a group of configurations that agree in {@code settings}. */
    public static String of(List<Config> group, List<String> settings) {
        return of(group.get(0).first(), settings);
    }
}
