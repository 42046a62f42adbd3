package flashbed.trace;

/**
 * A setting of one trace format.
 *
 * @param name the flag without its dashes, such as {@code tenant}
 */
public record FormatSetting(String name, String defaultValue, String help) {}
