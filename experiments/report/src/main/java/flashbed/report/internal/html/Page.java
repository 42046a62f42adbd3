package flashbed.report.internal.html;

import flashbed.report.internal.chart.Names;
import flashbed.report.internal.data.Config;
import flashbed.report.internal.data.Header;
import flashbed.report.internal.data.Manifest;
import flashbed.report.internal.data.Row;
import flashbed.report.internal.data.Study;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The whole of report.html. A section with nothing measured is left out. */
public record Page(Study study, Manifest manifest, Charts charts) {
    private static final List<String> SET_UP = List.of(
            "cache",
            "gc",
            "flash",
            "dram",
            "dram_budget",
            "admission",
            "ssd",
            "channels",
            "luns",
            "block_size",
            "nand",
            "slab_memory");

    public String html() {
        var rows = new RowNames(study);
        String title = title();
        var timelines = new Timelines(study, charts);
        return "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">\n"
                + "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline';"
                + " script-src 'unsafe-inline'\">\n"
                + "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
                + Html.element("title", "flashbed: " + title)
                + "<style>\n" + Html.resource("report.css") + "</style></head><body"
                + (study.hasRepeats() ? " class=\"repeats\">\n" : ">\n")
                + Html.element("h1", title)
                + Html.aside(setUp())
                + section("comparison", "Comparison", new Comparison(study, rows, manifest).html())
                + section("traces", "Across the traces", new AcrossTraces(study, charts).html())
                + section("curves", "Hit ratio and write amplification", new Curves(study, charts).html())
                + section("trade-off", "Misses against NAND writes", new TradeOff(study, rows, charts).html())
                + section("writes", "Where the writes came from", new Writes(study, rows).html())
                + section("hits", "Hit ratio over time", timelines.hitRatio())
                + section("flash", "The flash, block by block", flash())
                + section("time", "Free blocks, pool and watermarks", timelines.pools())
                + section("wear", "Wear", bars(rows, "erases erase_min erase_max dwpd lifetime_years"))
                + section(
                        "latency",
                        "Latency",
                        Charts.gallery(cdf() + timelines.p99())
                                + bars(
                                        rows,
                                        "get_mean_us get_p50_us get_p99_us get_p999_us flash_get_p99_us set_p99_us stall_seconds"))
                + section("runs", "All runs", allRuns(rows))
                + section("reproduce", "To reproduce", reproduce())
                + "<script>\n" + Html.resource("sort.js") + "</script></body></html>\n";
    }

    private static String section(String id, String heading, String html) {
        return html.isEmpty()
                ? ""
                : "<section id=\"" + id + "\">" + Html.element("h2", heading) + html + "</section>\n";
    }

    private String title() {
        int runs = study.runs().size();
        int traces = Config.variety(study.configs(), List.of(Header.TRACE));
        return shared(study.runs(), "label")
                        .map(run -> run.text("label") + ": ")
                        .collect(Collectors.joining())
                + (runs == 1 ? "1 run on " : runs + " runs on ")
                + (traces == 1 ? study.runs().get(0).text(Header.TRACE) : traces + " traces");
    }

    /** A run that stands for {@code runs}, if all of them have the setting and agree on it. */
    private static Stream<Row> shared(List<Row> runs, String setting) {
        boolean same = Config.group(runs, run -> run.text(setting)).size() == 1;
        return same && !runs.get(0).text(setting).isEmpty() ? Stream.of(runs.get(0)) : Stream.of();
    }

    /** What every run has, and then what every run on flash has. */
    private String setUp() {
        List<String> ofAll = setUp(study.runs());
        List<String> onFlash = Study.without(
                setUp(study.runs().stream()
                        .filter(run -> !run.text("raw_bytes").isEmpty())
                        .toList()),
                ofAll);
        return String.join(" · ", ofAll)
                + (onFlash.isEmpty()
                        ? ""
                        : (ofAll.isEmpty() ? "" : ". ") + "Runs on flash: " + String.join(" · ", onFlash));
    }

    private List<String> setUp(List<Row> runs) {
        return SET_UP.stream()
                .map(study::asGiven)
                .flatMap(setting -> shared(runs, setting)
                        .filter(run -> new Config(run).uses(setting))
                        .map(run -> Names.flag(setting) + " " + Names.value(run, setting)))
                .toList();
    }

    /** A setting with one value, and who has it unless all do. */
    private Stream<String> unvaried(String setting) {
        List<Row> users = study.runs().stream()
                .filter(run -> !run.text(setting).isEmpty())
                .toList();
        String whose = users.size() == study.runs().size()
                ? ""
                : " (" + users.size() + " of " + study.runs().size() + " runs)";
        return shared(users, setting).map(run -> Names.flag(setting) + " " + Names.value(run, setting) + whose);
    }

    private String flash() {
        return charts.has("blocks.csv")
                ? Html.aside(
                                "Each row is a block, or stands for its neighbours too. A block is dark when it is written, fades as"
                                        + " its items are overwritten or expire, and turns white when GC has it erased. GC that takes dark blocks"
                                        + " must copy or drop live items.")
                        + Charts.gallery(charts.draw(charts.request("blocks.csv")))
                : "";
    }

    private String cdf() {
        List<Config> timed = Tables.measured(study.configs(), "get_p99_us");
        return charts.has("latency.csv") && !timed.isEmpty()
                ? charts.draw(charts.planned(charts.request("latency.csv"), timed, charts.plan(timed, List.of())))
                : "";
    }

    private String bars(RowNames rows, String columnNames) {
        List<String> columns = List.of(columnNames.split(" "));
        List<Config> configs = study.configs().stream()
                .filter(config -> config.estimate("nand_write_bytes").measured())
                .toList();
        List<Tables.Column> bars = columns.stream()
                .filter(column -> !Tables.measured(configs, column).isEmpty())
                .map(column -> Tables.bars(Names.title(column), column, configs))
                .toList();
        return bars.isEmpty() ? "" : rows.table(configs, bars);
    }

    private String allRuns(RowNames rows) {
        List<String> settings = study.header().settings();
        var columns = new ArrayList<Tables.Column>();
        for (String column : study.header().columns()) {
            boolean filled =
                    study.runs().stream().anyMatch(run -> !run.text(column).isEmpty());
            if (filled && !settings.contains(column) && !column.equals(Header.RUN)) {
                columns.add(new Tables.Column(column, true, run -> Tables.cell(run.first(), column, false)));
            }
        }
        columns.add(new Tables.Column(Header.RUN, false, run -> Tables.cell(run.first(), Header.RUN, true)));
        List<Config> runs = study.eachRun();
        if (Config.variety(runs, List.of(Header.SEED)) > 1) {
            columns.add(0, rows.of(Header.SEED));
        }
        return rows.table(runs, columns);
    }

    private String reproduce() {
        if (manifest.command().isEmpty()) {
            return Html.aside("The folder has no run.json, so the command and the runs' notes are not known.");
        }
        var html = new StringBuilder(Html.command(manifest.command()));
        html.append(Html.aside("Made by flashbed " + manifest.version() + "."));
        manifest.checksums().forEach((trace, sum) -> html.append(Html.aside(trace + " has SHA-256 " + sum)));
        String settings = study.header().settings().stream()
                .filter(setting -> !study.axes().contains(setting))
                .flatMap(this::unvaried)
                .map(setting -> Html.element("li", setting))
                .collect(Collectors.joining());
        return html + Html.folded("Settings that were not varied", "<ul>" + settings + "</ul>");
    }
}
