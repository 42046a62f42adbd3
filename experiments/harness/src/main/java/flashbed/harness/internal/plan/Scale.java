package flashbed.harness.internal.plan;

import flashbed.cache.internal.rig.SsdStack;
import flashbed.cache.internal.rig.WriteBudget;
import flashbed.device.Geometry;
import flashbed.device.internal.SsdSettings;
import flashbed.device.internal.ftl.ConventionalSsd;
import flashbed.device.internal.nand.OpenChannelSsd;
import flashbed.settings.SettingException;
import flashbed.settings.internal.Values;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Works out the settings of the small system that {@code --scale} replays. It starts from what the full run's settings
 * came to, defaults included, so that no default is worked out again for a smaller flash.
 */
final class Scale {
    /** The settings that are amounts of memory or flash, and so scale in proportion. */
    private static final List<String> TOTALS = List.of("flash", "dram", "dram-budget", "index-memory", "resize-to");

    /** The other large sizes that are taken care of. */
    private static final List<String> UNITS = List.of(
            "block-size", "slab-size", "slab-memory", "segment-size", "compact-slab", "object-size", "page-size");

    /** How much more of the bytes the smaller slabs may lose at their ends. */
    private static final double MOST_ADDED_LOSS = 0.03;

    private static final int LEAST_OBJECTS = 200;

    private final Map<String, String> full;
    private final Map<String, String> given;
    private final ObjectSizes sizes;
    private double share;

    /** @param full what the full run uses */
    Scale(double share, Map<String, String> given, Map<String, String> full, ObjectSizes sizes) {
        this.share = share;
        this.given = new LinkedHashMap<>(given);
        this.full = full;
        this.sizes = sizes;
    }

    /** @param ssd the full run's */
    Map<String, String> settings(SsdStack ssd) {
        OpenChannelSsd nand = ssd.nand();
        ConventionalSsd ftl = ssd.ftl();
        Geometry drive = nand == null ? null : nand.geometry();
        double capacity = number("flash") + Math.max(number("dram"), number("dram-budget"));
        if (share * capacity < LEAST_OBJECTS * sizes.mean()) {
            throw tooSmall(
                    share,
                    "the cache would hold fewer than " + LEAST_OBJECTS + " objects",
                    LEAST_OBJECTS * sizes.mean() / capacity);
        }
        Geometry small = drive == null ? null : shrink(drive, ftl == null ? 0 : ftl.reserveBytes());
        for (String name : TOTALS) {
            if (uses(name)) {
                put(name, share * number(name));
            }
        }
        if (uses("write-budget")) {
            WriteBudget budget = WriteBudget.SETTING.parse(full.getOrDefault("write-budget", ""));
            if (!budget.perDrive()) {
                given.put("write-budget", Math.max(1, Math.round(share * budget.amount())) + "B/s");
            }
        }
        if (uses("compact-slab")) {
            put("compact-slab", Math.max(1, Math.floor(share * number("compact-slab"))));
        }
        if (drive != null && small != null) {
            putDrive(drive, small);
            scaleSlabs(drive, small);
            scaleSegments(drive.pageBytes());
        }
        given.put(ReplaySettings.SCALE.name(), Values.plain(share));
        return given;
    }

    /** Also makes the share exactly that of the flash, which comes in whole blocks. */
    private Geometry shrink(Geometry drive, long ftlReserveBytes) {
        boolean overwrites = ftlReserveBytes > 0 && (uses("set-size") || !uses("item-header"));
        double reserve = (double) ftlReserveBytes / drive.blockBytes() / drive.luns();
        int leastPages = overwrites ? 1 : leastPages(drive.pagesPerBlock(), drive.pageBytes());
        Geometry small = new ScaledDrive(drive, share, leastPages, overwrites ? reserve : 0).geometry();
        share = Math.min(1, (double) small.rawBytes() / (double) drive.rawBytes());
        return small;
    }

    /** The fewest pages that hold the objects nearly as well as {@code fullPages} do. */
    private int leastPages(int fullPages, long pageBytes) {
        double most = sizes.lossIn(fullPages * pageBytes) + MOST_ADDED_LOSS;
        int pages = Math.min(fullPages, 4);
        while (pages < fullPages && sizes.lossIn(pages * pageBytes) > most) {
            pages += 1 + pages / 16;
        }
        return Math.min(pages, fullPages);
    }

    private void putDrive(Geometry drive, Geometry small) {
        put("flash", (double) small.rawBytes());
        put("channels", small.channels());
        put("luns", small.lunsPerChannel());
        put("block-size", small.blockBytes());
        double ofLuns = (double) small.luns() / drive.luns();
        for (String name : List.of("gc-jobs", "zone-luns")) {
            if (uses(name)) {
                put(name, Math.max(1, ofLuns * number(name)));
            }
        }
        // The drive's bandwidth is scaled like the load, by making up for the LUNs that it has too many.
        double slowdown = ofLuns / share;
        given.put(SsdSettings.PAGE_SLOWDOWN.name(), Values.plain(slowdown));
        given.put(SsdSettings.ERASE_SLOWDOWN.name(), Values.plain(slowdown * small.blockBytes() / drive.blockBytes()));
    }

    private void scaleSlabs(Geometry drive, Geometry small) {
        double slab = uses("slab-size") ? number("slab-size") : drive.blockBytes();
        double smallSlab = small.blockBytes();
        if (uses("slab-size")) {
            int pages = (int) (slab / drive.pageBytes());
            double inProportion = uses("set-size") ? share * pages : pages * smallSlab / drive.blockBytes();
            smallSlab = (double) Math.max(leastPages(pages, drive.pageBytes()), Math.round(inProportion))
                    * drive.pageBytes();
            put("slab-size", smallSlab);
        }
        if (uses("slab-memory")) {
            double slabs = Math.floor(number("slab-memory") / slab);
            double open = uses("growth-factor") ? sizes.classes(number("growth-factor")) : 1;
            double needed = Math.min(slabs, open + 2 * small.luns() + 1);
            put("slab-memory", smallSlab * Math.max(needed, Math.rint(share * slabs * slab / smallSlab)));
        }
    }

    /** A log keeps the length of its partitions, in segments, for as long as it has partitions to give up. */
    private void scaleSegments(int pageBytes) {
        if (uses("segment-size")) {
            double partitions = Math.max(1, number("log-partitions"));
            double fewer = Math.max(1, Math.round(share * partitions));
            double pages = number("segment-size") / pageBytes * share * partitions / fewer;
            put("segment-size", Math.max(number("set-size"), (double) Math.max(1, Math.round(pages)) * pageBytes));
            if (uses("log-partitions")) {
                put("log-partitions", fewer);
            }
        }
    }

    /** A plug-in's size may be an amount or a unit, and only its author knows which. */
    static void warnOfUnscaled(
            Map<String, String> typed, Map<String, String> used, Catalog catalog, Consumer<String> notices) {
        typed.keySet().forEach(name -> {
            String value = used.getOrDefault(name, "");
            if (catalog.named(name).unit().equals("SIZE")
                    && !TOTALS.contains(name)
                    && !UNITS.contains(name)
                    && value.matches("\\d{7,}")) {
                notices.accept("--scale leaves --" + name
                        + " as it is; if it is an amount of memory or flash, scale it yourself");
            }
        });
    }

    static SettingException tooSmall(double share, String reason, double enough) {
        return new SettingException("--scale " + Values.percent(share) + " is too small: " + reason + "; "
                + (enough >= 0.5
                        ? "leave it out"
                        : "use --scale " + Values.percent(1.1 * Math.max(share, enough)) + " or more"));
    }

    private boolean uses(String name) {
        return !full.getOrDefault(name, "").isEmpty();
    }

    /** 0 if the run has no such setting. */
    private double number(String name) {
        return uses(name) ? Double.parseDouble(full.getOrDefault(name, "")) : 0;
    }

    private void put(String name, double value) {
        given.put(name, Long.toString(Math.round(value)));
    }
}
