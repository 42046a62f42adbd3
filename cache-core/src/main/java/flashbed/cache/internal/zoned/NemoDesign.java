package flashbed.cache.internal.zoned;

import flashbed.cache.internal.setparts.SetSettings;
import flashbed.cache.spi.Cache;
import flashbed.cache.spi.CacheContext;
import flashbed.cache.spi.CacheDesign;
import flashbed.settings.Setting;
import flashbed.settings.SettingException;
import flashbed.settings.Settings;
import java.util.List;
import java.util.function.IntSupplier;

/** {@code --cache nemo}, with the proportions of its authors' program. */
public final class NemoDesign implements CacheDesign {
    private static final Setting<Integer> SETS = Setting.count("nemo-sets", "The sets in each group.", 1, 1 << 24)
            .whenAbsent("those of 1/350 of the flash, but 32 where that is fewer; fewer under a tight --dram-budget");
    private static final Setting<Double> DROPS = Setting.share(
                    "nemo-drops",
                    "How many overflows between two flushes are met by dropping objects, as a share of a group's sets.")
            .byDefault("0.36%");
    private static final Setting<Double> INDEX_CACHE = Setting.share(
                    "nemo-index-cache", "The share of the sets whose index pages are kept in DRAM.")
            .byDefault("50%");

    /** A scaled-down replay sets this, which is no flag. Its groups have too few sets to overflow as soon as full ones. */
    public static final Setting<Double> PACE =
            Setting.number("nemo-pace", "The bytes that arrive for each set from one flush to the next.", 1, 1e18);

    private static final int MEASURED_PUTS = 200_000;
    private static final int MEASURED_FLUSHES = 12;
    private static final int USUAL_GROUPS = 350;
    private static final int USUAL_LEAST_SETS = 32;
    private static final int USUAL_LEAST_GROUPS = 24;
    private static final int LEAST_GROUPS = 4;

    /** A set costs two buffers and one for index pages; under a budget, those get half of it. */
    private static final int BUDGETED_SLOTS_PER_SET = 6;

    @Override
    public String name() {
        return "nemo";
    }

    @Override
    public String summary() {
        return "Nemo: groups of sets fill in DRAM and are written once, and Bloom filters find a key's group.";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(SetSettings.SET_SIZE, SETS, DROPS, INDEX_CACHE);
    }

    @Override
    public Cache build(CacheContext context) {
        return nemo(context);
    }

    private static Nemo nemo(CacheContext context) {
        var slots = new Slots(context, 1);
        Settings settings = context.settings();
        var ring = new Ring(slots, 0, slots.ssd.usable());
        int capacity = ring.capacity();
        int usual = Math.max(capacity / USUAL_GROUPS, Math.min(USUAL_LEAST_SETS, capacity / USUAL_LEAST_GROUPS));
        long affordable = context.dramBudget() / BUDGETED_SLOTS_PER_SET / slots.bytes;
        int sets = settings.get(SETS, (int) Math.max(1, Math.min(usual, affordable)));
        int groups = capacity / sets;
        if (groups < LEAST_GROUPS) {
            throw new SettingException("--nemo-sets " + sets + " leaves room for fewer than " + LEAST_GROUPS
                    + " groups; the most that works is " + capacity / LEAST_GROUPS + ", or raise --flash");
        }
        var stock = new Stock(slots.clock);
        var cached = new NemoIndexCache(sets, (int) Math.round(sets * settings.get(INDEX_CACHE)));
        var flash = new NemoFlash(slots, stock, ring, sets, Math.min(NemoFilters.MOST_GROUPS, groups / 2), cached);
        Double pace = settings.peek(PACE);
        long paceBytes = pace == null ? 0 : Math.round(pace * sets);
        return new Nemo(slots, stock, flash, sets, (int) Math.round(sets * settings.get(DROPS)), paceBytes);
    }

    /** The {@link #PACE} of the Nemo that {@code context} describes, for objects of these sizes. */
    public static double paceOf(CacheContext context, IntSupplier sizes) {
        return nemo(context).measurePace(sizes, MEASURED_PUTS, MEASURED_FLUSHES);
    }
}
