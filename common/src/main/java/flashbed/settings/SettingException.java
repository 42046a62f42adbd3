package flashbed.settings;

/** A setting that cannot work. The message names the setting and the remedy. */
public final class SettingException extends RuntimeException {
    public SettingException(String message) {
        super(message);
    }
}
