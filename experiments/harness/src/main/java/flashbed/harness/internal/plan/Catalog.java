package flashbed.harness.internal.plan;

import flashbed.cache.internal.rig.CacheSettings;
import flashbed.cache.policy.AdmissionPolicy;
import flashbed.cache.policy.EvictionPolicy;
import flashbed.cache.policy.GcPolicy;
import flashbed.cache.policy.OpsPolicy;
import flashbed.cache.policy.PlacementPolicy;
import flashbed.cache.spi.CacheDesign;
import flashbed.device.FtlGcPolicy;
import flashbed.settings.Extension;
import flashbed.settings.Setting;
import flashbed.settings.SettingException;
import flashbed.settings.internal.Claims;
import flashbed.settings.internal.Extensions;
import flashbed.settings.internal.Values;
import flashbed.trace.TraceFormat;
import flashbed.trace.internal.TraceFormats;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Every setting there is, plug-ins included, in the order of the help and of the result columns. */
public final class Catalog {
    private static final Map<String, Class<? extends Extension>> KINDS = Map.of(
            "placement",
            PlacementPolicy.class,
            "dram-policy",
            EvictionPolicy.class,
            "ftl-gc",
            FtlGcPolicy.class,
            "cache",
            CacheDesign.class,
            "gc",
            GcPolicy.class,
            "ops",
            OpsPolicy.class,
            "admission",
            AdmissionPolicy.class);

    private final Extensions extensions;
    private final Claims claims;
    private final Map<String, List<Setting<?>>> groups = new LinkedHashMap<>();
    private final Map<String, Setting<?>> byName = new LinkedHashMap<>();

    public Catalog(Extensions extensions) {
        this.extensions = extensions;
        this.claims = extensions.claims(KINDS.values());
        List<TraceFormat> formats = TraceFormats.all(extensions.loader());
        formats.forEach(format -> format.settings().forEach(own -> claims.add(own.name(), own.help())));
        groups.put("Trace", TraceSettings.with(formats));
        groups.put("Replay", ReplaySettings.OF_REPLAY);
        groups.putAll(CacheSettings.groups(extensions));
        groups.replaceAll((heading, group) ->
                group.stream().filter(setting -> !claims.displaces(setting)).toList());
        for (List<Setting<?>> group : groups.values()) {
            for (Setting<?> setting : group) {
                if (byName.put(setting.name(), setting) != null) {
                    throw new SettingException(
                            "--plugins: two different settings are named " + setting.name() + "; rename the plug-in's");
                }
            }
        }
    }

    public Extensions extensions() {
        return extensions;
    }

    public Claims claims() {
        return claims;
    }

    /** The settings by the heading that they stand under. */
    public Map<String, List<Setting<?>>> groups() {
        return Collections.unmodifiableMap(groups);
    }

    public Collection<Setting<?>> all() {
        return Collections.unmodifiableCollection(byName.values());
    }

    /** The setting of this name, or a {@link SettingException} that suggests one. */
    public Setting<?> named(String name) {
        Setting<?> setting = byName.get(name);
        if (setting == null) {
            String hint = Values.didYouMean(name, byName.keySet());
            throw new SettingException(
                    "there is no setting '" + name + "'" + (hint.isEmpty() ? "; flashbed list names them all" : hint));
        }
        return setting;
    }

    /** The names from which a setting chooses; none if it is not a choice, or not a setting. */
    List<String> choices(String name) {
        Class<? extends Extension> kind = KINDS.get(name);
        if (kind != null) {
            return extensions.all(kind).stream().map(Extension::name).toList();
        }
        Setting<?> setting = byName.get(name);
        return setting == null || !setting.unit().contains("|")
                ? List.of()
                : List.of(setting.unit().split("\\|"));
    }

    /** The values that a text stands for: the parts of a comma list, unless the setting is a single value. */
    public List<String> values(String name, String text) {
        if (!named(name).isAxis()) {
            return List.of(text);
        }
        var values = new ArrayList<String>();
        for (String part : text.split(",", -1)) {
            String value = part.strip();
            // 1,000 and 10,000 would otherwise be two runs each.
            if (value.isEmpty()
                    || (!values.isEmpty()
                            && value.length() >= 3
                            && value.startsWith("0")
                            && Character.isDigit(value.charAt(1)))) {
                throw new SettingException("--" + name + " '" + text
                        + "': a comma separates the values of a list; leave out empty values and thousands separators");
            }
            values.add(value);
        }
        return values;
    }

    /** The name of a setting's column in the results. */
    public static String column(String settingName) {
        return settingName.replace('-', '_');
    }
}
