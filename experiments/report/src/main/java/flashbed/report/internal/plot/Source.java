package flashbed.report.internal.plot;

import flashbed.report.internal.chart.Names;
import flashbed.report.internal.data.Config;
import flashbed.report.internal.data.CsvFile;
import flashbed.report.internal.data.Header;
import flashbed.report.internal.data.Row;
import flashbed.report.internal.data.Study;
import flashbed.settings.SettingException;
import flashbed.settings.internal.Values;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The file that is plotted, after {@code --where}. A file with many rows for a run takes its settings from the results.csv beside it. */
final class Source {
    static final String LATENCY = "latency_us";
    static final String LIVE = "live_share";

    private static final int VALUES_LISTED = 12;

    private final ResultFiles files;
    private final CsvFile csv;
    private final CsvFile results;
    private final List<Condition> conditions;

    Source(Request request, ResultFiles files) {
        this.files = files;
        this.csv = files.csv(request.csv());
        Path beside = request.csv().resolveSibling("results.csv");
        this.results = hasSamples() && Files.exists(beside) ? files.csv(beside) : csv;
        this.conditions = request.all(Option.WHERE).stream()
                .map(text -> Condition.parse(Option.WHERE, text))
                .toList();
        conditions.forEach(condition -> column(Option.WHERE, condition.column()));
    }

    /** Whether it has many rows for a run. */
    boolean hasSamples() {
        return has(Header.RUN) && (has(Header.TIME) || has(LATENCY));
    }

    boolean has(String column) {
        return csv.header().has(column);
    }

    boolean isSetting(String column) {
        return column.equals(Header.RUN) || (settings().contains(column) && !(hasSamples() && has(column)));
    }

    private boolean standsAlone() {
        return hasSamples() && results == csv;
    }

    private List<String> settings() {
        return standsAlone() ? List.of() : results.header().settings();
    }

    /** The column that the user typed after {@code option}. */
    String column(Option option, String typed) {
        List<String> known = Stream.concat(csv.header().columns().stream(), settings().stream())
                .distinct()
                .toList();
        if (!known.contains(Header.column(typed))) {
            throw new SettingException(
                    option.flag() + " " + typed + ": " + csv.header().file() + " has no such column"
                            + Values.didYouMean(typed, known)
                            + (standsAlone() ? "\nSettings need the results.csv beside it." : "")
                            + "\nThe columns are: " + String.join(", ", known));
        }
        return Header.column(typed);
    }

    /** The runs that meet the conditions. */
    Study study(boolean mergeSeeds) {
        List<Row> runs = runs();
        for (Condition condition : onRuns()) {
            runs = meeting(Option.WHERE, condition, runs);
        }
        return study(runs, mergeSeeds);
    }

    /** All the runs, whatever the conditions. */
    Study wholeStudy(boolean mergeSeeds) {
        return study(runs(), mergeSeeds);
    }

    private Study study(List<Row> runs, boolean mergeSeeds) {
        // Without results.csv nothing but its id is known of a run.
        return standsAlone()
                ? new Study(csv.header(), runs, runs.stream().map(Config::new).toList(), List.of(Header.RUN))
                : Study.of(
                        results.header(),
                        runs,
                        files.manifestBeside(csv.header().file()),
                        mergeSeeds);
    }

    private List<Row> runs() {
        if (!standsAlone()) {
            return files.rows(results.header().file());
        }
        var first = new LinkedHashMap<String, Row>();
        csv.forEach(row -> first.putIfAbsent(row.text(Header.RUN), row));
        return first.isEmpty() ? csv.rows() : new ArrayList<>(first.values());
    }

    static List<Row> meeting(Option option, Condition condition, List<Row> runs) {
        List<Row> kept = runs.stream().filter(condition::holdsFor).toList();
        if (kept.isEmpty()) {
            String share = Header.shareOf(condition.column());
            throw new SettingException(option.flag() + " " + condition.column() + " leaves no rows; its values are: "
                    + runs.stream()
                            .map(run -> Names.value(run, Header.isShareOfSize(share) ? share : condition.column()))
                            .map(value -> value.isEmpty() ? "(empty)" : value)
                            .distinct()
                            .limit(VALUES_LISTED)
                            .collect(Collectors.joining(", ")));
        }
        return kept;
    }

    List<Condition> onRuns() {
        return conditions.stream()
                .filter(condition -> !hasSamples() || isSetting(condition.column()))
                .toList();
    }

    boolean hasConditionOn(String column) {
        return conditions.stream().anyMatch(condition -> condition.column().equals(column));
    }

    /** Those rows of the configurations that meet the conditions and {@code also}. */
    Samples samples(List<Config> configs, List<String> columns, Predicate<Row> also) {
        return files.kept(csv.header().file()).orElseGet(() -> {
            List<Condition> onRuns = onRuns();
            List<Condition> own = conditions.stream()
                    .filter(condition -> !onRuns.contains(condition))
                    .toList();
            Set<String> known = standsAlone() ? Set.of() : ids(runs().stream());
            return new Samples(csv, ids(configs.stream().flatMap(config -> config.runs().stream())), columns, row -> {
                if (!standsAlone() && !known.contains(row.text(Header.RUN))) {
                    throw new SettingException(csv.header().file() + ", line " + row.line() + ": run "
                            + row.text(Header.RUN) + " is not in "
                            + results.header().file()
                            + "; keep the two files of one folder together");
                }
                return also.test(row) && own.stream().allMatch(condition -> condition.holdsFor(row));
            });
        });
    }

    private static Set<String> ids(Stream<Row> runs) {
        return runs.map(run -> run.text(Header.RUN)).collect(Collectors.toSet());
    }
}
