package flashbed.cache.internal.ops;

import flashbed.settings.Setting;
import flashbed.settings.SettingException;
import flashbed.settings.Settings;
import java.util.List;

/** The floor, start and cap of the pool or of a watermark, as shares of all blocks. */
record Limits(Setting<Double> floor, Setting<Double> start, Setting<Double> cap) {
    static final Limits POOL = of("pool", "the pool", "1%", "10%", 40);
    static final Limits LOW = of("low", "the low watermark", "1%", "10%", 40);
    static final Limits HIGH = of("high", "the high watermark", "5%", "30%", 100);

    private static Limits of(String prefix, String what, String floor, String cap, int mostPercent) {
        return new Limits(
                share(prefix + "-min", "The floor of " + what, mostPercent).byDefault(floor),
                share(prefix + "-start", "The first value of " + what, mostPercent)
                        .whenAbsent("its floor"),
                share(prefix + "-max", "The cap of " + what, mostPercent).byDefault(cap));
    }

    private static Setting<Double> share(String name, String help, int mostPercent) {
        return Setting.share(name, help + ", as a share of all blocks.")
                .requiring("a share of at most " + mostPercent + "%", share -> share <= mostPercent / 100.0);
    }

    List<Setting<?>> all() {
        return List.of(floor, start, cap);
    }

    /** Refuses {@code lower} above {@code upper}. */
    static void checkOrder(Settings settings, Setting<Double> lower, Setting<Double> upper) {
        checkOrder(lower, settings.get(lower), upper, settings.get(upper));
    }

    static void checkOrder(Setting<Double> lower, double lowerValue, Setting<Double> upper, double upperValue) {
        if (lowerValue > upperValue) {
            throw new SettingException("--" + lower.name() + " " + lower.print(lowerValue) + " is above --"
                    + upper.name() + " " + upper.print(upperValue) + "; lower the first or raise the second");
        }
    }

    /** A share as whole blocks. */
    static int blocks(double share, int allBlocks) {
        return (int) Math.round(share * allBlocks);
    }
}
