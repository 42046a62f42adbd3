package flashbed.trace.internal;

import flashbed.trace.FormatSetting;
import java.util.List;
import java.util.Set;

/**
 * What kind of trace a source is, which decides the settings that a run on it uses.
 *
 * @param format its name; {@code synthetic} for a workload; several joined by {@code +} for inputs that differ
 * @param block whether it uses {@code --split}
 * @param hasSizes if not, it uses {@code --object-size}
 * @param dialect the names of those of {@link Dialect}'s settings that it uses
 * @param generated whether it uses {@code --seed}; if not, it uses {@code --skip-bad-rows}, text or binary
 * @param settings the format's own
 */
public record TraceTraits(
        String format,
        boolean block,
        boolean hasSizes,
        Set<String> dialect,
        boolean generated,

        List<FormatSetting> settings) {}
