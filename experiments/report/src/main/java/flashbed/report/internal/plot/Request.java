package flashbed.report.internal.plot;

import java.nio.file.Path;
import java.util.List;

/**
 * What to draw.
 *
 * @param by the settings that tell series apart
 * @param where conditions such as {@code flash=1GiB}, all of which a row must meet
 */
public record Request(
        Path csv, String x, List<String> y, List<String> by, List<String> where, boolean logX, boolean logY) {}
