package flashbed.cache.internal.setparts;

import flashbed.settings.Setting;

/** The settings that designs with sets have in common. A design lists those that it reads. */
public final class SetSettings {
    public static final Setting<Long> SET_SIZE = Setting.size(
                    "set-size", "The size of a set, or bucket, in whole pages.")
            .requiring("a size from 512B to 1MiB", size -> size >= 512 && size <= 1 << 20)
            .whenAbsent("4KiB, or one page if that is more");
    public static final Setting<Integer> BLOOM_BYTES = Setting.count(
                    "bloom-bytes", "The bytes of each set's Bloom filter; 0 for none.", 0, 4096)
            .byDefault("8");
    public static final Setting<Double> LOG_SHARE = Setting.share(
                    "log-share", "The share of the usable flash for the log in front of the sets; 0 for sets alone.")
            .requiring("a share under 100%", share -> share < 1)
            .byDefault("5%");
    public static final Setting<Integer> RRIP_BITS = Setting.count(
                    "rrip-bits", "The bits of RRIParoo's values; 0 for FIFO.", 0, 7)
            .byDefault("3");

    private SetSettings() {}
}
