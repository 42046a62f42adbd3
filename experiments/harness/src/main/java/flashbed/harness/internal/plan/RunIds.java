package flashbed.harness.internal.plan;

import com.dynatrace.hash4j.hashing.HashStream64;
import com.dynatrace.hash4j.hashing.Hashing;
import flashbed.device.internal.SsdSettings;
import flashbed.settings.Setting;
import java.util.HexFormat;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;

/** Names runs. A setting that is added later is no part of a name until it is set, so the same run keeps its name. */
final class RunIds {
    private static final Set<String> ALWAYS_PART = Set.of("""
            format columns object-size split limit repeat sample rate skip-bad-rows seed fill warmup interval label
            verify cache dram dram-budget item-header admission admit-probability history write-budget gc ops
            slab-memory index-memory slab-size background-flush background-gc gc-jobs gc-period growth-factor
            min-slot size-classes digest-bits slab-header index-entry evict-by-key reinsert-hits set-size bloom-bytes
            log-share threshold readmission rrip-bits hit-bits log-partitions segment-size small-limit soc-share
            compact-key compact-value compact-values compact-promotion compact-expiry compact-slab resize-to
            resize-at s3fifo-small s3fifo-ghost s3fifo-promotion quick-victim quick-factor quick-top-up merge-width
            copy-limit unread-worth pool-growth watermark-growth ops-decay pool-min pool-start pool-max low-min
            low-start low-max high-min high-start high-max ops-percent queueing-window queueing-gap flash ssd
            channels luns block-size page-size nand queue-depth pe-cycles pe-spread bad-blocks wear-gap ftl-spare
            ftl-gc ftl-choices trim device device-path
            """.split("[ \n]"));

    private RunIds() {}

    /** Starts with a letter, so that no spreadsheet takes it for a number. */
    static String of(String traceName, SortedMap<String, String> used, Map<String, String> typed, Catalog catalog) {
        HashStream64 hash = Hashing.komihash5_0().hashStream().putString(traceName);
        used.forEach((name, value) -> {
            boolean counts =
                    ALWAYS_PART.contains(name) || (typed.containsKey(name) && !isDefault(catalog.named(name), value));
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
