package flashbed.cache.internal.rig;

import flashbed.cache.policy.AdmissionPolicy;
import flashbed.cache.policy.EvictionPolicy;
import flashbed.cache.policy.GcPolicy;
import flashbed.cache.policy.OpsPolicy;
import flashbed.cache.policy.PlacementPolicy;
import flashbed.cache.spi.CacheDesign;
import flashbed.device.FtlGcPolicy;
import flashbed.device.internal.SsdSettings;
import flashbed.settings.Extension;
import flashbed.settings.Setting;
import flashbed.settings.SettingException;
import flashbed.settings.internal.Claims;
import flashbed.settings.internal.Extensions;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The settings that choose and size a cache, and the list of all that any cache may read. */
public final class CacheSettings {
    public static final Setting<String> CACHE =
            Extensions.selector("cache", "The cache design.").byDefault("slab");
    public static final Setting<Long> DRAM = Setting.size(
                    "dram",
                    "The size of a DRAM-only cache, or of the DRAM tier in front of a flash cache; or a share of the"
                            + " trace's unique bytes.")
            .whenAbsent("no DRAM tier; flash / 128 for kangaroo");
    public static final Setting<String> DRAM_POLICY = Extensions.selector(
                    "dram-policy", "What the DRAM tier in front of a flash cache evicts.")
            .byDefault("lru");
    public static final Setting<Long> DRAM_BUDGET = Setting.size(
                    "dram-budget",
                    "One total for index, filters, buffers and the DRAM tier, which gets what the rest leave. An index that outgrows it drops slabs.")
            .whenAbsent("no limit");
    public static final Setting<String> ADMISSION = Extensions.selector(
                    "admission", "Which objects are written to flash; kangaroo defaults to random.")
            .byDefault("all");

    public static final Setting<Long> ITEM_HEADER = Setting.size("item-header", "Bytes stored on flash with each item.")
            .requiring("a size of at most 1MiB", size -> size <= 1 << 20)
            .whenAbsent("20; 48 for fatcache");

    private CacheSettings() {}

    /** The names of settings that plug-ins took before flashbed had its own of the same name. */
    public static Claims claims(Extensions extensions) {
        return extensions.claims(List.of(CacheDesign.class, GcPolicy.class, OpsPolicy.class, AdmissionPolicy.class));
    }

    /** Every setting of caches, policies and the SSD, plug-ins included, by the heading that it stands under. */
    public static Map<String, List<Setting<?>>> groups(Extensions extensions) {
        Claims claims = claims(extensions);
        var seen = new LinkedHashMap<String, Setting<?>>();
        var groups = new LinkedHashMap<String, List<Setting<?>>>();
        groups.put(
                "Cache",
                distinct(
                        claims,
                        seen,
                        List.of(CACHE, DRAM, DRAM_POLICY, DRAM_BUDGET, ITEM_HEADER, ADMISSION, WriteBudget.SETTING),
                        extensions.all(AdmissionPolicy.class)));
        groups.put("Cache designs", distinct(claims, seen, List.of(), extensions.all(CacheDesign.class)));
        groups.put("DRAM policies", distinct(claims, seen, List.of(), extensions.all(EvictionPolicy.class)));
        groups.put("GC policies", distinct(claims, seen, List.of(), extensions.all(GcPolicy.class)));
        groups.put("OPS policies", distinct(claims, seen, List.of(), extensions.all(OpsPolicy.class)));
        groups.put("Placement policies", distinct(claims, seen, List.of(), extensions.all(PlacementPolicy.class)));
        groups.put("SSD", distinct(claims, seen, SsdSettings.OF_SSD, extensions.all(FtlGcPolicy.class)));
        groups.put("Device", distinct(claims, seen, SsdSettings.OF_DEVICE, List.of()));
        return groups;
    }

    private static List<Setting<?>> distinct(
            Claims claims, Map<String, Setting<?>> seen, List<Setting<?>> own, List<? extends Extension> extensions) {
        var candidates = new ArrayList<>(own);
        for (Extension extension : extensions) {
            candidates.addAll(extension.settings());
        }
        candidates.removeIf(claims::displaces);
        var fresh = new ArrayList<Setting<?>>();
        for (Setting<?> setting : candidates) {
            Setting<?> earlier = seen.putIfAbsent(setting.name(), setting);
            if (earlier == null) {
                fresh.add(setting);
            } else if (!earlier.equals(setting)) {
                throw new SettingException(
                        "--plugins: two different settings are named " + setting.name() + "; rename the plug-in's");
            }
        }
        return fresh;
    }
}
