package flashbed.device.internal.ftl;

import flashbed.device.Completion;
import flashbed.device.Scheduler;
import flashbed.device.internal.nand.OpenChannelSsd;
import flashbed.device.internal.nand.PendingCommands;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * An SSD with a page-mapped FTL: an array of logical pages that can be rewritten in place. Consecutive writes are
 * striped over the LUNs, so what the host writes together is scattered over many erase blocks.
 *
 * <p>Buffers are as for {@link OpenChannelSsd}.
 */
public final class ConventionalSsd {
    private static final int MAP_ENTRY_BYTES = 4;

    private final OpenChannelSsd nand;
    private final Scheduler scheduler;
    private final FtlConfig config;
    private final PageMap map;
    private final FtlLun[] luns;
    private final PendingCommands writes = new PendingCommands();
    private final PendingCommands fetches = new PendingCommands();
    private final int pageBytes;
    private final int pagesPerBlock;
    private final int pagesPerLun;
    private final long firstCapacityPages;
    private long capacityPages;
    private int retiredPages;
    private int turn;
    private long hostPages;

    public ConventionalSsd(OpenChannelSsd nand, Scheduler scheduler, FtlConfig config) {
        this.nand = nand;
        this.scheduler = scheduler;
        this.config = config;
        this.pageBytes = nand.geometry().pageBytes();
        this.pagesPerBlock = nand.geometry().pagesPerBlock();
        this.pagesPerLun = nand.geometry().blocksPerLun() * pagesPerBlock;
        this.luns = new FtlLun[nand.geometry().luns()];
        this.map = new PageMap(config.usablePages(), pagesPerLun * luns.length);
        takeStock();
        this.firstCapacityPages = capacityPages;
    }

    private void takeStock() {
        var random = new SplittableRandom(config.seed());
        capacityPages = 0;
        for (int lun = 0; lun < luns.length; lun++) {
            luns[lun] = new FtlLun(lun, nand, map, config, random);
            capacityPages += luns[lun].capacityPages();
        }
    }

    /** The map of an idle SSD. */
    public void save(DataOutput out) throws IOException {
        for (int page = 0; page < config.usablePages(); page++) {
            out.writeInt(map.physicalOf(page));
        }
    }

    /** Takes up a saved map, after the NAND under it has been loaded. The host retires its pages anew. */
    public void load(DataInput in) throws IOException {
        for (int page = 0; page < config.usablePages(); page++) {
            int physical = in.readInt();
            if (physical != PageMap.NONE) {
                map.bind(page, physical);
            }
        }
        takeStock();
    }

    /** Loads the page's place in the map ahead of its use. The answer means nothing. */
    public int touch(int page) {
        return map.physicalOf(page);
    }

    /** Whether the page has been written, and not trimmed since. */
    public boolean holds(int page) {
        return map.physicalOf(page) != PageMap.NONE;
    }

    /**
     * A read that a request waits for. Gives the time at which it ends, or {@link OpenChannelSsd#FAILED}. A page that
     * holds nothing costs no time, and reads as zeros.
     */
    public long read(int firstPage, int pages, @Nullable ByteBuffer target) {
        checkRange(firstPage, pages);
        long endNs = scheduler.nowNs();
        for (int i = 0; i < pages; i++) {
            long pageEndNs = readPage(firstPage + i, nand.pageOf(target, i));
            if (pageEndNs == OpenChannelSsd.FAILED) {
                return OpenChannelSsd.FAILED;
            }
            endNs = Math.max(endNs, pageEndNs);
        }
        return endNs;
    }

    private long readPage(int page, @Nullable ByteBuffer target) {
        for (int physical = map.physicalOf(page); physical != PageMap.NONE; physical = map.physicalOf(page)) {
            int block = physical / pagesPerBlock;
            int erases = nand.wear().erases(block);
            long endNs = nand.read(block, physical - block * pagesPerBlock, 1, target);
            // On real threads, collection may have moved the page during the read.
            if (erases == nand.wear().erases(block)) {
                return endNs;
            }
        }
        if (target != null) {
            target.put(0, new byte[pageBytes]);
        }
        return 0;
    }

    /** Queues a read for background work. False, and no completion follows, if none of the pages holds anything. */
    public boolean fetch(int firstPage, int pages, @Nullable ByteBuffer target, Completion completion, int token) {
        checkRange(firstPage, pages);
        int id = fetches.open(completion, token);
        for (int i = 0; i < pages; i++) {
            int physical = map.physicalOf(firstPage + i);
            if (physical != PageMap.NONE) {
                fetches.addPage(id);
                nand.fetch(physical / pagesPerBlock, physical % pagesPerBlock, 1, nand.pageOf(target, i), fetches, id);
            }
        }
        return fetches.close(id, true);
    }

    /** Waits until the queue of writes has a free place, and tells whether it had to. */
    public boolean awaitWriteRoom() {
        boolean full = writes.size() >= config.queueDepth();
        while (writes.size() >= config.queueDepth()) {
            scheduler.await();
        }
        return full;
    }

    /**
     * Queues a write. What the pages held before is gone even if it fails, which takes a worn-out drive.
     *
     * @return false if it failed at once, in which case no completion follows
     */
    public boolean write(int firstPage, int pages, @Nullable ByteBuffer source, Completion completion, int token) {
        checkRange(firstPage, pages);
        int id = writes.open(completion, token);
        for (int i = 0; i < pages; i++) {
            discard(firstPage + i);
            FtlLun lun = nextLun();
            if (lun == null) {
                trim(firstPage, pages);
                return writes.close(id, false);
            }
            int physical = lun.append(firstPage + i);
            hostPages++;
            writes.addPage(id);
            nand.program(physical / pagesPerBlock, physical % pagesPerBlock, 1, nand.pageOf(source, i), writes, id);
        }
        return writes.close(id, true);
    }

    /** Tells the SSD that the pages hold nothing, so that collection does not copy them. */
    public void trim(int firstPage, int pages) {
        checkRange(firstPage, pages);
        for (int i = 0; i < pages; i++) {
            discard(firstPage + i);
        }
    }

    /** Whether blocks have worn out, so that the host must {@link #retire} pages to keep the same share spare. */
    public boolean mustShrink() {
        return (config.usablePages() - retiredPages) * firstCapacityPages > config.usablePages() * capacityPages;
    }

    /** Trims pages that the host will never write again. */
    public void retire(int firstPage, int pages) {
        trim(firstPage, pages);
        retiredPages += pages;
    }

    private void discard(int page) {
        int physical = map.physicalOf(page);
        if (physical != PageMap.NONE) {
            luns[physical / pagesPerLun].invalidate(page, physical);
        }
    }

    /**
     * The next LUN in turn, channel by channel. One that cold pages have filled to within half its share of the spare
     * is passed over while another has room, since collecting it would copy nearly everything.
     */
    private @Nullable FtlLun nextLun() {
        int channels = nand.geometry().channels();
        long margin = Math.max(0, capacityPages - config.usablePages() + retiredPages) / (2L * luns.length);
        for (int tried = 0; tried < 2 * luns.length; tried++) {
            FtlLun lun = luns[turn % channels * nand.geometry().lunsPerChannel() + turn / channels];
            turn = turn + 1 == luns.length ? 0 : turn + 1;
            int capacity = lun.capacityPages();
            if (lun.validPages() + (tried < luns.length ? margin : 0) < capacity) {
                boolean hasRoom = lun.makeRoom();
                capacityPages -= capacity - lun.capacityPages();
                if (hasRoom) {
                    return lun;
                }
            }
        }
        return null;
    }

    private void checkRange(int firstPage, int pages) {
        if (firstPage < 0 || pages < 1 || pages > config.usablePages() - firstPage) {
            throw new IllegalArgumentException(pages + " pages from page " + firstPage + " lie outside the SSD's "
                    + config.usablePages() + " usable pages");
        }
    }

    public OpenChannelSsd nand() {
        return nand;
    }

    public int pageBytes() {
        return pageBytes;
    }

    public int usablePages() {
        return config.usablePages();
    }

    public long usableBytes() {
        return (long) config.usablePages() * pageBytes;
    }

    /** The part of the spare that is open and reserve blocks, and so does not lower write amplification. */
    public long reserveBytes() {
        return (long) FtlLun.RESERVE_BLOCKS * luns.length * pagesPerBlock * pageBytes;
    }

    /** The DRAM that the SSD needs for its logical-to-physical map. */
    public long mapBytes() {
        return (long) config.usablePages() * MAP_ENTRY_BYTES;
    }

    public long hostWriteBytes() {
        return hostPages * pageBytes;
    }

    /** What collection and wear levelling have copied. */
    public long copiedBytes() {
        long pages = 0;
        for (FtlLun lun : luns) {
            pages += lun.copiedPages();
        }
        return pages * pageBytes;
    }
}
