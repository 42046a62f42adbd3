package flashbed.report.internal.data;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * The rows of a results.csv, sorted into configurations.
 *
 * @param axes settings that together tell all the configurations apart
 */
public record Study(Header header, List<Row> runs, List<Config> configs, List<String> axes) {
    /** Other settings often follow from these, so these make the better names. */
    private static final List<String> LEADING = List.of(Header.TRACE, "label", "cache", "gc", "ops", "flash", "ssd");

    /** @param declared the axes that run.json names */
    public static Study of(Header header, List<Row> runs, List<String> declared, boolean mergeSeeds) {
        List<String> settings = header.settings().stream()
                .filter(name -> !(mergeSeeds && name.equals(Header.SEED)))
                .filter(name -> runs.stream()
                        .anyMatch(run -> !run.text(name).equals(runs.get(0).text(name))))
                .toList();
        List<Config> configs = Config.group(runs, run -> run.texts(settings)).values().stream()
                .map(Config::new)
                .toList();
        List<String> axes = declared.stream().filter(settings::contains).toList();
        List<String> candidates = Stream.concat(LEADING.stream().filter(settings::contains), settings.stream())
                .toList();
        return new Study(header, runs, configs, complete(configs, axes, candidates));
    }

    /** Adds to {@code columns} the fewest of {@code candidates} that it takes to tell the configurations apart. */
    public static List<String> complete(List<Config> configs, List<String> columns, List<String> candidates) {
        List<String> chosen = columns;
        while (Config.variety(configs, chosen) < configs.size()) {
            List<String> sofar = chosen;
            chosen = candidates.stream()
                    .filter(name -> !sofar.contains(name))
                    .map(name -> with(sofar, name))
                    .max(Comparator.comparingInt(more -> Config.variety(configs, more)))
                    .orElseThrow();
        }
        return chosen;
    }

    public static List<String> with(List<String> columns, String column) {
        var more = new ArrayList<>(columns);
        more.add(column);
        return more;
    }

    /** The axes on which some of the configurations differ. */
    public List<String> varied(List<Config> some) {
        return axes.stream()
                .filter(axis -> Config.variety(some, List.of(axis)) > 1)
                .toList();
    }

    public boolean hasRepeats() {
        return configs.size() < runs.size();
    }
}
