package flashbed.device.internal.victims;

import flashbed.device.FtlGcPolicy;
import flashbed.settings.Setting;
import flashbed.settings.Settings;
import java.util.List;

/** Comes close to greedy without keeping units in order (Van Houdt, SIGMETRICS 2013). */
public final class DChoicesFtlGc implements FtlGcPolicy {
    public static final Setting<Integer> CHOICES = Setting.count(
                    "ftl-choices", "How many random blocks d-choices compares.", 1, 1024)
            .byDefault("4");

    @Override
    public String name() {
        return "d-choices";
    }

    @Override
    public String summary() {
        return "The emptiest of a few random units.";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(CHOICES);
    }

    @Override
    public Victims open(Settings settings, Units units) {
        return new SampledVictims(units, settings.get(CHOICES));
    }
}
