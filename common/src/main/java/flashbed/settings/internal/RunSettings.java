package flashbed.settings.internal;

import flashbed.settings.Setting;
import flashbed.settings.SettingException;
import flashbed.settings.Settings;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The settings of one run, with a record of those that were read. Building a cache therefore tells which settings it
 * uses and what they came to, and no list of that can go out of date.
 */
public final class RunSettings implements Settings {
    public static final Setting<Long> SEED = Setting.<Long>of(
                    "seed",
                    "Seeds everything random: workloads, admission, bad blocks and the FTL's choices.",
                    "N",
                    text -> Values.parseCount(text, 0, Long.MAX_VALUE),
                    String::valueOf)
            .byDefault("1");

    private final Map<String, String> given;
    private final Map<String, String> defaults;
    private final Map<String, String> fixed;
    private final SortedMap<String, String> used;

    public RunSettings(Map<String, String> given) {
        this(given, Map.of(), Map.of(), new TreeMap<>());
    }

    private RunSettings(
            Map<String, String> given,
            Map<String, String> defaults,
            Map<String, String> fixed,
            SortedMap<String, String> used) {
        this.given = given;
        this.defaults = defaults;
        this.fixed = fixed;
        this.used = used;
    }

    /** A view in which {@code values} replace the declared defaults. */
    public RunSettings withDefaults(Map<String, String> values) {
        return new RunSettings(given, merged(defaults, values), fixed, used);
    }

    /** A view in which {@code values} are part of the design: the user's are ignored and count as unused. */
    public RunSettings withFixed(Map<String, String> values) {
        return new RunSettings(given, defaults, merged(fixed, values), used);
    }

    private static Map<String, String> merged(Map<String, String> base, Map<String, String> over) {
        var all = new HashMap<>(base);
        all.putAll(over);
        return all;
    }

    @Override
    public <T> @Nullable T find(Setting<T> setting) {
        String name = setting.name();
        if (Claims.isDisplaced(setting, given)) {
            String usual = defaults.getOrDefault(name, setting.defaultText());
            return usual == null ? null : setting.parse(usual);
        }
        String constant = fixed.get(name);
        if (constant != null) {
            return setting.parse(constant);
        }
        String text = given.containsKey(name) ? given.get(name) : defaults.get(name);
        if (text == null) {
            text = setting.defaultText();
        }
        if (text == null) {
            used.putIfAbsent(name, "");
            return null;
        }
        T value = setting.parse(text);
        used.put(name, setting.print(value));
        return value;
    }

    @Override
    public <T> T get(Setting<T> setting) {
        T value = find(setting);
        if (value == null) {
            throw new SettingException("--" + setting.name() + " " + setting.unit() + " is needed: " + setting.help());
        }
        return value;
    }

    @Override
    public <T> T get(Setting<T> setting, T fallback) {
        T value = find(setting);
        if (value == null) {
            report(setting, fallback);
            return fallback;
        }
        return value;
    }

    @Override
    public long seed() {
        return get(SEED);
    }

    @Override
    public <T> @Nullable T peek(Setting<T> setting) {
        String text = given.get(setting.name());
        return text == null || Claims.isDisplaced(setting, given) ? null : setting.parse(text);
    }

    /** Counts the setting as used, with what it turned out to be. */
    public <T> void report(Setting<T> setting, T value) {
        if (!Claims.isDisplaced(setting, given)) {
            used.put(setting.name(), setting.print(value));
        }
    }

    /** The settings read so far, with their values as the results print them; empty for one that has no value. */
    public SortedMap<String, String> used() {
        return Collections.unmodifiableSortedMap(used);
    }
}
