package flashbed.harness.internal.plan;

import com.dynatrace.hash4j.hashing.HashStream64;
import com.dynatrace.hash4j.hashing.Hashing;
import flashbed.device.internal.SsdSettings;
import java.util.HexFormat;
import java.util.SortedMap;

/** Names runs. */
final class RunIds {
    private RunIds() {}

    /** Starts with a letter, so that no spreadsheet takes it for a number. */
    static String of(String traceName, SortedMap<String, String> settings) {
        HashStream64 hash = Hashing.komihash5_0().hashStream().putString(traceName);
        settings.forEach((name, value) -> {
            if (!value.isEmpty() && !name.equals(SsdSettings.FORCE.name())) {
                hash.putString(name).putString(value);
            }
        });
        return "r" + HexFormat.of().toHexDigits(hash.getAsLong()).substring(0, 14);
    }
}
