import flashbed.cache.policy.AdmissionPolicy;
import flashbed.settings.Setting;
import flashbed.settings.Settings;
import java.util.List;

/** An admission policy that keeps large objects off the flash. */
public final class SmallOnly implements AdmissionPolicy {
    private static final Setting<Long> LARGEST = Setting.size(
                    "admit-up-to", "The largest object that --admission small-only writes to flash.")
            .byDefault("1KiB");

    @Override
    public String name() {
        return "small-only";
    }

    @Override
    public String summary() {
        return "Admits objects of at most --admit-up-to.";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(LARGEST);
    }

    @Override
    public Filter open(Settings settings, Flash flash) {
        long largest = settings.get(LARGEST);
        return (id, size, hitInDram) -> size <= largest;
    }
}
