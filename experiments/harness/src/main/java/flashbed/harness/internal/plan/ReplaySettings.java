package flashbed.harness.internal.plan;

import flashbed.device.internal.SsdSettings;
import flashbed.settings.Setting;
import java.util.List;

/** The settings of the replay itself. */
public final class ReplaySettings {
    public static final Setting<Warmup> WARMUP = Setting.of(
                    "warmup",
                    "The start that is replayed but not counted: requests, their share, or a time such as 5d.",
                    "N|P%|TIME",
                    Warmup::parse,
                    Warmup::toString)
            .byDefault("0");
    public static final Setting<Long> INTERVAL = Setting.time(
                    "interval",
                    "The time on the trace's clock that a row of timeseries.csv covers, such as 1s or 100ms.")
            .requiring("a time of 1us or more", nanos -> nanos >= 1000)
            .whenAbsent("1s, doubled as often as it takes to stay within 8192 rows");
    public static final Setting<Double> SCALE = Setting.share(
                    "scale",
                    "Estimates the run from this share of the keys, on this share of every size and rate. Counts are"
                            + " scaled back up; there are no latencies.")
            .requiring("a share over 0%", share -> share > 0)
            .byDefault("100%");
    /** A scaled-down replay sets this, which is no flag. */
    public static final Setting<Double> ADDED_DRAM = Setting.number(
            "added-dram", "The bytes by which buffers and tables exceed their share of the full ones.", -1e18, 1e18);

    /** A scaled-down replay sets this too. */
    public static final Setting<Double> FLASH_ROOM =
            Setting.number("flash-room", "How many times its share of the full flash the scaled one is.", 0, 1e9);

    public static final Setting<String> LABEL = TraceSettings.text(
                    "label", "A name for the runs, kept in the results.", "TEXT")
            .single();

    public static final Setting<Boolean> VERIFY = Setting.toggle(
                    "verify", "Checks every hit against the latest write of its key.")
            .byDefault("off");

    static final List<Setting<?>> OF_REPLAY =
            List.of(TraceSettings.FILL, TraceSettings.FILL_TTL, WARMUP, SCALE, INTERVAL, LABEL, VERIFY);

    /** Those that take no value on the command line. */
    public static final List<Setting<?>> SWITCHES = List.of(TraceSettings.SKIP_BAD_ROWS, SsdSettings.FORCE, VERIFY);

    private ReplaySettings() {}
}
