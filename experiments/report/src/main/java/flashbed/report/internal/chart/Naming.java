package flashbed.report.internal.chart;

import flashbed.report.internal.data.Config;
import flashbed.report.internal.data.Header;
import flashbed.report.internal.data.Row;
import flashbed.report.internal.data.Study;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Names configurations by what sets them apart. A name has the trace, label, cache and GC policy where those differ, and
 * then the settings that differ among the runs which share these, so one design's options do not lengthen the names of
 * the others. A value that most runs have goes without saying.
 */
public final class Naming {
    private static final double MOST = 2 / 3.0;

    private final List<Config> all;
    private final List<String> keys;
    private final List<String> always;
    private final boolean shortTraces;
    private final Map<String, Map<String, Long>> countsByKey = new HashMap<>();
    private final Map<List<String>, String> names = new HashMap<>();

    public Naming(List<Config> configs, List<String> keys) {
        this(configs, keys, List.of());
    }

    /** @param always those of the keys that are part of every name that has them */
    public Naming(List<Config> configs, List<String> keys, List<String> always) {
        this.all = configs;
        this.keys = keys;
        this.always = always;
        this.shortTraces = Config.variety(configs, List.of(Header.TRACE))
                == Config.group(configs, config -> fileName(config.first())).size();
        name(configs, 0, List.of());
        // fifo and lru are both caches and GC policies.
        Map<String, List<String>> uses = Config.group(List.copyOf(names.values()), name -> name);
        for (List<Config> group : Config.split(configs, keys)) {
            Row row = group.get(0).first();
            if (uses.getOrDefault(of(group.get(0)), List.of()).size() > 1
                    && !row.text("gc").isEmpty()) {
                names.put(row.texts(keys), row.text(Header.CACHE) + ", " + of(group.get(0)));
            }
        }
    }

    /** Empty if there are no keys. */
    public String of(Config config) {
        return names.getOrDefault(config.first().texts(keys), "");
    }

    /** The trace as names show it: its {@link #stem}, unless another has the same. */
    public String trace(Row row) {
        return shortTraces ? fileName(row) : row.text(Header.TRACE);
    }

    private void name(List<Config> group, int depth, List<String> telling) {
        if (depth < keys.size() && Names.isPlain(keys.get(depth))) {
            String key = keys.get(depth);
            Collection<List<Config>> parts = Config.split(group, List.of(key));
            boolean tells = parts.size() > 1 || always.contains(key);
            parts.forEach(part -> name(part, depth + 1, tells ? Study.with(telling, key) : telling));
            return;
        }
        List<String> varied = keys.subList(depth, keys.size()).stream()
                .filter(key -> always.contains(key) || Config.variety(group, List.of(key)) > 1)
                .toList();
        for (List<Config> one : Config.split(group, keys)) {
            var own = new ArrayList<>(telling);
            varied.stream()
                    .filter(key -> telling.isEmpty() || !isUsual(one.get(0), key, group))
                    .forEach(own::add);
            name(one, own);
        }
    }

    /** Whether most runs have this value, and no sibling lacks the setting, which would give the same name. */
    private boolean isUsual(Config config, String key, List<Config> siblings) {
        String text = config.first().text(key);
        if (Names.isPlain(key)
                || always.contains(key)
                || (config.uses(key) && !Double.isNaN(config.first().numberOrNaN(key)))
                || siblings.stream().anyMatch(other -> other.first().text(key).isEmpty())) {
            return false;
        }
        Map<String, Long> counts = countsByKey.computeIfAbsent(
                key,
                name -> all.stream()
                        .map(other -> other.first().text(key))
                        .filter(value -> !value.isEmpty())
                        .collect(Collectors.groupingBy(value -> value, Collectors.counting())));
        return counts.getOrDefault(text, 0L)
                > MOST
                        * (double) counts.values().stream()
                                .mapToLong(Long::longValue)
                                .sum();
    }

    private void name(List<Config> group, List<String> telling) {
        Row row = group.get(0).first();
        boolean unnamed = !telling.isEmpty() && row.texts(telling).stream().allMatch(String::isEmpty);
        String cache = row.text(Header.CACHE);
        if (unnamed && !cache.isEmpty() && isAllOf(cache, group)) {
            names.put(row.texts(keys), cache);
        } else {
            boolean shorten = shortTraces && telling.contains(Header.TRACE);
            names.put(
                    row.texts(keys), Names.of(shorten ? row.with(Map.of(Header.TRACE, fileName(row))) : row, telling));
        }
    }

    /** Whether the group has every configuration of that cache, and no other. */
    private boolean isAllOf(String cache, List<Config> group) {
        return all.stream()
                .filter(config -> config.first().text(Header.CACHE).equals(cache))
                .toList()
                .equals(group);
    }

    /** A trace without its folders and the endings of its file. */
    public static String stem(String trace) {
        return trace.replaceAll("[^ ]*/(?=[^ ])", "").replaceFirst("(?<=[^.])(\\.[A-Za-z][A-Za-z0-9]*){1,3}$", "");
    }

    private static String fileName(Row row) {
        return stem(row.text(Header.TRACE));
    }
}
