package flashbed.harness.internal.plan;

import flashbed.cache.internal.rig.Rig;
import flashbed.cache.internal.zoned.NemoDesign;
import flashbed.device.internal.stack.Gauges;
import flashbed.device.internal.stack.Platform;
import flashbed.device.internal.time.VirtualClock;
import flashbed.settings.SettingException;
import flashbed.settings.internal.Extensions;
import flashbed.settings.internal.RunSettings;
import flashbed.settings.internal.Values;
import java.util.HashMap;
import java.util.function.IntSupplier;
import java.util.function.LongToDoubleFunction;
import java.util.stream.Stream;

/** Scales what the designs for tiny objects have beside their sets: Kangaroo's log, FairyWREN's spare and Nemo's groups. */
record ScaledSets(ScaledSettings run, double share, ObjectSizes sizes, Extensions extensions) {
    /** Nemo's groups fill much alike once they have this many sets. */
    private static final int AMPLE_GROUP_SETS = 2048;

    /** How many times their share of the flash Nemo's groups may be. */
    private static final int MOST_GROUP_GROWTH = 2;

    private static final int GROUPS_TO_MEASURE = 8;
    private static final long LEAST_FLASH_TO_MEASURE = 16 << 20;

    private static final double SPARE_PER_OBJECT = 1.5;

    void scale(Gauges fullSsd) {
        if (run.uses("nemo-sets")) {
            scaleGroups();
        }
        if (run.uses("fairywren-spare")) {
            checkSpare();
        }
        if (run.uses("segment-size") && run.uses("log-partitions")) {
            int pageBytes = fullSsd.geometry().pageBytes();
            double usable = Double.isNaN(fullSsd.usableBytes()) ? run.number("flash") : fullSsd.usableBytes();
            scaleLog(pageBytes, usable / pageBytes);
        }
    }

    private double fullSets() {
        return run.number("flash") / run.number("set-size");
    }

    /**
     * Groups keep their number, which decides how many overwrites the two in DRAM absorb. With fewer sets they would fill
     * better before one overflows, so they are flushed at the pace that is measured for groups of the full size.
     */
    private void scaleGroups() {
        double full = run.number("nemo-sets");
        // Even, since the index cache has half of them.
        double sets = Math.min(full, 2 * Math.max(1, Math.rint(share * full / 2)));
        if (sets > MOST_GROUP_GROWTH * share * full) {
            throw new SettingException("Nemo's groups would have under one set each");
        }
        run.put("nemo-sets", sets);
        long setBytes = (long) run.number("set-size");
        long header = (long) run.number("item-header");
        var model = new HashMap<String, String>();
        Stream.of("cache", "set-size", "page-size", "item-header", "nemo-drops")
                .forEach(name -> model.put(name, run.text(name)));
        long measured = (long) Math.min(full, AMPLE_GROUP_SETS);
        model.put("nemo-sets", Long.toString(measured));
        model.put("flash", Long.toString(Math.max(LEAST_FLASH_TO_MEASURE, GROUPS_TO_MEASURE * measured * setBytes)));
        IntSupplier stored = sizes.draws(setBytes);
        if (stored != null && sets < measured) {
            var rig = new Rig(new RunSettings(model), extensions, Platform.simulated(new VirtualClock(), notice -> {}));
            run.put(
                    NemoDesign.PACE.name(),
                    sizes.remembered(model, () -> NemoDesign.paceOf(rig, () -> stored.getAsInt() - (int) header)));
        }
    }

    /** Each object in a slot of the log may force a set's rewrite, and the rings' spare must take those in its stride. */
    private void checkSpare() {
        double spareSets = share * fullSets() * (1 - run.number("log-share")) / 2 * run.number("fairywren-spare");
        double objectsInSlot = run.number("set-size") / Math.max(1, sizes.mean() + run.number("item-header"));
        if (spareSets < SPARE_PER_OBJECT * objectsInSlot) {
            throw new SettingException("FairyWREN would have only " + (long) spareSets
                    + " spare sets to clean with, and would copy more than at full size");
        }
    }

    /**
     * The log gives up partitions first, and then its segments shrink as far as their objects allow. Their number is
     * the one with which an object waits as long as at full size: for the turn of all the segments but half a one.
     */
    private void scaleLog(int pageBytes, double usablePages) {
        double partitions = Math.max(1, run.number("log-partitions"));
        double fewer = Math.max(1, Math.round(share * partitions));
        double ofPartition = share * partitions / fewer;
        long fullPages = (long) run.number("segment-size") / pageBytes;
        double lossAtFull = sizes.lossIn(fullPages * pageBytes);
        long pages = (long) Math.max(run.number("set-size") / pageBytes, Math.rint(ofPartition * (double) fullPages));
        while (pages < fullPages && sizes.lossIn(pages * pageBytes) > lossAtFull + Scale.MOST_ADDED_LOSS) {
            pages++;
        }
        double fullSegments = Math.rint(usablePages * run.number("log-share") / (double) fullPages / partitions);
        double held =
                ofPartition * (fullSegments - 0.5) * (double) fullPages * (1 - sizes.wasteIn(fullPages * pageBytes));
        LongToDoubleFunction exact = size -> held / (double) size / (1 - sizes.wasteIn(size * pageBytes)) + 0.5;
        // Whole segments may miss that by several percent, which a slightly larger size often avoids.
        for (long size = pages + 1, most = Math.min(fullPages, pages + 2); size <= most; size++) {
            pages = offWhole(exact.applyAsDouble(size)) < offWhole(exact.applyAsDouble(pages)) ? size : pages;
        }
        double segments = Math.rint(exact.applyAsDouble(pages));
        if (segments < 2) {
            throw new SettingException("Kangaroo's log would have fewer than 2 segments");
        }
        run.put("segment-size", (double) pages * pageBytes);
        run.put("log-partitions", fewer);
        run.given().put("log-share", Values.plain(fewer * segments * (double) pages / (share * usablePages)));
    }

    private static double offWhole(double count) {
        return Math.abs(Math.rint(count) / count - 1);
    }
}
