package flashbed.harness.internal.plan;

import flashbed.device.internal.SsdSettings;
import flashbed.settings.internal.RunSettings;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What the user asked of a run. Unlike the run's id, it stays the same when a share of the trace comes to another
 * amount, or a default changes.
 */
public record Intent(List<String> trace, Map<String, String> settings) {
    public static Intent of(RunSpec run) {
        var settings = new HashMap<String, String>();
        run.typed().forEach((name, text) -> {
            if (run.used().containsKey(name) && !name.equals(SsdSettings.FORCE.name())) {
                settings.put(name, Shares.isShareOfTrace(name, text) ? text : run.value(name));
            }
        });
        return new Intent(run.trace(), settings);
    }

    /** Equal for runs that differ only in their seed. */
    public static Intent apartFromSeed(RunSpec run) {
        boolean followsTrace = run.typed().entrySet().stream()
                .anyMatch(typed -> run.used().containsKey(typed.getKey())
                        && Shares.isShareOfTrace(typed.getKey(), typed.getValue()));
        var settings = new HashMap<>(followsTrace ? of(run).settings() : run.used());
        settings.remove(RunSettings.SEED.name());
        return new Intent(run.trace(), settings);
    }
}
