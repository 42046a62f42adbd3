package flashbed.trace;

import java.util.List;

/**
 * A layout of trace files. A format only turns one row or record into requests. Decompression, text encodings,
 * delimiters, line numbers in errors and {@code --skip-bad-rows} are done for it, and so is detection: a file has the
 * format that decodes its first rows.
 */
public sealed interface TraceFormat permits TextFormat, BinaryFormat {
    /** The value of {@code --format}. */
    String name();

    /** One line that says what a row holds. It is shown by {@code flashbed list} and beside a bad row. */
    String summary();

    /** The format's own settings. */
    default List<FormatSetting> settings() {
        return List.of();
    }
}
