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
    static final double MOST_ADDED_LOSS = 0.04;

    /** About how many slabs stand erased at the least, however small the flash. */
    private static final int IDLE_SLABS = 3;

    private static final int AMPLE_BLOCKS = 256;
    private static final int BUDGET_ROUNDS = 3;
    private static final int LEAST_PAGES = 2;
    private static final int LEAST_SLABS_IN_BUDGET = 8;
    private static final int LEAST_OBJECTS_IN_SLAB = 8;
    private static final int LEAST_OBJECTS = 200;

    private final ScaledSettings run;
    private final Map<String, String> given;
    private final ObjectSizes sizes;

    /** Of the keys, and so of all that holds only objects. */
    private double share;

    /** How many times that share the flash is, so that smaller slabs that waste more at their ends hold as much. */
    private double room = 1;

    /** @param full what the full run uses */
    Scale(double share, Map<String, String> given, Map<String, String> full, ObjectSizes sizes) {
        this.share = share;
        this.given = new LinkedHashMap<>(given);
        this.run = new ScaledSettings(full, this.given);
        this.sizes = sizes.inSlots(this::slotOf);
    }

    /**
     * @param build builds the system that some settings give
     * @throws SettingException with the reason alone, if the share is too small
     */
    Map<String, String> settings(Rig fullSystem, Function<Map<String, String>, Rig> build) {
        Gauges ssd = fullSystem.ssd().gauges();
        Geometry drive = ssd == null ? null : ssd.geometry();
        double capacity = run.number("flash") + Math.max(run.number("dram"), run.number("dram-budget"));
        if (share * capacity < LEAST_OBJECTS * sizes.mean()) {
            throw new SettingException("the cache would hold fewer than " + LEAST_OBJECTS + " objects");
        }
        Geometry small = ssd == null ? null : shrink(ssd.geometry(), ssd.ftlReserveBytes());
        for (String name : TOTALS) {
            if (run.uses(name)) {
                run.put(name, share * run.number(name));
            }
        }
        if (run.uses("write-budget")) {
            WriteBudget budget = WriteBudget.SETTING.parse(run.text("write-budget"));
            if (!budget.perDrive()) {
                given.put("write-budget", Math.max(1, Math.round(room * share * budget.amount())) + "B/s");
            }
        }
        if (run.uses("compact-slab")) {
            run.put("compact-slab", Math.max(1, Math.floor(share * run.number("compact-slab"))));
        }
        if (ssd != null && drive != null && small != null) {
            new ScaledSets(run, share, sizes, fullSystem.extensions()).scale(ssd);
            putDrive(drive, small);
            scaleSlabs(drive, small);
        }
        given.put(ReplaySettings.SCALE.name(), Values.plain(share));
        given.put(ReplaySettings.FLASH_ROOM.name(), Values.plain(room));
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
        for (int round = 0; round < BUDGET_ROUNDS && run.uses("dram-budget"); round++) {
            addDram((double) smallBytes.getAsLong() - share * (double) fullBytes);
        }
    }

    private void addDram(double bytes) {
        run.put(ReplaySettings.ADDED_DRAM.name(), bytes);
        if (run.uses("dram-budget")) {
            // Rounded down, or a run that fills its budget would seem over it once scaled back up.
            run.put("dram-budget", Math.floor(share * run.number("dram-budget")) + (double) Math.round(bytes));
        }
    }

    /** Also makes the share fit the flash exactly, which comes in whole blocks. */
    private Geometry shrink(Geometry drive, long ftlReserveBytes) {
        if (hasClasses()) {
            long slab = run.uses("slab-size") ? (long) run.number("slab-size") : drive.blockBytes();
            long smallSlab = (long) slabPages((int) (slab / drive.pageBytes()), drive.pageBytes()) * drive.pageBytes();
            long header = (long) run.number("slab-header");
            room = (1 - sizes.wasteIn(slab - header)) / (1 - sizes.wasteIn(smallSlab - header));
        }
        var scaled = new ScaledDrive(drive, room * share);
        Geometry small;
        if (ftlReserveBytes > 0 && (run.uses("set-size") || !run.uses("item-header"))) {
            small = scaled.forOverwrites((double) ftlReserveBytes / drive.blockBytes() / drive.luns());
        } else if (ftlReserveBytes > 0
                && run.uses("slab-size")
                && run.uses("gc")
                && !run.text("gc").equals("fifo")) {
            int fullPages = (int) (run.number("slab-size") / drive.pageBytes());
            small = scaled.forSlabsOnFtl(fullPages, slabPages(fullPages, drive.pageBytes()));
        } else {
            // Each LUN needs a reserve on an FTL, and a buffer for GC out of a DRAM budget.
            boolean keepsLuns = run.uses("gc") && ftlReserveBytes == 0 && !run.uses("dram-budget");
            small = scaled.forAppends(Math.min(drive.pagesPerBlock(), appendedPages(drive)), keepsLuns);
        }
        share = Math.min(1, (double) small.rawBytes() / (double) drive.rawBytes() / room);
        return small;
    }

    private int appendedPages(Geometry drive) {
        double inProportion = share * drive.pagesPerBlock();
        if (run.text("cache").equals("winnow")) {
            // Its objects span blocks, but each block costs it DRAM, so it does best with fewer.
            return (int) Math.max(LEAST_PAGES, inProportion * Math.max(1, drive.blocks() / AMPLE_BLOCKS));
        }
        if (run.uses("set-size")) {
            int setPages = (int) (run.number("set-size") / drive.pageBytes());
            return Math.max(1, (int) inProportion / setPages) * setPages;
        }
        return slabPages(drive.pagesPerBlock(), drive.pageBytes());
    }

    private boolean hasClasses() {
        return run.uses("growth-factor") || run.uses("size-classes");
    }

    private double openSlabs() {
        return hasClasses() ? sizes.distinct() + 1 : 1;
    }

    /** The room that an object takes: its size class, where the cache has those. */
    private long slotOf(long size) {
        long stored = size + (long) run.number("item-header");
        if (run.uses("size-classes")) {
            return Arrays.stream(run.text("size-classes").split(","))
                    .mapToLong(Long::parseLong)
                    .filter(slot -> slot >= stored)
                    .findFirst()
                    .orElse(stored);
        }
        long slot = run.uses("growth-factor") ? (long) run.number("min-slot") : stored;
        while (slot < stored) {
            slot = (Math.max(slot + 1, (long) (run.number("growth-factor") * (double) slot)) + 7) / 8 * 8;
        }
        return slot;
    }

    /**
     * The scaled size of a slab. One in proportion may waste more at its end, and a larger one makes the slabs that stand
     * erased or half full a larger part of the flash, so this is the size for which the two together are least.
     */
    private int slabPages(int fullPages, long pageBytes) {
        long header = (long) run.number("slab-header");
        double lossAtFull = sizes.lossIn(fullPages * pageBytes - header);
        double allPages = share * run.number("flash") / (double) pageBytes;
        int best = fullPages;
        double leastCost = Double.POSITIVE_INFINITY;
        double roomy = Math.ceil(LEAST_OBJECTS_IN_SLAB * sizes.mean() / (double) pageBytes);
        int first = (int) Math.max(Math.max(LEAST_PAGES, roomy), Math.rint(share * fullPages));
        for (int pages = first; pages <= fullPages; pages += 1 + pages / 64) {
            double added = Math.abs(sizes.lossIn(pages * pageBytes - header) - lossAtFull);
            double cost = added + (IDLE_SLABS + openSlabs() / 2) * pages / allPages;
            boolean fits = pages * ScaledDrive.LEAST_BLOCKS <= allPages || Double.isInfinite(leastCost);
            if (added <= MOST_ADDED_LOSS && cost < leastCost && fits) {
                best = pages;
                leastCost = cost;
            }
        }
        return best;
    }

    private void putDrive(Geometry drive, Geometry small) {
        run.put("flash", (double) small.rawBytes());
        run.put("channels", small.channels());
        run.put("luns", small.lunsPerChannel());
        run.put("block-size", small.blockBytes());
        double ofLuns = (double) small.luns() / drive.luns();
        for (String name : List.of("gc-jobs", "zone-luns")) {
            if (run.uses(name) && given.containsKey(name)) {
                run.put(name, Math.max(1, ofLuns * run.number(name)));
            }
        }
        // The drive's bandwidth is scaled like the load, by making up for the LUNs that it has too many.
        double slowdown = ofLuns / (room * share);
        given.put(SsdSettings.PAGE_SLOWDOWN.name(), Values.plain(slowdown));
        given.put(SsdSettings.ERASE_SLOWDOWN.name(), Values.plain(slowdown * small.blockBytes() / drive.blockBytes()));
    }

    private void scaleSlabs(Geometry drive, Geometry small) {
        double slab = run.uses("slab-size") ? run.number("slab-size") : drive.blockBytes();
        double smallSlab = small.blockBytes();
        if (run.uses("slab-size")) {
            smallSlab = (double) slabPages((int) (slab / drive.pageBytes()), drive.pageBytes()) * drive.pageBytes();
            run.put("slab-size", smallSlab);
        }
        if (!run.uses("slab-memory")) {
            return;
        }
        double open = openSlabs();
        double slabs = Math.floor(run.number("slab-memory") / slab);
        boolean typed = given.containsKey("slab-memory");
        // Under a budget, the default is charged only as far as it is used: the open slabs, and one or two in flight.
        double charged = typed || !run.uses("dram-budget") ? slabs : open + 2;
        double needed = run.uses("dram-budget") ? open + 2 : open + 2 * small.luns() + 1;
        double buffers =
                Math.max(Math.rint(share * charged * slab / smallSlab), typed ? Math.min(slabs, needed) : needed);
        run.put("slab-memory", smallSlab * buffers);
        if (run.uses("dram-budget")) {
            double budget = share * run.number("dram-budget");
            if (smallSlab - share * slab > budget / LEAST_SLABS_IN_BUDGET) {
                throw new SettingException(
                        "one buffer of " + Values.size((long) smallSlab) + " would take much of --dram-budget");
            }
            // An empty cache has opened no slab yet, and so does not show this.
            addDram(buffers * smallSlab - share * charged * slab);
        } else {
            run.put("gc-buffer", share * slab * drive.luns() / small.luns());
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
}
