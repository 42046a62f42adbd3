package flashbed.settings;

import java.util.List;

/** Something that users choose by name. {@link java.util.ServiceLoader} finds it, in flashbed or in a plug-in jar. */
public interface Extension {
    /** What users type: lower-case words joined by {@code -}. */
    String name();

    /** One line for {@code flashbed list}. */
    String summary();

    /** The settings that it reads. */
    default List<Setting<?>> settings() {
        return List.of();
    }
}
