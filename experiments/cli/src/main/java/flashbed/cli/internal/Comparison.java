package flashbed.cli.internal;

import flashbed.harness.internal.plan.Catalog;
import flashbed.harness.internal.plan.Plan;
import flashbed.harness.internal.plan.RunSpec;
import flashbed.harness.internal.results.RunResult;
import flashbed.report.internal.chart.Names;
import flashbed.report.internal.chart.Naming;
import flashbed.report.internal.data.Config;
import flashbed.report.internal.data.Distances;
import flashbed.report.internal.data.Estimate;
import flashbed.report.internal.data.Header;
import flashbed.report.internal.data.Manifest;
import flashbed.report.internal.data.Row;
import flashbed.report.internal.data.Study;
import flashbed.settings.internal.Values;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The short table that a person reads: what was varied, the main figures, and every setting that differs between rows
 * without having been varied. A column that says nothing about any of the runs is left out.
 */
final class Comparison {
    private record Column(String heading, String source, DoubleFunction<String> format, boolean shownWhenZero) {}

    private static final List<Column> COLUMNS = List.of(
            new Column("hit ratio", "hit_ratio", value -> fixed(4, value), true),
            new Column("app WA", "app_wa", value -> fixed(2, value), true),
            new Column("device WA", "device_wa", value -> fixed(2, value), true),
            new Column("DRAM", "dram_bytes", Comparison::bytes, false),
            new Column("erases", "erases", Comparison::count, true),
            new Column("quick GC", "quick_gc_runs", Comparison::count, true),
            new Column("normal GC", "normal_gc_runs", Comparison::count, true),
            new Column("copied", "gc_copied_bytes", Comparison::bytes, true),
            new Column("dropped", "gc_dropped_bytes", Comparison::bytes, true),
            new Column("get p99", "get_p99_us", Comparison::latency, true),
            new Column("set p99", "set_p99_us", Comparison::latency, false),
            new Column("stalled", "stall_seconds", value -> latency(value * 1e6), false),
            new Column("delayed", "delayed_requests", Comparison::count, false),
            new Column("wrong values", "wrong_values", Comparison::count, true));

    private final Plan plan;
    private final Study study;
    private final Distances distances;
    private final Map<String, RunSpec> specs = new HashMap<>();

    Comparison(Plan plan, List<RunResult> results) {
        this.plan = plan;
        this.study = Study.of(
                results.stream().map(result -> result.row().cells()).toList(),
                Manifest.of(plan.axes(), RunResult.seedGroupByRun(results)));
        this.distances = new Distances(study);
        results.forEach(result -> specs.put(result.spec().id(), result.spec()));
    }

    /** A line for each run, for a window of {@code width} characters. */
    static String of(Plan plan, List<RunResult> results, int width) {
        var comparison = new Comparison(plan, results);
        String remarks = Console.printable(String.join("\n", comparison.remarks()));
        return TextTable.wrapped(Console.printable(String.join("\n", comparison.setUp())), width) + "\n"
                + comparison.table(false, width < Integer.MAX_VALUE).fitted(width)
                + (remarks.isEmpty() ? "" : "\n" + TextTable.wrapped(remarks, width));
    }

    /** The table for a paper, with seeds as their mean. What else the terminal says stands in comments. */
    static String latex(Plan plan, List<RunResult> results) {
        var comparison = new Comparison(plan, results);
        UnaryOperator<String> comment = line -> "% " + line + "\n";
        return lines(comparison.setUp(), comment)
                + comparison.table(true, true).latex()
                + lines(comparison.remarks(), comment);
    }

    static String markdown(Plan plan, List<RunResult> results) {
        var comparison = new Comparison(plan, results);
        return lines(comparison.setUp(), line -> TextTable.inMarkdown(line) + "\n\n")
                + comparison.table(true, true).markdown()
                + lines(comparison.remarks(), line -> "\n" + TextTable.inMarkdown(line) + "\n");
    }

    private static String lines(List<String> lines, UnaryOperator<String> markup) {
        return lines.stream()
                .map(line -> markup.apply(Console.printable(line).replace('\n', ' ')))
                .collect(Collectors.joining());
    }

    /**
     * @param means whether runs that differ only in their seed share a line
     * @param narrow whether to drop the folders of traces, and give a design of several settings one name
     */
    TextTable table(boolean means, boolean narrow) {
        boolean merged = means && SeedSummary.appliesTo(plan.axes());
        List<Config> lines = merged ? study.configs() : study.eachRun();
        List<String> varied = Study.without(plan.axes(), merged ? List.of(Header.SEED) : List.of());
        var cells = new LinkedHashMap<String, Function<Config, String>>();
        var naming = new Naming(study.configs(), study.designKeys());
        List<String> joined = narrow && study.designAxes().size() > 3
                ? study.designAxes().stream().map(Names::flag).toList()
                : List.of();
        for (String axis : varied.isEmpty() ? List.of(Header.CACHE) : Study.without(varied, joined)) {
            cells.put(axis, line -> narrow && axis.equals(Plan.TRACE) ? naming.trace(line.first()) : shown(line, axis));
        }
        if (!joined.isEmpty()) {
            cells.put("design", naming::of);
        }
        var table = new TextTable(cells.size());
        if (merged) {
            cells.put(SeedSummary.SEEDS, line -> Integer.toString(line.runs().size()));
        }
        for (Column column : COLUMNS) {
            if (lines.stream()
                    .mapToDouble(line -> line.mean(column.source()))
                    .anyMatch(value -> value > 0 || (value == 0 && column.shownWhenZero()))) {
                cells.put(column.heading(), line -> cell(line.estimate(column.source()), column));
            }
            if (column.source().equals("hit_ratio") && distances().findAny().isPresent()) {
                cells.put(
                        "over bound",
                        line -> distances.of(line).map(Object::toString).orElse(""));
            }
        }
        // A design's name leaves out what its cache has in all its runs, which must not go unseen.
        List<String> unnamed = study.designAxes().stream()
                .filter(axis -> !joined.isEmpty() && !Names.isPlain(axis))
                .toList();
        for (String setting :
                Stream.concat(unnamed.stream(), study.unequal().stream()).toList()) {
            String name = Names.flag(setting);
            // The heading dram would pass for the DRAM needed.
            cells.put(name.equals("dram") ? "dram size" : name, line -> shown(line, name));
        }
        table.add(List.copyOf(cells.keySet()));
        for (Config line : lines) {
            table.add(cells.values().stream()
                    .map(cell -> cell.apply(line))
                    .map(cell -> cell.isEmpty() ? "-" : cell)
                    .toList());
        }
        return table;
    }

    /** A setting as the user typed it, or else its default in a unit that a person reads. */
    private String shown(Config line, String setting) {
        RunSpec spec = specOf(line);
        return setting.equals(Plan.TRACE) || spec.typed().containsKey(setting)
                ? Plan.shown(spec, setting)
                : Names.value(line.first(), Catalog.column(setting)).replace('µ', 'u');
    }

    private static String cell(Estimate value, Column column) {
        return value.measured()
                ? column.format().apply(value.mean())
                        + (value.margin() > 0 ? " ± " + column.format().apply(value.margin()) : "")
                : "";
    }

    private RunSpec specOf(Config config) {
        return Objects.requireNonNull(specs.get(config.first().text(Header.RUN)));
    }

    private Stream<Distances.Distance> distances() {
        return study.runs().stream().flatMap(run -> distances.of(new Config(run)).stream());
    }

    /** What follows the table. */
    private List<String> remarks() {
        var remarks = new ArrayList<String>();
        if (distances().findAny().isPresent()) {
            remarks.add(Distances.MEANING
                    + (distances().allMatch(Distances.Distance::exact) ? "" : " " + Distances.CAVEAT));
        }
        remarks.addAll(new BudgetVerdicts(plan, study, this::specOf).lines());
        return remarks;
    }

    /** What all the runs have in common, since much of it may have been chosen for the user. */
    private List<String> setUp() {
        Row first = study.runs().get(0);
        var lines = new ArrayList<String>();
        if (same(study.runs(), "trace", "format", "requests")) {
            lines.add(first.text("trace") + " (" + first.text("format") + "): " + count(first.number("requests"))
                    + " requests" + (first.text("warmup").matches("0?") ? "" : " after the warm-up"));
        }
        List<Row> onFlash = study.runs().stream()
                .filter(run -> !run.text("raw_bytes").isEmpty())
                .toList();
        if (!onFlash.isEmpty() && same(onFlash, "channels", "luns", "block_size")) {
            Row row = onFlash.get(0);
            boolean slabMemory =
                    same(onFlash, "slab_memory") && !row.text("slab_memory").isEmpty();
            lines.add((same(onFlash, "raw_bytes") ? size(row, "raw_bytes") + " of flash" : "flash")
                    + (same(onFlash, "ssd") ? ", " + row.text("ssd") : "")
                    + ": " + row.text("channels") + " channels x " + row.text("luns") + " LUNs, blocks of "
                    + size(row, "block_size")
                    + (slabMemory ? "; " + size(row, "slab_memory") + " of slab memory" : ""));
        }
        return lines;
    }

    private static String size(Row row, String column) {
        return Values.size((long) row.number(column));
    }

    private static boolean same(List<Row> runs, String... columns) {
        return Config.group(runs, run -> run.texts(List.of(columns))).size() == 1;
    }

    private static String fixed(int decimals, double value) {
        return String.format(Locale.ROOT, "%." + decimals + "f", value);
    }

    private static String count(double value) {
        // A mean over seeds need not be whole.
        return String.format(Locale.ROOT, value == Math.rint(value) ? "%,.0f" : "%,.1f", value);
    }

    private static String bytes(double value) {
        if (value < 1 << 20) {
            return value == 0 ? "0" : fixed(1, value / 1024) + " KiB";
        }
        return value < 1 << 30 ? fixed(1, value / (1 << 20)) + " MiB" : fixed(2, value / (1 << 30)) + " GiB";
    }

    private static String latency(double micros) {
        if (micros < 1000) {
            return micros == 0 ? "0" : fixed(0, micros) + " us";
        }
        return micros < 1e6 ? fixed(1, micros / 1e3) + " ms" : fixed(1, micros / 1e6) + " s";
    }
}
