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

import flashbed.cache.parts.Pages;
import flashbed.cache.policy.GcPolicy;
import flashbed.cache.policy.OpsPolicy;
import flashbed.cache.policy.PlacementPolicy;
import flashbed.cache.spi.CacheContext;
import flashbed.cache.spi.Flash;
import flashbed.device.LogicalPages;
import flashbed.device.Segments;
import flashbed.device.SsdKind;
import flashbed.settings.SettingException;
import flashbed.settings.Settings;
import flashbed.settings.internal.Values;
import java.util.List;

/** Turns settings into a slab cache, and refuses those that cannot work. */
final class SlabBuilder {
    /** The pool and the low watermark at their least, and as much again for data. */
    private static final int LEAST_BLOCKS = 4 * OpsPolicy.LEAST_BLOCKS;

    private static final long INDEX_ENTRY_BYTES = 2 * Long.BYTES;
    private static final int MOST_CLASSES = 4096;
    private static final int MOST_SLABS = 1 << 28;

    private final CacheContext context;
    private final Settings settings;
    private final boolean packed;
    private final boolean keepsReserve;

    /**
     * @param packed whether items lie one after another, as in a log, rather than in size classes
     * @param keepsReserve whether there is a pool and there are watermarks
     */
    SlabBuilder(CacheContext context, boolean packed, boolean keepsReserve) {
        this.context = context;
        this.settings = context.settings();
        this.packed = packed;
        this.keepsReserve = keepsReserve;
    }

    /** A cache on the whole of the SSD that {@code --ssd} chooses. */
    SlabCache onOwnSsd(SsdKind usual) {
        Flash flash = context.flash();
        return flash.kind(usual).hasFtl()
                ? onPages(flash.pages(), 0, 0)
                : build(flash.segments(usual, LEAST_BLOCKS, 1));
    }

    /** A cache on the pages of a conventional SSD from {@code firstPage} on. */
    SlabCache onPages(LogicalPages ssd, int firstPage, int firstHandle) {
        long page = ssd.pageBytes();
        int pagesPerSlab = Pages.of(settings, SLAB_SIZE, ssd.usualSegmentPages() * page, ssd.pageBytes());
        long slab = pagesPerSlab * page;
        int pages = ssd.pages() - firstPage;

        if (pages / pagesPerSlab < LEAST_BLOCKS) {
            throw new SettingException("--slab-size " + Values.size(slab) + " leaves fewer than " + LEAST_BLOCKS
                    + " slabs in " + Values.size(pages * page) + " of usable flash; raise --flash until "
                    + Values.size(LEAST_BLOCKS * slab) + " is usable, or use --slab-size "
                    + Values.size(Math.max(1, pages / LEAST_BLOCKS) * page) + " or less");
        }
        return build(ssd.segments(firstPage, pages / pagesPerSlab, pagesPerSlab, firstHandle));
    }

    private SlabCache build(Segments store) {
        long entryBytes = settings.get(INDEX_ENTRY, INDEX_ENTRY_BYTES);
        Double gcBuffer = settings.peek(SlabSettings.GC_BUFFER);
        var config = new SlabConfig(
                layout(store.segmentBytes()),
                memory(store.segmentBytes()),
                indexEntries(entryBytes),
                (int) entryBytes,
                settings.get(DIGEST_BITS),
                settings.get(BACKGROUND_FLUSH),
                settings.get(BACKGROUND_GC),
                !keepsReserve && settings.get(EVICT_BY_KEY),
                packed ? settings.get(REINSERT_HITS) : 0,
                settings.get(GC_JOBS, usualGcJobs(store)),
                gcBuffer == null ? store.segmentBytes() : gcBuffer.longValue(),
                settings.get(BACKGROUND_GC) ? settings.get(SlabSettings.GC_PERIOD) : 0,
                store.wearGap());
        GcPolicy gc = context.policy(GcPolicy.class, GC);
        OpsPolicy ops = keepsReserve ? context.policy(OpsPolicy.class, OPS) : null;
        return new SlabCache(
                context.scheduler(),
                settings,
                config,
                store,
                new SlabCache.Policies(gc, ops, context.policy(PlacementPolicy.class, SlabSettings.PLACEMENT)));
    }

    private SlabLayout layout(int slabBytes) {
        int slabHeader = settings.get(SLAB_HEADER, 0L).intValue();
        int itemHeader = context.flash().itemHeader();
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

    private SlabConfig.Memory memory(int slabBytes) {
        boolean given = settings.find(SLAB_MEMORY) != null;
        long budget = context.dramBudget();
        long usual = Math.min(1L << 30, Math.min(context.flash().rawBytes() / 25, budget / 4));
        long bytes = settings.get(SLAB_MEMORY, Math.max(2, usual / slabBytes) * slabBytes);
        if (bytes < slabBytes) {
            throw new SettingException("--slab-memory " + Values.size(bytes)
                    + " does not hold one slab; the smallest that works is --slab-memory " + Values.size(slabBytes));
        }
        int slabs = (int) Math.min(MOST_SLABS, bytes / slabBytes);
        int most = given ? slabs : (int) Math.min(MOST_SLABS, Math.max(slabs, budget / 2 / slabBytes));
        return new SlabConfig.Memory(slabs, most, given || budget == Long.MAX_VALUE);
    }

    private int usualGcJobs(Segments store) {
        return (int) Math.max(1, Math.min(store.geometry().luns(), context.dramBudget() / 8 / store.segmentBytes()));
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
