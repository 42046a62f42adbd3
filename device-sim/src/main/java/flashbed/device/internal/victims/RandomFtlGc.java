package flashbed.device.internal.victims;

import flashbed.device.FtlGcPolicy;
import flashbed.settings.Settings;

/** The baseline that knows nothing. */
public final class RandomFtlGc implements FtlGcPolicy {

    @Override
    public String name() {
        return "random";
    }

    @Override
    public String summary() {
        return "Any full unit.";
    }

    @Override
    public Victims open(Settings settings, Units units) {
        return new SampledVictims(units, 1);
    }
}
