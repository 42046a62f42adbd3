package flashbed.cache.internal.live;

import flashbed.cache.internal.none.NoCacheDesign;
import flashbed.cache.internal.rig.CacheSettings;
import flashbed.cache.internal.rig.Rig;
import flashbed.cache.spi.CacheDesign;
import flashbed.device.internal.SsdSettings;
import flashbed.device.internal.stack.Platform;
import flashbed.device.internal.store.SimDevice;
import flashbed.device.internal.time.VirtualClock;
import flashbed.settings.Setting;
import flashbed.settings.SettingException;
import flashbed.settings.internal.Extensions;
import flashbed.settings.internal.RunSettings;
import flashbed.settings.internal.Values;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Checks the settings of a live cache before any device is touched. */
public final class LiveSettings {
    /** What decides where bytes lie on the flash, beside its geometry. A saved cache suits any values of the rest. */
    private static final Set<String> LAYOUT = Set.of(
            "cache",
            "ssd",
            "ftl-spare",
            "bad-blocks",
            "slab-size",
            "growth-factor",
            "min-slot",
            "size-classes",
            "item-header",
            "slab-header",
            "digest-bits",
            "set-size",
            "soc-share",
            "small-limit",
            "log-share",
            "rrip-bits");

    private LiveSettings() {}

    /** Every setting that a live cache may be given. */
    public static List<Setting<?>> all(Extensions extensions) {
        var all = new ArrayList<Setting<?>>();
        CacheSettings.groups(extensions).values().forEach(all::addAll);
        all.removeAll(SsdSettings.ONLY_IN_REPLAYS);
        all.add(RunSettings.SEED);
        return all;
    }

    static RunSettings of(Map<String, String> given, Extensions extensions) {
        return new RunSettings(CacheSettings.claims(extensions).marking(given))
                .withDefaults(Map.of(SsdSettings.DEVICE.name(), "memory"));
    }

    /** Refuses what cannot work, and gives the settings that a saved cache depends on. */
    static String check(Map<String, String> given, Extensions extensions) {
        List<String> names = all(extensions).stream().map(Setting::name).toList();
        for (String name : given.keySet()) {
            if (!names.contains(name)) {
                throw new SettingException(
                        "a live cache has no setting '" + name + "'" + Values.didYouMean(name, names));
            }
        }
        RunSettings settings = of(given, extensions);
        if (settings.get(CacheSettings.CACHE).equals(NoCacheDesign.NAME)) {
            throw new SettingException("--cache none only replays block traces; choose a cache such as slab");
        }
        settings.seed();
        var dryRun = new Platform.Simulated(new VirtualClock(), (spec, geometry) -> new SimDevice());
        new Rig(settings, extensions, dryRun).buildCache();
        if ("sim".equals(settings.used().get(SsdSettings.DEVICE.name()))) {
            throw new SettingException(
                    "--device sim keeps no bytes, so a live cache on it would have nothing to return;"
                            + " use memory, file or rocksdb, with a cache that asks CacheContext.flash() for its SSD");
        }
        for (String name : given.keySet()) {
            if (!settings.used().containsKey(name)) {
                throw new SettingException("--" + name + " is not used by this cache; leave it out");
            }
        }
        var layout = new HashSet<>(LAYOUT);
        CacheDesign design = extensions.choose(CacheDesign.class, CacheSettings.CACHE, settings);
        if (!design.getClass().getName().startsWith("flashbed.cache.internal.")) {
            // Any setting of a plug-in's design may decide its layout.
            design.settings().forEach(setting -> layout.add(setting.name()));
        }
        return settings.used().entrySet().stream()
                .filter(used ->
                        layout.contains(used.getKey()) && !used.getValue().isEmpty())
                // A long list of size classes must not outgrow the device's label.
                .map(used -> "--" + used.getKey() + " "
                        + (used.getValue().length() > 500
                                ? "#" + used.getValue().hashCode()
                                : used.getValue()))
                .collect(Collectors.joining(" "));
    }
}
