package flashbed.harness.internal.plan;

import flashbed.cache.internal.rig.CacheSettings;
import flashbed.device.internal.SsdSettings;
import flashbed.settings.Setting;
import flashbed.settings.SettingException;
import flashbed.settings.internal.RunSettings;
import flashbed.settings.internal.Values;
import flashbed.trace.internal.TraceCensus;
import flashbed.trace.internal.TraceSource;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Settings that may be given as a share of the trace: of its unique bytes or, for the warm-up, of its requests. */
public final class Shares {
    public static final List<Setting<?>> OF_BYTES =
            List.of(SsdSettings.FLASH, CacheSettings.DRAM, CacheSettings.DRAM_BUDGET);

    private static final List<Setting<?>> ALL =
            List.of(SsdSettings.FLASH, CacheSettings.DRAM, CacheSettings.DRAM_BUDGET, ReplaySettings.WARMUP);

    private Shares() {}

    /** The share that was given for a setting that the run uses; otherwise NaN. */
    public static double asGiven(RunSpec run, Setting<?> setting) {
        String typed = run.typed().getOrDefault(setting.name(), "");
        return isShare(typed) && run.used().containsKey(setting.name()) ? share(setting, typed) : Double.NaN;
    }

    /** Whether this value stands for a share of the trace, and so comes to a different amount on each. */
    static boolean isShareOfTrace(String name, String value) {
        return isShare(value) && ALL.stream().anyMatch(setting -> setting.name().equals(name));
    }

    /** Throws {@link SettingException} unless {@code value} is one of the setting's, or a share that it allows. */
    static void check(Setting<?> setting, String value) {
        if (!ALL.contains(setting)) {
            setting.parse(value);
        } else if (isShare(value)) {
            share(setting, value);
        } else {
            try {
                setting.parse(value);
            } catch (SettingException e) {
                throw new SettingException(
                        value.strip().matches("0?\\.\\d+")
                                ? "--" + setting.name() + " '" + value + "': for a share of the trace, write "
                                        + new BigDecimal(value.strip())
                                                .movePointRight(2)
                                                .toPlainString() + "%"
                                : e.getMessage() + ", or a share of the trace such as 10%");
            }
        }
    }

    /** Replaces each share in {@code given} by what it comes to on the trace. */
    static void resolve(Map<String, String> given, List<String> trace, Traces traces, Consumer<String> notices) {
        for (Setting<?> setting : ALL) {
            String value = given.getOrDefault(setting.name(), "");
            if (!isShare(value)) {
                continue;
            }
            TraceSource source = traces.source(trace);
            if (source.readsOnce()) {
                throw new SettingException(
                        "--" + setting.name() + " " + value + " needs a counting pass, which standard"
                                + " input or a pipe does not allow; give an absolute value, or save the trace to a file");
            }
            TraceCensus census = traces.census(trace, TraceSettings.traceOptions(new RunSettings(given), source));
            boolean ofBytes = OF_BYTES.contains(setting);
            if (census.estimated() && ofBytes) {
                notices.accept("the trace has too many keys to count, so its unique bytes are an estimate");
            }
            long whole = ofBytes ? census.uniqueBytes() : census.requests();
            given.put(setting.name(), String.valueOf(Values.shareOf(whole, share(setting, value))));
        }
    }

    private static boolean isShare(String value) {
        return value.strip().endsWith("%");
    }

    private static double share(Setting<?> setting, String value) {
        double most = OF_BYTES.contains(setting) ? 100_000 : 99.999;
        try {
            return Values.parseNumber(Values.withoutPercent(value.strip()), 0, most) / 100;
        } catch (IllegalArgumentException e) {
            throw new SettingException(
                    "--" + setting.name() + " '" + value + "': before the %, expected " + e.getMessage());
        }
    }
}
