package flashbed.harness.internal.plan;

import flashbed.cache.internal.rig.Rig;
import flashbed.cache.internal.rig.WriteBudget;
import flashbed.device.Geometry;
import flashbed.device.internal.SsdSettings;
import flashbed.device.internal.stack.Gauges;
import flashbed.settings.SettingException;
import flashbed.settings.internal.Values;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongSupplier;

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
    private static final double MOST_ADDED_LOSS = 0.04;

    /** How many times its proportion a log's segment may be, to waste less at its end. */
    private static final int LONGER_SEGMENTS = 4;

    /** About how many slabs stand erased at the least, however small the flash. */
    private static final int IDLE_SLABS = 3;

    private static final int AMPLE_BLOCKS = 256;
    private static final int BUDGET_ROUNDS = 3;
    private static final int LEAST_GROUPS = 30;
    private static final int LEAST_PAGES = 2;
    private static final int LEAST_SLABS_IN_BUDGET = 8;
    private static final int LEAST_OBJECTS_IN_SLAB = 8;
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
        this.sizes = sizes.inSlots(this::slotOf);
    }

    /**
     * @param build builds the system that some settings give
     * @throws SettingException with the reason alone, if the share is too small
     */
    Map<String, String> settings(Rig fullSystem, Function<Map<String, String>, Rig> build) {
        Gauges ssd = fullSystem.ssd().gauges();
        Geometry drive = ssd == null ? null : ssd.geometry();
        double capacity = number("flash") + Math.max(number("dram"), number("dram-budget"));
        if (share * capacity < LEAST_OBJECTS * sizes.mean()) {
            throw new SettingException("the cache would hold fewer than " + LEAST_OBJECTS + " objects");
        }
        Geometry small = ssd == null ? null : shrink(ssd.geometry(), ssd.ftlReserveBytes());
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
        allowForBuffers(fullSystem.emptyDramBytes(), () -> build.apply(given).emptyDramBytes());
        return given;
    }

    /**
     * Buffers and tables that could not shrink in proportion must neither crowd objects out of a DRAM budget nor be scaled
     * back up. A design may give them a part of each rise of the budget, so that takes a few rounds. If they
     * exceed the whole scaled budget, the first build refuses the scale.
     */
    private void allowForBuffers(long fullBytes, LongSupplier smallBytes) {
        double built = (double) smallBytes.getAsLong();
        if (given.containsKey(ReplaySettings.ADDED_DRAM.name())) {
            return;
        }
        addDram(built - share * (double) fullBytes);
        for (int round = 0; round < BUDGET_ROUNDS && uses("dram-budget"); round++) {
            addDram((double) smallBytes.getAsLong() - share * (double) fullBytes);
        }
    }

    private void addDram(double bytes) {
        put(ReplaySettings.ADDED_DRAM.name(), bytes);
        if (uses("dram-budget")) {
            put("dram-budget", share * number("dram-budget") + bytes);
        }
    }

    /** Also makes the share exactly that of the flash, which comes in whole blocks. */
    private Geometry shrink(Geometry drive, long ftlReserveBytes) {
        var scaled = new ScaledDrive(drive, share);
        Geometry small;
        if (ftlReserveBytes > 0 && (uses("set-size") || !uses("item-header"))) {
            small = scaled.forOverwrites((double) ftlReserveBytes / drive.blockBytes() / drive.luns());
        } else if (ftlReserveBytes > 0 && uses("slab-size") && uses("gc") && !is("gc", "fifo")) {
            int fullPages = (int) (number("slab-size") / drive.pageBytes());
            small = scaled.forSlabsOnFtl(fullPages, slabPages(fullPages, drive.pageBytes()));
        } else {
            small = scaled.forAppends(Math.min(drive.pagesPerBlock(), appendedPages(drive)));
        }
        share = Math.min(1, (double) small.rawBytes() / (double) drive.rawBytes());
        return small;
    }

    private int appendedPages(Geometry drive) {
        double inProportion = share * drive.pagesPerBlock();
        if (is("cache", "winnow")) {
            // Its objects span blocks, but each block costs it DRAM, so it does best with fewer.
            return (int) Math.max(LEAST_PAGES, inProportion * Math.max(1, drive.blocks() / AMPLE_BLOCKS));
        }
        if (uses("set-size")) {
            int setPages = (int) (number("set-size") / drive.pageBytes());
            return Math.max(1, (int) inProportion / setPages) * setPages;
        }
        return slabPages(drive.pagesPerBlock(), drive.pageBytes());
    }

    /** The room that an object takes: its size class, where the cache has those. */
    private long slotOf(long size) {
        long stored = size + (long) number("item-header");
        if (uses("size-classes")) {
            return Arrays.stream(full.getOrDefault("size-classes", "").split(","))
                    .mapToLong(Long::parseLong)
                    .filter(slot -> slot >= stored)
                    .findFirst()
                    .orElse(stored);
        }
        long slot = uses("growth-factor") ? (long) number("min-slot") : stored;
        while (slot < stored) {
            slot = (Math.max(slot + 1, (long) (number("growth-factor") * (double) slot)) + 7) / 8 * 8;
        }
        return slot;
    }

    /**
     * The scaled size of a slab. One in proportion may waste more at its end, and a larger one makes the slabs that stand
     * erased a larger part of the flash, so this is the size for which the two together are least.
     */
    private int slabPages(int fullPages, long pageBytes) {
        long header = (long) number("slab-header");
        double lossAtFull = sizes.lossIn(fullPages * pageBytes - header);
        double allPages = share * number("flash") / (double) pageBytes;
        int best = fullPages;
        double leastCost = Double.POSITIVE_INFINITY;
        double roomy = Math.ceil(LEAST_OBJECTS_IN_SLAB * sizes.mean() / (double) pageBytes);
        int first = (int) Math.max(Math.max(LEAST_PAGES, roomy), Math.rint(share * fullPages));
        for (int pages = first; pages <= fullPages; pages += 1 + pages / 64) {
            double added = Math.abs(sizes.lossIn(pages * pageBytes - header) - lossAtFull);
            double cost = added + IDLE_SLABS * pages / allPages;
            boolean fits = pages * ScaledDrive.LEAST_BLOCKS <= allPages || Double.isInfinite(leastCost);
            if (added <= MOST_ADDED_LOSS && cost < leastCost && fits) {
                best = pages;
                leastCost = cost;
            }
        }
        return best;
    }

    private void putDrive(Geometry drive, Geometry small) {
        put("flash", (double) small.rawBytes());
        put("channels", small.channels());
        put("luns", small.lunsPerChannel());
        put("block-size", small.blockBytes());
        double ofLuns = (double) small.luns() / drive.luns();
        for (String name : List.of("gc-jobs", "zone-luns")) {
            if (uses(name) && given.containsKey(name)) {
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
            smallSlab = (double) slabPages((int) (slab / drive.pageBytes()), drive.pageBytes()) * drive.pageBytes();
            put("slab-size", smallSlab);
        }
        if (!uses("slab-memory")) {
            return;
        }
        double open = uses("growth-factor") || uses("size-classes") ? sizes.distinct() + 1 : 1;
        double slabs = Math.floor(number("slab-memory") / slab);
        boolean typed = given.containsKey("slab-memory");
        // Under a budget, the default is charged only as far as it is used: the open slabs, and one or two in flight.
        double charged = typed || !uses("dram-budget") ? slabs : open + 2;
        double needed = uses("dram-budget") ? open + 2 : open + 2 * small.luns() + 1;
        double buffers =
                Math.max(Math.rint(share * charged * slab / smallSlab), typed ? Math.min(slabs, needed) : needed);
        put("slab-memory", smallSlab * buffers);
        if (uses("dram-budget")) {
            double budget = share * number("dram-budget");
            if (smallSlab - share * slab > budget / LEAST_SLABS_IN_BUDGET) {
                throw new SettingException(
                        "one buffer of " + Values.size((long) smallSlab) + " would take much of --dram-budget");
            }
            // An empty cache has opened no slab yet, and so does not show this.
            addDram(buffers * smallSlab - share * charged * slab);
        }
    }

    /** A log keeps the length of its partitions, in segments, for as long as it has partitions to give up. */
    private void scaleSegments(int pageBytes) {
        if (uses("nemo-sets")) {
            // A group of few sets fills better before one overflows, so groups grow fewer before they grow smaller.
            double roomFor = share * number("flash") / number("set-size") / LEAST_GROUPS;
            put(
                    "nemo-sets",
                    Math.max(1, Math.max(share * number("nemo-sets"), Math.min(number("nemo-sets"), roomFor))));
        }
        if (uses("segment-size")) {
            double partitions = Math.max(1, number("log-partitions"));
            double fewer = Math.max(1, Math.round(share * partitions));
            double pages = number("segment-size") / pageBytes * share * partitions / fewer;
            double roomy =
                    Math.min(slabPages((int) (number("segment-size") / pageBytes), pageBytes), LONGER_SEGMENTS * pages);
            put("segment-size", Math.max(number("set-size"), Math.rint(Math.max(pages, roomy)) * pageBytes));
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

    private boolean uses(String name) {
        return !full.getOrDefault(name, "").isEmpty();
    }

    private boolean is(String name, String value) {
        return value.equals(full.get(name));
    }

    /** 0 if the run has no such setting. */
    private double number(String name) {
        return uses(name) ? Double.parseDouble(full.getOrDefault(name, "")) : 0;
    }

    private void put(String name, double value) {
        given.put(name, Long.toString(Math.round(value)));
    }
}
