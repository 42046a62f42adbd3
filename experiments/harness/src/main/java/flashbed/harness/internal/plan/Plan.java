package flashbed.harness.internal.plan;

import java.util.ArrayList;
import java.util.List;

/**
 * The distinct runs of a comparison, in the order of their rows.
 *
 * @param axes the settings that the user varied, and {@code trace} first if there are several
 */
public record Plan(List<RunSpec> runs, List<String> axes) {
    public static final String TRACE = "trace";

    /** What tells this run from the others, such as {@code gc=quick flash=268435456}; empty if it is the only one. */
    public String describe(RunSpec run) {
        var parts = new ArrayList<String>();
        for (String axis : axes) {
            String value = shown(run, axis);
            if (!value.isEmpty()) {
                parts.add(axis + "=" + value);
            }
        }
        return String.join(" ", parts);
    }

    /** The run's value on an axis, as the user typed it where there is such a text. */
    public static String shown(RunSpec run, String axis) {
        if (axis.equals(TRACE)) {
            return run.traceName();
        }
        return run.used().containsKey(axis) ? run.typed().getOrDefault(axis, run.value(axis)) : "";
    }
}
