package flashbed.cache.internal.slab;

import flashbed.settings.Setting;
import flashbed.settings.internal.Extensions;
import flashbed.settings.internal.Values;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** The settings of the slab cache's machinery. Those of a policy are declared with it. */
final class SlabSettings {
    static final Setting<String> GC =
            Extensions.selector("gc", "The garbage-collection policy.").whenAbsent("adaptive; fifo for log and hybrid");
    static final Setting<String> OPS =
            Extensions.selector("ops", "The over-provisioning policy.").byDefault("self-tuning");
    static final Setting<String> PLACEMENT =
            Extensions.selector("placement", "Which items share slabs.").byDefault("single");
    static final Setting<Long> SLAB_MEMORY = Setting.size(
                    "slab-memory", "DRAM for slabs that are being filled or flushed.")
            .whenAbsent(
                    "4% of flash, from two slabs up to 1GiB or a quarter of --dram-budget; more if the size classes in use need it");
    static final Setting<Long> INDEX_MEMORY = Setting.size(
                    "index-memory", "DRAM for the index. When it is full, GC gives up a slab.")
            .whenAbsent("no cap");
    static final Setting<Long> SLAB_SIZE = Setting.size("slab-size", "The size of a slab on --ssd ftl or fdp.")
            .requiring("a size from 512B to 512MiB", size -> size >= 512 && size <= 512 << 20)
            .whenAbsent("the block size");
    static final Setting<Boolean> BACKGROUND_FLUSH = Setting.toggle(
                    "background-flush",
                    "Off: a full slab stays in memory until a writer needs its place and flushes it.")
            .byDefault("on");
    static final Setting<Boolean> BACKGROUND_GC = Setting.toggle(
                    "background-gc",
                    "Off: GC runs only when a writer has run out of room, and the writer waits for it.")
            .byDefault("on");
    static final Setting<Boolean> EVICT_BY_KEY = Setting.toggle(
                    "evict-by-key",
                    "fatcache's bug: evicting a slab removes every key found in it, even if a newer copy is elsewhere.")
            .byDefault("off");
    static final Setting<Integer> REINSERT_HITS = Setting.count(
                    "reinsert-hits",
                    "The log rewrites an object with this many hits instead of dropping it; 0 for none.",
                    0,
                    Slab.MAX_HITS)
            .byDefault("1");

    /** A scaled-down replay sets this, which is no flag. */
    static final Setting<Double> GC_BUFFER = Setting.number(
            "gc-buffer", "The DRAM that is charged for each of GC's buffers, instead of a slab.", 0, 1e18);

    static final Setting<Integer> GC_JOBS = Setting.count(
                    "gc-jobs", "How many copies or merges GC runs at once.", 1, 65_536)
            .whenAbsent("one for each LUN, within an eighth of --dram-budget");
    static final Setting<Long> GC_PERIOD = Setting.time(
                    "gc-period",
                    "Background GC wakes at most this often, unless writers wait; 0 for whenever it is due.")
            .byDefault("0");
    static final Setting<Double> GROWTH_FACTOR = Setting.number(
                    "growth-factor", "Each size class is the last times this, rounded up to 8 bytes.", 1.01, 16)
            .byDefault("1.25");
    static final Setting<Long> MIN_SLOT =
            small("min-slot", "The slot of the smallest size class.", 8).whenAbsent("64; 80 for fatcache");
    static final Setting<List<Long>> SIZE_CLASSES = Setting.<List<Long>>of(
                    "size-classes",
                    "The slot sizes, item header included, instead of --growth-factor.",
                    "SIZE,SIZE,...",
                    text -> Arrays.stream(text.split(",", -1))
                            .map(size -> Values.parseSize(size.strip()))
                            .sorted()
                            .distinct()
                            .toList(),
                    sizes -> sizes.stream().map(String::valueOf).collect(Collectors.joining(",")))
            .requiring("sizes of 8 bytes or more", sizes -> sizes.get(0) >= 8)
            .single();
    static final Setting<Integer> DIGEST_BITS = Setting.count(
                    "digest-bits",
                    "How much of a key's hashed id the index holds. Keys that collide replace each other.",
                    1,
                    64)
            .byDefault("64");

    static final Setting<Long> SLAB_HEADER = small(
                    "slab-header", "Bytes at the start of each slab that hold no item.", 0)
            .whenAbsent("0; 12 for fatcache");
    static final Setting<Long> INDEX_ENTRY =
            small("index-entry", "DRAM charged for each index entry.", 1).whenAbsent("16; 48 for fatcache");

    static final List<Setting<?>> COMMON = List.of(
            GC,
            OPS,
            PLACEMENT,
            SLAB_MEMORY,
            INDEX_MEMORY,
            SLAB_SIZE,
            BACKGROUND_FLUSH,
            BACKGROUND_GC,
            GC_JOBS,
            GC_PERIOD,
            GROWTH_FACTOR,
            MIN_SLOT,
            SIZE_CLASSES,
            DIGEST_BITS,
            SLAB_HEADER,
            INDEX_ENTRY);

    private SlabSettings() {}

    private static Setting<Long> small(String name, String help, int least) {
        return Setting.size(name, help)
                .requiring("a size from " + least + "B to 1MiB", size -> size >= least && size <= 1 << 20);
    }
}
