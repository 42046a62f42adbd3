package flashbed.cli.internal;

import flashbed.cache.policy.AdmissionPolicy;
import flashbed.cache.policy.EvictionPolicy;
import flashbed.cache.policy.GcPolicy;
import flashbed.cache.policy.OpsPolicy;
import flashbed.cache.policy.PlacementPolicy;
import flashbed.cache.spi.CacheDesign;
import flashbed.device.FtlGcPolicy;
import flashbed.settings.Extension;
import flashbed.settings.internal.Extensions;
import flashbed.trace.internal.TraceFormats;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A kind of thing that plug-ins can add, as the lists and the completion show it.
 *
 * @param flag chooses one by its name
 * @param summaries by name
 */
record Kind(String heading, String flag, Map<String, String> summaries) {
    static List<Kind> all(Extensions extensions) {
        var formats = new LinkedHashMap<String, String>();
        TraceFormats.all(extensions.loader()).forEach(format -> formats.put(format.name(), format.summary()));
        return List.of(
                of("Caches", "--cache", extensions.all(CacheDesign.class)),
                of("GC policies", "--gc", extensions.all(GcPolicy.class)),
                of("Over-provisioning policies", "--ops", extensions.all(OpsPolicy.class)),
                of("Placement policies", "--placement", extensions.all(PlacementPolicy.class)),
                of("Admission policies", "--admission", extensions.all(AdmissionPolicy.class)),
                of("DRAM eviction policies", "--dram-policy", extensions.all(EvictionPolicy.class)),
                of("FTL victim policies", "--ftl-gc", extensions.all(FtlGcPolicy.class)),
                new Kind("Trace formats", "--format", formats));
    }

    private static Kind of(String heading, String flag, List<? extends Extension> extensions) {
        var summaries = new LinkedHashMap<String, String>();
        extensions.forEach(extension -> summaries.put(extension.name(), extension.summary()));
        return new Kind(heading, flag, summaries);
    }
}
