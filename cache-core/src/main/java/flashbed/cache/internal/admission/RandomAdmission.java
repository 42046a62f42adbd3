package flashbed.cache.internal.admission;

import flashbed.cache.policy.AdmissionPolicy;
import flashbed.settings.Setting;
import flashbed.settings.Settings;
import java.util.List;
import java.util.SplittableRandom;

/** Admits each object with a fixed probability. A popular one gets another chance with every miss. */
public final class RandomAdmission implements AdmissionPolicy {
    private static final Setting<Double> PROBABILITY = Setting.share(
                    "admit-probability", "The share of objects that --admission random lets through.")
            .byDefault("90%");

    @Override
    public String name() {
        return "random";
    }

    @Override
    public String summary() {
        return "Admits with a fixed probability.";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(PROBABILITY);
    }

    @Override
    public Filter open(Settings settings, Flash flash) {
        double probability = settings.get(PROBABILITY);
        SplittableRandom random = generator(settings);
        return (id, size, hitInDram) -> random.nextDouble() < probability;
    }

    /** Split off, so that it does not move in step with another part of the run that has the same seed. */
    static SplittableRandom generator(Settings settings) {
        return new SplittableRandom(~settings.seed()).split();
    }
}
