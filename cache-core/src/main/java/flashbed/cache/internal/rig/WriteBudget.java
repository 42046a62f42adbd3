package flashbed.cache.internal.rig;

import flashbed.settings.Setting;
import flashbed.settings.internal.Values;
import java.util.Locale;

/** A rate of NAND writes: bytes a second, or writes of the whole raw flash a day. */
public record WriteBudget(double amount, boolean perDrive) {
    public static final Setting<WriteBudget> SETTING = Setting.of(
            "write-budget",
            "A rate of NAND writes, such as 3dwpd or 60MB/s. --admission budget keeps to it, and the results"
                    + " name the best run inside it.",
            "RATE",
            WriteBudget::parse,
            WriteBudget::print);

    private static final double SECONDS_PER_DAY = 86_400;

    private static WriteBudget parse(String text) {
        String lower = text.toLowerCase(Locale.ROOT);
        String expected = "a rate over 0 such as 3dwpd or 60MB/s";
        WriteBudget budget;
        try {
            if (lower.endsWith("dwpd")) {
                budget = new WriteBudget(Values.parseNumber(lower.substring(0, lower.length() - 4), 0, 1e12), true);
            } else if (lower.endsWith("/s")) {
                budget = new WriteBudget(
                        (double) Values.parseSize(
                                lower.substring(0, lower.length() - 2).strip()),
                        false);
            } else {
                throw new IllegalArgumentException(expected);
            }
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(expected, e);
        }
        if (budget.amount == 0) {
            throw new IllegalArgumentException(expected);
        }
        return budget;
    }

    private String print() {
        return Values.plain(amount) + (perDrive ? "dwpd" : "B/s");
    }

    public double bytesPerSecond(long rawBytes) {
        return perDrive ? amount * (double) rawBytes / SECONDS_PER_DAY : amount;
    }
}
