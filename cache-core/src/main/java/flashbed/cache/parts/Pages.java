package flashbed.cache.parts;

import flashbed.settings.Setting;
import flashbed.settings.SettingException;
import flashbed.settings.Settings;
import flashbed.settings.internal.Values;

/** Sizes that must be whole pages. */
public final class Pages {
    private Pages() {}

    /** The setting, or else {@code usualBytes}, in pages. Any other size is refused. */
    public static int of(Settings settings, Setting<Long> setting, long usualBytes, int pageBytes) {
        long bytes = settings.get(setting, usualBytes);
        if (bytes % pageBytes != 0) {
            throw new SettingException("--" + setting.name() + " " + Values.size(bytes)
                    + " is not a whole number of pages of " + Values.size(pageBytes) + "; the next that is, is "
                    + Values.size((bytes / pageBytes + 1) * pageBytes));
        }
        return (int) (bytes / pageBytes);
    }
}
