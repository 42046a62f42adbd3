package flashbed.harness.internal.plan;

import flashbed.settings.internal.RunSettings;
import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * One run, checked and complete. It is plain text, so another process can carry it out.
 *
 * @param id the same for the same trace name and settings
 * @param trace the arguments that are read in order as one trace
 * @param traceName what the results call the trace
 * @param typed the settings as the user wrote them
 * @param given the same, with shares of the trace and the device's path resolved, and scaled by {@code --scale}
 * @param used every setting that the run reads, as the results print it
 * @param fixedBytes the memory that the simulator needs for the run whatever the trace
 * @param capacityBytes the most bytes of objects that the cache can hold
 */
public record RunSpec(
        String id,
        List<String> trace,
        String traceName,
        Map<String, String> typed,
        Map<String, String> given,
        Map<String, String> used,
        long fixedBytes,
        long capacityBytes)
        implements Serializable {

    public RunSettings settings() {
        return new RunSettings(given);
    }

    /** The value of a setting as the results print it; empty if the run does not use it. */
    public String value(String setting) {
        return used.getOrDefault(setting, "");
    }
}
