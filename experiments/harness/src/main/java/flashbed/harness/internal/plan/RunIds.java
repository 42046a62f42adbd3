package flashbed.harness.internal.plan;

import com.dynatrace.hash4j.hashing.HashStream64;
import com.dynatrace.hash4j.hashing.Hashing;
import flashbed.device.internal.SsdSettings;
import flashbed.settings.Setting;
import flashbed.settings.internal.FirstNames;
import java.util.HexFormat;
import java.util.Map;
import java.util.SortedMap;

/** Names runs. A setting that is added later is no part of a name until it is set, so the same run keeps its name. */
final class RunIds {
    private RunIds() {}

    /** Starts with a letter, so that no spreadsheet takes it for a number. */
    static String of(String traceName, SortedMap<String, String> used, Map<String, String> typed, Catalog catalog) {
        HashStream64 hash = Hashing.komihash5_0().hashStream().putString(traceName);
        used.forEach((name, value) -> {
            boolean counts = FirstNames.hasSetting(name)
                    || catalog.claims().has(name)
                    || (typed.containsKey(name) && !isDefault(catalog.named(name), value));
            if (counts && !value.isEmpty() && !name.equals(SsdSettings.FORCE.name())) {
                hash.putString(name).putString(value);
            }
        });
        return "r" + HexFormat.of().toHexDigits(hash.getAsLong()).substring(0, 14);
    }

    private static <T> boolean isDefault(Setting<T> setting, String value) {
        String usual = setting.defaultText();
        return usual != null && setting.print(setting.parse(usual)).equals(value);
    }
}
