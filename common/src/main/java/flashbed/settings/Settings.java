package flashbed.settings;

import org.jspecify.annotations.Nullable;

/** The settings of one run. Those that are read count as used, and are reported with the results. */
public interface Settings {
    /**
     * The value that the user gave, or else the default.
     *
     * @throws SettingException if there is neither, or the value is malformed
     */
    <T> T get(Setting<T> setting);

    /** The value that the user gave, or else {@code fallback}, which is then reported as the value. */
    <T> T get(Setting<T> setting, T fallback);

    /** The value that the user gave, or else the default; null if there is neither. */
    default <T> @Nullable T find(Setting<T> setting) {
        return setting.defaultText() == null ? null : get(setting);
    }

    /** The value that was given, or null. Unlike the others, this does not count the setting as used. */
    default <T> @Nullable T peek(Setting<T> setting) {
        return null;
    }

    /** The run's {@code --seed}, from which all its randomness must come. */
    long seed();
}
