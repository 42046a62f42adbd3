package flashbed.cache.internal.slab;

import static flashbed.cache.internal.slab.SlabSettings.BACKGROUND_FLUSH;
import static flashbed.cache.internal.slab.SlabSettings.BACKGROUND_GC;
import static flashbed.cache.internal.slab.SlabSettings.DIGEST_BITS;
import static flashbed.cache.internal.slab.SlabSettings.EVICT_BY_KEY;
import static flashbed.cache.internal.slab.SlabSettings.GC;
import static flashbed.cache.internal.slab.SlabSettings.GC_JOBS;
import static flashbed.cache.internal.slab.SlabSettings.GROWTH_FACTOR;
import static flashbed.cache.internal.slab.SlabSettings.INDEX_ENTRY;
import static flashbed.cache.internal.slab.SlabSettings.INDEX_MEMORY;
import static flashbed.cache.internal.slab.SlabSettings.MIN_SLOT;
import static flashbed.cache.internal.slab.SlabSettings.OPS;
import static flashbed.cache.internal.slab.SlabSettings.REINSERT_HITS;
import static flashbed.cache.internal.slab.SlabSettings.SIZE_CLASSES;
import static flashbed.cache.internal.slab.SlabSettings.SLAB_HEADER;
import static flashbed.cache.internal.slab.SlabSettings.SLAB_MEMORY;
import static flashbed.cache.internal.slab.SlabSettings.SLAB_SIZE;

import flashbed.cache.internal.rig.CacheSettings;
import flashbed.cache.internal.rig.Rig;
import flashbed.cache.policy.GcPolicy;
import flashbed.cache.policy.OpsPolicy;
import flashbed.device.Geometry;
import flashbed.device.internal.SsdSettings;
import flashbed.device.internal.ftl.ConventionalSsd;
import flashbed.settings.SettingException;
import flashbed.settings.internal.RunSettings;
import flashbed.settings.internal.Values;
import java.util.List;
import java.util.Objects;

/** Turns settings into a slab cache, and refuses those that cannot work. */
final class SlabBuilder {
    /** The pool and the low watermark at their least, and as much again for data. */
    private static final int LEAST_BLOCKS = 4 * OpsPolicy.LEAST_BLOCKS;

    private static final long INDEX_ENTRY_BYTES = 2 * Long.BYTES;
    private static final int MOST_CLASSES = 4096;

    private final Rig rig;
    private final RunSettings settings;
    private final boolean packed;
    private final boolean keepsReserve;

    /**
     * @param packed whether items lie one after another, as in a log, rather than in size classes
     * @param keepsReserve whether there is a pool and there are watermarks
     */
    SlabBuilder(Rig rig, RunSettings settings, boolean packed, boolean keepsReserve) {
        this.rig = rig;
        this.settings = settings;
        this.packed = packed;
        this.keepsReserve = keepsReserve;
    }

    /** A cache on the whole of the SSD that {@code --ssd} chooses. */
    SlabCache onOwnSsd(SsdSettings.Kind usual) {
        if (settings.get(SsdSettings.SSD, usual) == SsdSettings.Kind.OPEN_CHANNEL) {
            return build(new BlockStore(rig.ssd().openChannel(LEAST_BLOCKS)), settings.get(SsdSettings.WEAR_GAP));
        }
        return onPages(rig.ssd().conventional("was asked for an FTL"), 0);
    }

    /** A cache on the pages of a conventional SSD from {@code firstPage} on. */
    SlabCache onPages(ConventionalSsd ssd, int firstPage) {
        int pagesPerSlab = CacheSettings.wholePages(
                rig.settings(), SLAB_SIZE, ssd.nand().geometry().blockBytes(), ssd.pageBytes());
        long page = ssd.pageBytes();
        long slab = pagesPerSlab * page;
        int pages = ssd.usablePages() - firstPage;

        if (pages / pagesPerSlab < LEAST_BLOCKS) {
            throw new SettingException("--slab-size " + Values.size(slab) + " leaves fewer than " + LEAST_BLOCKS
                    + " slabs in " + Values.size(pages * page) + " of usable flash; raise --flash until "
                    + Values.size(LEAST_BLOCKS * slab) + " is usable, or use --slab-size "
                    + Values.size(Math.max(1, pages / LEAST_BLOCKS) * page) + " or less");
        }
        boolean trims = settings.get(SsdSettings.TRIM);
        return build(new ExtentStore(ssd, firstPage, pages / pagesPerSlab, pagesPerSlab, trims), 0);
    }

    private SlabCache build(SlabStore store, int wearGap) {
        Geometry geometry = Objects.requireNonNull(rig.ssd().nand()).geometry();
        long entryBytes = settings.get(INDEX_ENTRY, INDEX_ENTRY_BYTES);
        var config = new SlabConfig(
                layout(store.slabBytes()),
                memorySlabs(store.slabBytes()),
                indexEntries(entryBytes),
                (int) entryBytes,
                settings.get(DIGEST_BITS),
                settings.get(BACKGROUND_FLUSH),
                settings.get(BACKGROUND_GC),
                !keepsReserve && settings.get(EVICT_BY_KEY),
                packed ? settings.get(REINSERT_HITS) : 0,
                settings.get(GC_JOBS, geometry.luns()),
                settings.get(BACKGROUND_GC) ? settings.get(SlabSettings.GC_PERIOD) : 0,
                wearGap);
        GcPolicy gc = rig.extensions().choosePolicy(GcPolicy.class, GC, settings);
        OpsPolicy ops = keepsReserve ? rig.extensions().choosePolicy(OpsPolicy.class, OPS, settings) : null;
        return new SlabCache(rig, settings, config, store, gc, ops);
    }

    private SlabLayout layout(int slabBytes) {
        int slabHeader = settings.get(SLAB_HEADER, 0L).intValue();
        int itemHeader = rig.itemHeader(settings);
        int space = slabBytes - slabHeader;
        if (space <= itemHeader) {
            throw new SettingException("A slab of " + Values.size(slabBytes) + " has no room beside --slab-header "
                    + slabHeader + " and --item-header " + itemHeader + "; lower those or make slabs larger");
        }
        return new SlabLayout(slabBytes, slabHeader, itemHeader, packed ? new int[] {SlabLayout.PACKED} : slots(space));
    }

    private int[] slots(int space) {
        List<Long> explicit = settings.find(SIZE_CLASSES);
        if (explicit == null) {
            return SlabLayout.geometricSlots(
                    settings.get(MIN_SLOT, 64L).intValue(), settings.get(GROWTH_FACTOR), space);
        }
        if (explicit.get(explicit.size() - 1) > space || explicit.size() > MOST_CLASSES) {
            throw new SettingException("--size-classes takes up to " + MOST_CLASSES + " sizes of at most " + space
                    + " bytes, the space in a slab; leave out the larger ones or make slabs larger");
        }
        return explicit.stream().mapToInt(Long::intValue).toArray();
    }

    private int memorySlabs(int slabBytes) {
        long usual = Math.min(1L << 30, settings.smallest(SsdSettings.FLASH) / 25);
        Long budget = settings.find(CacheSettings.DRAM_BUDGET);
        usual = budget == null ? usual : Math.min(usual, budget / 4);
        long bytes = settings.get(SLAB_MEMORY, Math.max(2, usual / slabBytes) * slabBytes);
        if (bytes < slabBytes) {
            throw new SettingException("--slab-memory " + Values.size(bytes)
                    + " does not hold one slab; the smallest that works is --slab-memory " + Values.size(slabBytes));
        }
        return (int) Math.min(1 << 28, bytes / slabBytes);
    }

    private long indexEntries(long entryBytes) {
        Long bytes = settings.find(INDEX_MEMORY);
        if (bytes != null && bytes < entryBytes) {
            throw new SettingException("--index-memory " + Values.size(bytes)
                    + " does not hold one entry; the smallest that works is --index-memory " + entryBytes);
        }
        return bytes == null ? Long.MAX_VALUE : bytes / entryBytes;
    }
}
