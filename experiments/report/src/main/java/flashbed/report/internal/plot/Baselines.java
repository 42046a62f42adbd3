package flashbed.report.internal.plot;

import flashbed.report.internal.chart.Names;
import flashbed.report.internal.data.Config;
import flashbed.report.internal.data.Estimate;
import flashbed.report.internal.data.Header;
import flashbed.report.internal.data.Row;
import flashbed.report.internal.data.Study;
import flashbed.settings.SettingException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** For {@code --relative-to}: finds the run that each configuration is divided by. */
final class Baselines {
    private final Study whole;
    private final List<Condition> conditions;
    private final List<Config> pool;

    /** The baseline need not pass {@code --where}, but those that do are preferred. */
    Baselines(Request request, Source source, boolean mergeSeeds) {
        this.whole = source.wholeStudy(mergeSeeds);
        this.conditions = Stream.of(request.text(Option.RELATIVE_TO).split(",(?=[A-Za-z0-9_-]+=)", -1))
                .map(text -> Condition.parse(Option.RELATIVE_TO, text))
                .toList();
        List<Row> rows = whole.configs().stream().map(Config::first).toList();
        for (Condition condition : conditions) {
            Request.require(
                    source.isSetting(source.column(Option.RELATIVE_TO, condition.column())),
                    "--relative-to " + condition.column() + " is not a setting; name one, as in gc=fifo");
            rows = Source.meeting(Option.RELATIVE_TO, condition, rows);
        }
        for (Condition condition : source.onRuns()) {
            rows = preferring(rows, condition::holdsFor);
        }
        Set<Row> chosen = Set.copyOf(rows);
        this.pool = whole.configs().stream()
                .filter(config -> chosen.contains(config.first()))
                .toList();
    }

    private static <T> List<T> preferring(List<T> items, Predicate<T> liked) {
        return items.stream().anyMatch(liked) ? items.stream().filter(liked).toList() : items;
    }

    List<Config> all() {
        return pool;
    }

    String name() {
        List<String> columns = conditions.stream()
                .map(condition -> whole.asGiven(condition.column()))
                .toList();
        List<String> telling = columns.stream().filter(pool.get(0)::uses).toList();
        return Names.of(pool.get(0).first(), telling.isEmpty() ? columns : telling);
    }

    /** The baseline on the same workload and size. Among several, the one that has the configuration's other settings. */
    Optional<Config> of(Config config) {
        List<String> named = conditions.stream().map(Condition::column).toList();
        List<String> arena = whole.arenaAxes();
        List<String> open = Stream.concat(arena.stream(), whole.designAxes().stream())
                .filter(axis -> !named.contains(axis) && !named.contains(Header.settingOf(axis)))
                .toList();
        List<Config> candidates = pool;
        for (String axis : open) {
            String own = config.first().text(axis);
            if (arena.contains(axis) && !own.isEmpty()) {
                candidates = candidates.stream()
                        .filter(other -> other.first().text(axis).isEmpty()
                                || other.first().text(axis).equals(own))
                        .toList();
            }
            candidates =
                    preferring(candidates, other -> other.first().text(axis).equals(own));
        }
        List<String> doubts = whole.varied(candidates);
        if (doubts.stream().anyMatch(axis -> arena.contains(axis) && open.contains(axis))) {
            return Optional.empty();
        }
        if (!doubts.isEmpty()) {
            throw new SettingException("--relative-to fits " + candidates.size()
                    + " runs on one trace and size, which differ in "
                    + String.join(" and ", doubts) + "; name one, as by adding " + Names.flag(doubts.get(0)) + "="
                    + Names.value(candidates.get(0).first(), doubts.get(0)).replace(" ", ""));
        }
        return candidates.stream().findFirst();
    }

    /** The study with {@code columns} divided by the baseline's. Each seed is divided by the same seed, if there is one. */
    Study divide(Study study, List<String> columns, Consumer<String> notices) {
        var divided = new ArrayList<Config>();
        for (Config config : study.configs()) {
            of(config).ifPresent(base -> {
                List<Row> runs = config.runs().stream()
                        .map(run -> divide(run, base, columns))
                        .toList();
                divided.add(new Config(runs, divide(config.first(), base, columns)));
            });
        }
        Request.require(!divided.isEmpty(), "--relative-to: no chosen run has such a run on its own trace and size");
        if (divided.size() < study.configs().size()) {
            notices.accept(study.configs().size() - divided.size() + " of "
                    + study.configs().size()
                    + " configurations are left out, because no baseline has their trace and size");
        }
        return study.withConfigs(divided);
    }

    private static Row divide(Row run, Config base, List<String> columns) {
        Config partner = base.runs().stream()
                .filter(other -> other.text(Header.SEED).equals(run.text(Header.SEED)))
                .findFirst()
                .map(Config::new)
                .orElse(base);
        var numbers = new HashMap<String, Double>();
        for (String column : columns) {
            for (String cell : List.of(column, Estimate.columnOfMargin(column))) {
                double ratio = run.number(cell) / partner.mean(column);
                numbers.put(cell, Double.isFinite(ratio) ? ratio : Double.NaN);
            }
        }
        return run.withNumbers(numbers);
    }
}
