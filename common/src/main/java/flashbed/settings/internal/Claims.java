package flashbed.settings.internal;

import flashbed.settings.Setting;
import flashbed.settings.SettingException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The names of plug-ins' settings. A built-in setting that came later than {@link FirstNames} and has such a name is
 * displaced: it keeps its default, and the flag and the column are the plug-in's. Declarations are told apart by their
 * help, so that a claim is plain text and can travel with a run's settings.
 */
public final class Claims {
    /** No setting's name begins with this. */
    private static final String MARK = "claimed by a plug-in: ";

    private final Map<String, String> marks = new HashMap<>();

    public void add(String name, String help) {
        if (!FirstNames.hasSetting(name)
                && !marks.computeIfAbsent(MARK + name, key -> help).equals(help)) {
            throw new SettingException(
                    "--plugins: two different settings are named " + name + "; rename the plug-in's");
        }
    }

    public boolean has(String name) {
        return marks.containsKey(MARK + name);
    }

    public boolean displaces(Setting<?> setting) {
        return isDisplaced(setting, marks);
    }

    /** {@code given} with the claims, as {@link RunSettings} takes them. */
    public Map<String, String> marking(Map<String, String> given) {
        var marked = new LinkedHashMap<>(given);
        marked.putAll(marks);
        return marked;
    }

    static boolean isDisplaced(Setting<?> setting, Map<String, String> given) {
        return !FirstNames.hasSetting(setting.name())
                && !given.getOrDefault(MARK + setting.name(), setting.help()).equals(setting.help());
    }
}
