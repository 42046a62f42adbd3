package flashbed.harness.internal.plan;

import flashbed.device.internal.stack.Gauges;
import flashbed.settings.SettingException;
import flashbed.settings.internal.Values;
import java.util.function.LongToDoubleFunction;

/** Scales what the designs for tiny objects have beside their sets: Kangaroo's log, FairyWREN's spare and Nemo's groups. */
record ScaledSets(ScaledSettings run, double share, ObjectSizes sizes) {
    /** Nemo's groups fill alike once they have this many sets, and far too well with fewer than the least. */
    private static final int AMPLE_GROUP_SETS = 1024;

    private static final int LEAST_GROUP_SETS = 32;

    /** With the least, the two groups in DRAM hold a tenth as much as the flash. */
    private static final int LEAST_GROUPS = 20;

    private static final int USUAL_GROUPS = 24;

    private static final double SPARE_PER_OBJECT = 1.5;

    void scale(Gauges fullSsd) {
        if (run.uses("nemo-sets")) {
            scaleGroups();
        }
        if (run.uses("fairywren-spare")) {
            checkSpare();
        }
        if (run.uses("segment-size")) {
            int pageBytes = fullSsd.geometry().pageBytes();
            double usable = Double.isNaN(fullSsd.usableBytes()) ? run.number("flash") : fullSsd.usableBytes();
            scaleLog(pageBytes, usable / pageBytes);
        }
    }

    private double fullSets() {
        return run.number("flash") / run.number("set-size");
    }

    /** A group of few sets fills better before one overflows, so small groups grow fewer before they grow smaller. */
    private void scaleGroups() {
        double full = run.number("nemo-sets");
        double all = share * fullSets();
        double wanted = Math.max(LEAST_GROUP_SETS, Math.min(AMPLE_GROUP_SETS, all / USUAL_GROUPS));
        double sets = Math.max(share * full, Math.min(full, wanted));
        if (sets > share * full && sets * LEAST_GROUPS > all) {
            throw new SettingException("Nemo would have fewer than " + LEAST_GROUPS + " groups");
        }
        run.put("nemo-sets", sets);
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
