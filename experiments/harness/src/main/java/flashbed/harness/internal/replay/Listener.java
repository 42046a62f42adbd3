package flashbed.harness.internal.replay;

import flashbed.harness.internal.plan.RunSpec;
import flashbed.harness.internal.results.RunResult;

/** Hears how runs end. Calls come from any thread, but never two at once. */
public interface Listener {
    void finished(RunResult result);

    /** The others go on. A {@link flashbed.settings.SettingException} means that the input was at fault. */
    void failed(RunSpec run, Throwable cause);

    /**
     * Called many times a second.
     *
     * @param share of all the work, or NaN if that is unknown
     * @param requests replayed so far, summed over the runs
     */
    default void progress(double share, long requests) {}
}
