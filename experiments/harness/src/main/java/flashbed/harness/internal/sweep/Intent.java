package flashbed.harness.internal.sweep;

import flashbed.device.internal.SsdSettings;
import flashbed.harness.internal.plan.Planner;
import flashbed.harness.internal.plan.RunSpec;
import flashbed.settings.internal.RunSettings;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What the user asked of a run. Unlike the run's id, it stays the same when a share of the trace comes to another
 * amount, or a default follows the rest of the study.
 */
record Intent(List<String> trace, Map<String, String> settings) {
    static Intent of(RunSpec run) {
        var settings = new HashMap<String, String>();
        run.typed().forEach((name, text) -> {
            if (run.used().containsKey(name) && !name.equals(SsdSettings.FORCE.name())) {
                settings.put(name, Planner.isShareOfTrace(name, text) ? text : run.value(name));
            }
        });
        return new Intent(run.trace(), settings);
    }

    /** Equal for runs that differ only in their seed. */
    static Intent apartFromSeed(RunSpec run) {
        boolean followsTrace = run.typed().entrySet().stream()
                .anyMatch(typed -> run.used().containsKey(typed.getKey())
                        && Planner.isShareOfTrace(typed.getKey(), typed.getValue()));
        var settings = new HashMap<>(followsTrace ? of(run).settings() : run.used());
        settings.remove(RunSettings.SEED.name());
        return new Intent(run.trace(), settings);
    }
}
