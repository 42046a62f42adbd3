package flashbed.cache.internal.admission;

import flashbed.cache.policy.AdmissionPolicy;
import flashbed.settings.Settings;

/** No filter. */
public final class AdmitAll implements AdmissionPolicy {
    @Override
    public String name() {
        return "all";
    }

    @Override
    public String summary() {
        return "Writes every object to flash.";
    }

    @Override
    public Filter open(Settings settings, Flash flash) {
        return (id, size, hitInDram) -> true;
    }
}
