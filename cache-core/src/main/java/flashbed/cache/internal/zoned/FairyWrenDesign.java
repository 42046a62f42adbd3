package flashbed.cache.internal.zoned;

import flashbed.cache.internal.setparts.SetSettings;
import flashbed.cache.internal.zoned.WrenRewriter.Division;
import flashbed.cache.spi.Cache;
import flashbed.cache.spi.CacheContext;
import flashbed.cache.spi.CacheDesign;
import flashbed.settings.Setting;
import flashbed.settings.SettingException;
import flashbed.settings.Settings;
import java.util.List;
import java.util.Map;

/** {@code --cache fairywren}: a ring of segments for the log, and two equal ones for the halves of the sets. */
public final class FairyWrenDesign implements CacheDesign {
    private static final Setting<Double> SPARE = Setting.share(
                    "fairywren-spare", "The share of the sets' flash that is left for their cleaning.")
            .requiring("a share from 1% to 90%", share -> share >= 0.01 && share <= 0.9)
            .byDefault("5%");
    private static final Setting<Division> DIVISION = Setting.choice(
                    "fairywren-divide",
                    "At which rewrites a set's best objects move to its kept half: when that half is about to be"
                            + " cleaned, or at every fifth, as published.",
                    Division.class)
            .byDefault("when-due");

    // The streams, which are placement handles on FDP.
    private static final int LOG = 0;
    private static final int INFLOW = 1;
    private static final int KEPT = 2;
    private static final int RINGS = 3;

    private static final int LEAST_RING_SEGMENTS = 2;
    private static final int USUAL_BLOOM_BYTES = 16;

    @Override
    public String name() {
        return "fairywren";
    }

    @Override
    public String summary() {
        return "FairyWREN: a log in front of sets that are appended to zones, and refilled as they are cleaned.";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(SetSettings.SET_SIZE, SetSettings.BLOOM_BYTES, SetSettings.LOG_SHARE, SPARE, DIVISION);
    }

    @Override
    public Cache build(CacheContext context) {
        var slots = new Slots(context, RINGS);
        Settings settings = context.settings();
        double logShare = settings.get(SetSettings.LOG_SHARE);
        if (logShare == 0) {
            throw new SettingException("--cache fairywren needs its log; give a --log-share over 0%");
        }
        int usable = slots.ssd.usable();
        int halfSegments = (usable - Math.max(LEAST_RING_SEGMENTS, (int) Math.round(logShare * usable))) / 2;
        var kept = new Ring(slots, KEPT, Math.max(0, halfSegments));
        double spare = settings.get(SPARE);
        int count = WrenRewriter.mostHalves(kept, spare);
        if (count < 1) {
            throw new SettingException("--cache fairywren has no room left for its sets; raise --flash, or lower"
                    + " --log-share, --fairywren-spare or --block-size");
        }
        long bloomBytes = Math.min(USUAL_BLOOM_BYTES, context.dramBudget() / 4 / count);
        settings = context.useDefaults(Map.of(SetSettings.BLOOM_BYTES.name(), String.valueOf(bloomBytes)));
        if ((long) count * settings.get(SetSettings.BLOOM_BYTES) > 4L << 30) {
            throw new SettingException("--bloom-bytes makes over 4GiB of filters; lower it or raise --set-size");
        }

        var stock = new Stock(slots.clock);
        var log = new WrenLog(slots, new Ring(slots, LOG, usable - 2 * halfSegments), stock, count);
        var inflow = new Ring(slots, INFLOW, halfSegments);
        var sets = new WrenSets(slots, stock, kept, inflow, count, settings.get(SetSettings.BLOOM_BYTES));
        var rewriter = new WrenRewriter(slots, stock, log, sets, settings.get(DIVISION), spare);
        return new FairyWren(slots, stock, log, sets, rewriter);
    }
}
