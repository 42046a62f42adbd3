package flashbed.report.internal.chart;

import flashbed.report.internal.data.Config;
import flashbed.report.internal.data.Header;
import flashbed.report.internal.data.Row;
import flashbed.report.internal.data.Study;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Names configurations by what sets them apart. A setting is part of a name only where the settings before it leave
 * several configurations, so one design's own options do not lengthen the names of the others.
 */
public final class Naming {
    private final List<String> keys;
    private final List<String> always;
    private final boolean shortTraces;
    private final Map<List<String>, String> names = new HashMap<>();

    public Naming(List<Config> configs, List<String> keys) {
        this(configs, keys, List.of());
    }

    /** @param always those of the keys that are part of every name that has them */
    public Naming(List<Config> configs, List<String> keys, List<String> always) {
        this.keys = keys;
        this.always = always;
        this.shortTraces = Config.variety(configs, List.of(Header.TRACE))
                == Config.group(configs, config -> fileName(config.first())).size();
        name(configs, configs, 0, List.of());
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

    private void name(List<Config> all, List<Config> group, int depth, List<String> telling) {
        if (depth < keys.size()) {
            String key = keys.get(depth);
            Collection<List<Config>> parts = Config.split(group, List.of(key));
            boolean tells = parts.size() > 1 || always.contains(key);
            parts.forEach(part -> name(all, part, depth + 1, tells ? Study.with(telling, key) : telling));
            return;
        }
        Row row = group.get(0).first();
        boolean unnamed = !telling.isEmpty() && row.texts(telling).stream().allMatch(String::isEmpty);
        String cache = row.text(Header.CACHE);
        if (unnamed && !cache.isEmpty() && isAllOf(cache, group, all)) {
            names.put(row.texts(keys), cache);
        } else {
            boolean shorten = shortTraces && telling.contains(Header.TRACE);
            names.put(
                    row.texts(keys), Names.of(shorten ? row.with(Map.of(Header.TRACE, fileName(row))) : row, telling));
        }
    }

    /** Whether the group has every configuration of that cache, and no other. */
    private static boolean isAllOf(String cache, List<Config> group, List<Config> all) {
        return all.stream()
                .filter(config -> config.first().text(Header.CACHE).equals(cache))
                .toList()
                .equals(group);
    }

    /** The trace without its folders. */
    private static String fileName(Row row) {
        return row.text(Header.TRACE).replaceAll("[^ ]*/(?=[^ ])", "");
    }
}
