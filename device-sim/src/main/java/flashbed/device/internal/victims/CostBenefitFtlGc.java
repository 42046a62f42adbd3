package flashbed.device.internal.victims;

import flashbed.device.FtlGcPolicy;
import flashbed.settings.Settings;

/** Prefers units whose pages have stopped dying (Kawaguchi et al., USENIX 1995). */
public final class CostBenefitFtlGc implements FtlGcPolicy {

    @Override
    public String name() {
        return "cost-benefit";
    }

    @Override
    public String summary() {
        return "The best age times invalid share over the cost of copying.";
    }

    @Override
    public Victims open(Settings settings, Units units) {
        return new BucketedVictims(units, true);
    }
}
