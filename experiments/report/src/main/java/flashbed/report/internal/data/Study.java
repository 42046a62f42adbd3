package flashbed.report.internal.data;

import flashbed.settings.SettingException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The rows of a results.csv, sorted into configurations.
 *
 * @param axes settings that together tell all the configurations apart
 */
public record Study(Header header, List<Row> runs, List<Config> configs, List<String> axes) {
    /** Other settings often follow from these, so these make the better names. */
    private static final List<String> LEADING = List.of(Header.TRACE, "label", "cache", "gc", "ops", "flash", "ssd");

    /** Settings that any cache on flash could have, so that lacking one is a difference too. */
    private static final List<String> OFFERED_TO_ALL =
            List.of("ssd", "dram", "dram_budget", "admission", Contest.BUDGET);

    /** @param mergeSeeds whether runs that differ only in their seed are one configuration */
    public static Study of(Header header, List<Row> runs, Manifest manifest, boolean mergeSeeds) {
        SeedGroups groups = mergeSeeds && header.has(Header.SEED)
                ? SeedGroups.of(header, runs, manifest.seedGroups())
                : SeedGroups.NONE;
        List<Row> evened = runs.stream().map(groups::evened).toList();
        List<String> settings = distinguishing(header, evened, mergeSeeds);
        // A row that stands twice is not a repeat, and must not narrow the interval.
        List<Config> configs = Config.group(runs, run -> groups.evened(run).texts(settings)).values().stream()
                .map(rows -> new Config(distinct(rows, List.of(Header.SEED)), groups.evened(rows.get(0))))
                .toList();
        List<String> axes = manifest.axes().stream()
                .map(axis -> asGiven(configs, axis))
                .filter(settings::contains)
                .toList();
        List<String> candidates = Stream.of(LEADING, settings)
                .flatMap(names -> Stream.concat(names.stream().map(name -> asGiven(configs, name)), names.stream()))
                .filter(settings::contains)
                .toList();
        return new Study(header, runs, configs, complete(configs, axes, candidates));
    }

    /**
     * Of results that are in no file, with seeds merged.
     *
     * @param results the cells of each run by column, as results.csv would have them
     */
    public static Study of(List<Map<String, String>> results, Manifest manifest) {
        List<String> columns = results.stream()
                .flatMap(cells -> cells.keySet().stream())
                .distinct()
                .toList();
        var header = new Header(Path.of("results.csv"), columns, NumberStyle.POINT);
        var runs = new ArrayList<Row>();
        for (Map<String, String> cells : results) {
            runs.add(header.row(
                    runs.size() + 2,
                    columns.stream().map(name -> cells.getOrDefault(name, "")).toList()));
        }
        return of(header, runs, manifest, true);
    }

    /** The settings in which the runs differ, and their ids if those are not enough. */
    private static List<String> distinguishing(Header header, List<Row> runs, boolean mergeSeeds) {
        List<String> settings = header.settings().stream()
                .filter(name -> !(mergeSeeds && name.equals(Header.SEED)))
                .filter(name -> runs.stream()
                        .anyMatch(run -> !run.text(name).equals(runs.get(0).text(name))))
                .toList();
        if (header.has(Header.RUN) && clash(header, runs, settings).isPresent()) {
            settings = with(settings, Header.RUN);
        }
        clash(header, runs, settings).ifPresent(rows -> {
            throw new SettingException(
                    header.file() + ", lines " + rows.get(0).line() + " and "
                            + rows.get(1).line()
                            + " have the same settings but other results; keep the column that tells them apart, or remove one");
        });
        return settings;
    }

    /** The first of each set of rows that agree in {@code columns}. */
    private static List<Row> distinct(List<Row> rows, List<String> columns) {
        return Config.group(rows, row -> row.texts(columns)).values().stream()
                .map(copies -> copies.get(0))
                .toList();
    }

    /** Two or more rows that agree in their settings and seed, but not in their results. */
    private static Optional<List<Row>> clash(Header header, List<Row> runs, List<String> settings) {
        List<String> compared = header.columns().stream()
                .filter(name -> !name.equals("wall_seconds") && !name.equals(Header.RUN))
                .toList();
        return Config.group(runs, run -> run.texts(with(settings, Header.SEED))).values().stream()
                .filter(rows -> rows.size() > 1)
                .map(rows -> distinct(rows, compared))
                .filter(rows -> rows.size() > 1)
                .findFirst();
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

    /** The axes that change what is asked of a cache. Only runs that agree in these compete. */
    public List<String> workloadAxes() {
        return axes.stream().filter(header::isOfWorkload).toList();
    }

    /** The column that has a setting as the user gave it: its share, if it was given as one. */
    public String asGiven(String setting) {
        return asGiven(configs, setting);
    }

    private static String asGiven(List<Config> configs, String setting) {
        String share = Header.shareOf(setting);
        if (!Header.isShareOfSize(share)) {
            return setting;
        }
        Set<String> given = configs.stream()
                .filter(config -> config.uses(share))
                .map(config -> config.first().text(Header.CACHE))
                .collect(Collectors.toSet());
        // Another design's default DRAM is in bytes, but is no reason to show bytes for all.
        boolean shares = !given.isEmpty()
                && configs.stream()
                        .filter(config -> config.uses(setting) && !config.uses(share))
                        .noneMatch(config -> setting.equals(Header.FLASH)
                                || given.contains(config.first().text(Header.CACHE)));
        return shares ? share : setting;
    }

    /**
     * The axes that give a cache more room: the flash, and DRAM where one design ran with several amounts. More room
     * wins whatever the design, so only runs that agree in these compete.
     */
    public List<String> sizeAxes() {
        return axes.stream()
                .filter(axis -> switch (Header.settingOf(axis)) {
                    case Header.FLASH -> true;
                    case "dram", "dram_budget" -> isSwept(axis);
                    default -> false;
                })
                .toList();
    }

    /** Whether two configurations that use the axis differ in nothing else. Beside caches on flash, others do not count. */
    private boolean isSwept(String axis) {
        boolean flash = configs.stream().anyMatch(config -> config.uses(Header.FLASH));
        List<Config> users = configs.stream()
                .filter(config -> config.uses(axis) && config.uses(Header.FLASH) == flash)
                .toList();
        return Config.variety(users, without(axes, List.of(axis))) < users.size();
    }

    /** The workload's axes, then the size's. */
    public List<String> arenaAxes() {
        return Stream.concat(workloadAxes().stream(), sizeAxes().stream()).toList();
    }

    /** The other axes, which say what design a run is, those that make the best names first. */
    public List<String> designAxes() {
        return without(axes, arenaAxes()).stream()
                .sorted(Comparator.comparingInt(
                        axis -> LEADING.contains(axis) ? LEADING.indexOf(axis) : LEADING.size()))
                .toList();
    }

    /** The design's axes without those that merely follow the trace or the size, such as DRAM that goes with the flash. */
    public List<String> designKeys() {
        List<String> keys = designAxes();
        for (String axis : designAxes()) {
            List<String> others = without(keys, List.of(axis));
            boolean needless = Config.variety(
                            configs,
                            Stream.concat(arenaAxes().stream(), others.stream()).toList())
                    == configs.size();
            if (needless && Config.variety(configs, keys) > Config.variety(configs, others)) {
                keys = others;
            }
        }
        return keys;
    }

    public static List<String> without(List<String> columns, List<String> others) {
        return columns.stream().filter(name -> !others.contains(name)).toList();
    }

    /**
     * The settings that the user did not vary, but that differ between rows all the same: defaults that follow the
     * design or its size, and what only some of the caches on flash were given.
     */
    public List<String> unequal() {
        List<Config> caches =
                configs.stream().filter(config -> !config.isBound()).toList();
        List<Config> onFlash =
                caches.stream().filter(config -> config.uses(Header.FLASH)).toList();
        return header.settings().stream()
                .filter(name -> !axes.contains(name) && !header.isOfWorkload(name) && !Header.isShareOfSize(name))
                .filter(name -> !axes.contains(Header.shareOf(name)))
                .filter(name -> !name.equals(Header.SEED) && !name.equals("device_path"))
                .filter(name -> caches.stream()
                                        .map(config -> config.first().text(name))
                                        .filter(text -> !text.isEmpty())
                                        .distinct()
                                        .count()
                                > 1
                        || (OFFERED_TO_ALL.contains(name)
                                && Config.group(onFlash, config -> config.uses(name))
                                                .size()
                                        > 1))
                .sorted(Comparator.comparing(name -> !OFFERED_TO_ALL.contains(name)))
                .toList();
    }

    /** The same study with other configurations. */
    public Study withConfigs(List<Config> others) {
        return new Study(header, runs, others, axes);
    }

    /** The axes on which some of the configurations differ. */
    public List<String> varied(List<Config> some) {
        return axes.stream()
                .filter(axis -> Config.variety(some, List.of(axis)) > 1)
                .toList();
    }

    /** Those of {@link #varied} whose values are names, not numbers. */
    public List<String> variedByName(List<Config> some) {
        return varied(some).stream()
                .filter(axis -> Config.numbers(some, axis).length == 0)
                .toList();
    }

    /** Each run by itself, in the order of the file, with the settings that stand for its repeats. */
    public List<Config> eachRun() {
        return configs.stream()
                .flatMap(config -> config.runs().stream()
                        .map(run -> new Config(List.of(run), config.runs().size() == 1 ? run : evened(run, config))))
                .sorted(Comparator.comparingLong(config -> config.first().line()))
                .toList();
    }

    private Row evened(Row run, Config config) {
        return run.with(axes.stream().collect(Collectors.toMap(axis -> axis, config.first()::text)));
    }

    public boolean hasRepeats() {
        return configs.stream().anyMatch(config -> config.runs().size() > 1);
    }
}
