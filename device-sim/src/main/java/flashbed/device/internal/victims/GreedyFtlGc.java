package flashbed.device.internal.victims;

import flashbed.device.FtlGcPolicy;
import flashbed.settings.Settings;

/** Copies as little as it can at each step. */
public final class GreedyFtlGc implements FtlGcPolicy {

    @Override
    public String name() {
        return "greedy";
    }

    @Override
    public String summary() {
        return "The unit with the fewest valid pages.";
    }

    @Override
    public Victims open(Settings settings, Units units) {
        return new BucketedVictims(units, false);
    }
}
