package flashbed.device.internal.ftl;

import flashbed.device.Completion;
import flashbed.device.Scheduler;
import flashbed.device.Ssd;
import flashbed.device.internal.nand.OpenChannelSsd;
import flashbed.device.internal.nand.PendingCommands;
import flashbed.device.internal.nand.Stripes;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.ToLongFunction;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * An SSD with a page-mapped FTL: an array of logical pages that can be rewritten in place. Consecutive writes are
 * striped over the LUNs, so what the host writes together is scattered over many erase blocks. With placement handles
 * it is an FDP drive, whose reclaim units are the FTL's units.
 *
 * <p>Its methods are those of {@link flashbed.device.LogicalPages}, without the queue of reads.
 */
public final class ConventionalSsd {
    private static final int MAP_ENTRY_BYTES = 4;
    /** Random overwrites of this many times the capacity bring collection to its steady state. */
    private static final int PRECONDITIONING_PASSES = 2;

    private final OpenChannelSsd nand;
    private final Stripes stripes;
    private final Scheduler scheduler;
    private final FtlConfig config;
    private final PageMap map;
    private final Lane[] lanes;
    /** The lanes in the order in which they are written to: channel by channel. */
    private final int[] order;
    /** For each stream, its place in that order. */
    private final int[] turns;

    private final short[] streamOf;
    private final PendingCommands writes = new PendingCommands();
    private final PendingCommands fetches = new PendingCommands();
    private final int pageBytes;
    private final int pagesPerUnit;
    private final int pagesPerLane;
    private final long firstCapacityPages;
    private Streams streams;
    private @Nullable SplittableRandom random;
    private long capacityPages;
    private int retiredPages;
    private long uncountedCopies;

    public ConventionalSsd(OpenChannelSsd nand, Scheduler scheduler, FtlConfig config) {
        this.nand = nand;
        this.stripes = new Stripes(nand, config.layout().width(nand.geometry()));
        this.scheduler = scheduler;
        this.config = config;
        this.pageBytes = nand.geometry().pageBytes();
        this.pagesPerUnit = stripes.pagesPerUnit();
        this.pagesPerLane = stripes.unitsPerLane() * pagesPerUnit;
        this.lanes = new Lane[stripes.lanes()];
        this.order = new int[lanes.length];
        Arrays.setAll(order, turn -> turn % stripes.groups() * stripes.lanesPerGroup() + turn / stripes.groups());
        this.map = new PageMap(config.usablePages(), pagesPerLane * lanes.length);
        this.streams = config.layout().newStreams(config.usablePages(), stripes.units(), 0);
        this.streamOf = new short[stripes.units()];
        this.turns = new int[streams.count()];
        takeStock();
        this.firstCapacityPages = capacityPages;
    }

    private void takeStock() {
        capacityPages = 0;
        for (int lane = 0; lane < lanes.length; lane++) {
            lanes[lane] = new Lane(lane, stripes, map, streams, streamOf, config, this::random);
            capacityPages += lanes[lane].capacityPages();
        }
    }

    /** Made when it is first needed, so that the seed is no setting of a run that has no use for it. */
    private RandomGenerator random() {
        if (random == null) {
            random = new SplittableRandom(config.settings().seed());
        }
        return random;
    }

    /** Makes a new SSD a used one: writes every page, and then pages at random. It takes no time and is not counted. */
    public void precondition(long seed) {
        // Split off, so that a workload with the same seed does not write the same pages in the same order.
        RandomGenerator pages = new SplittableRandom(seed).split();
        int usable = config.usablePages();
        nand.uncounted(() -> {
            for (long i = 0; i < (1L + PRECONDITIONING_PASSES) * usable; i++) {
                program(i < usable ? (int) i : pages.nextInt(usable), 0, null, Completion.IGNORE, 0);
            }
        });
        uncountedCopies = sum(Lane::copiedPages);
    }

    /** The map of an idle SSD, and each unit's stream if there are several. */
    public void save(DataOutput out) throws IOException {
        for (int page = 0; page < config.usablePages(); page++) {
            out.writeInt(map.physicalOf(page));
        }
        for (int unit = 0; streams.count() > 1 && unit < streamOf.length; unit++) {
            out.writeShort(streamOf[unit]);
        }
    }

    /** Takes up a saved map, after the NAND under it has been loaded. The host retires its pages anew. */
    public void load(DataInput in) throws IOException {
        long livePages = 0;
        for (int page = 0; page < config.usablePages(); page++) {
            int physical = in.readInt();
            if (physical != PageMap.NONE) {
                map.bind(page, physical);
                livePages++;
            }
        }
        for (int unit = 0; streams.count() > 1 && unit < streamOf.length; unit++) {
            streamOf[unit] = in.readShort();
        }
        streams = config.layout().newStreams(config.usablePages(), stripes.units(), livePages);
        takeStock();
    }

    public boolean holds(int page) {
        checkRange(page, 1);
        return map.physicalOf(page) != PageMap.NONE;
    }

    public long read(int firstPage, int pages, @Nullable ByteBuffer target) {
        checkRange(firstPage, pages);
        nand.checkBuffer(target, pages);
        long endNs = scheduler.nowNs();
        for (int i = 0; i < pages; i++) {
            long pageEndNs = readPage(firstPage + i, nand.pageOf(target, i));
            if (pageEndNs == Ssd.FAILED) {
                return Ssd.FAILED;
            }
            endNs = Math.max(endNs, pageEndNs);
        }
        return endNs;
    }

    private long readPage(int page, @Nullable ByteBuffer target) {
        for (int physical = map.physicalOf(page); physical != PageMap.NONE; physical = map.physicalOf(page)) {
            int unit = physical / pagesPerUnit;
            long erases = nand.erases();
            long endNs = stripes.read(unit, physical - unit * pagesPerUnit, 1, target);
            // On real threads, collection may have moved the page during the read.
            if (erases == nand.erases() || !nand.erasedSince(stripes.block(unit, 0), erases)) {
                return endNs;
            }
        }
        zero(target);
        return 0;
    }

    private void zero(@Nullable ByteBuffer page) {
        if (page != null) {
            page.put(0, new byte[pageBytes]);
        }
    }

    public boolean fetch(int firstPage, int pages, @Nullable ByteBuffer target, Completion completion, int token) {
        checkRange(firstPage, pages);
        nand.checkBuffer(target, pages);
        int id = fetches.open(completion, token);
        for (int i = 0; i < pages; i++) {
            int physical = map.physicalOf(firstPage + i);
            if (physical == PageMap.NONE) {
                zero(nand.pageOf(target, i));
            } else {
                fetches.addPage(id);
                stripes.fetch(physical / pagesPerUnit, physical % pagesPerUnit, 1, nand.pageOf(target, i), fetches, id);
            }
        }
        return fetches.close(id, true);
    }

    public boolean awaitWriteRoom() {
        boolean full = writes.size() >= config.queueDepth();
        while (writes.size() >= config.queueDepth()) {
            scheduler.await();
        }
        return full;
    }

    public boolean write(
            int firstPage, int pages, int handle, @Nullable ByteBuffer source, Completion completion, int token) {
        checkRange(firstPage, pages);
        nand.checkBuffer(source, pages);
        int known = handle >= 0 && handle < handles() ? handle : 0;
        int id = writes.open(completion, token);
        for (int i = 0; i < pages; i++) {
            if (!program(firstPage + i, known, nand.pageOf(source, i), writes, id)) {
                trim(firstPage, pages);
                return writes.close(id, false);
            }
            writes.addPage(id);
        }
        return writes.close(id, true);
    }

    /** Writes one page, and tells whether there was room. */
    boolean program(int page, int handle, @Nullable ByteBuffer source, Completion completion, int token) {
        int stream = streams.ofWrite(page, handle, discard(page));
        Lane lane = nextLane(stream);
        if (lane == null) {
            streams.trimmed(page);
            return false;
        }
        int physical = lane.append(page, stream);
        stripes.program(physical / pagesPerUnit, physical % pagesPerUnit, 1, source, completion, token);
        return true;
    }

    public void trim(int firstPage, int pages) {
        checkRange(firstPage, pages);
        for (int page = firstPage; page < firstPage + pages; page++) {
            if (discard(page)) {
                streams.trimmed(page);
            }
        }
    }

    public boolean mustShrink() {
        return (config.usablePages() - retiredPages) * firstCapacityPages > config.usablePages() * capacityPages;
    }

    public void retire(int firstPage, int pages) {
        trim(firstPage, pages);
        retiredPages += pages;
    }

    /** Tells whether the page held anything. */
    private boolean discard(int page) {
        int physical = map.physicalOf(page);
        if (physical != PageMap.NONE) {
            lanes[physical / pagesPerLane].invalidate(page, physical);
        }
        return physical != PageMap.NONE;
    }

    /**
     * The next lane in turn. One that cold pages have filled to within half its share of the spare is passed over while
     * another has room, since collecting it would copy nearly everything.
     */
    private @Nullable Lane nextLane(int stream) {
        long margin = Math.max(0, capacityPages - config.usablePages() + retiredPages) / (2L * lanes.length);
        for (int tried = 0; tried < 2 * lanes.length; tried++) {
            Lane lane = lanes[order[turns[stream]]];
            turns[stream] = turns[stream] + 1 == lanes.length ? 0 : turns[stream] + 1;
            int capacity = lane.capacityPages();
            if (lane.validPages() + (tried < lanes.length ? margin : 0) < capacity) {
                boolean hasRoom = lane.makeRoom(stream);
                capacityPages -= capacity - lane.capacityPages();
                if (hasRoom) {
                    return lane;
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

    public int handles() {
        return streams.handles();
    }

    public int usablePages() {
        return config.usablePages();
    }

    public long usableBytes() {
        return (long) config.usablePages() * pageBytes;
    }

    /** The part of the spare that is kept erased, and so does not lower write amplification. */
    public long reserveBytes() {
        return (long) config.layout().reserve() * lanes.length * pagesPerUnit * pageBytes;
    }

    /** The DRAM that the SSD needs for its logical-to-physical map, and for what its streams know of each page. */
    public long mapBytes() {
        return (long) config.usablePages() * (MAP_ENTRY_BYTES + streams.bytesPerPage());
    }

    /** What collection and wear levelling have copied. */
    public long copiedBytes() {
        return (sum(Lane::copiedPages) - uncountedCopies) * pageBytes;
    }

    /** The NAND pages that can be written without an erase. */
    public long freePages() {
        return sum(Lane::freePages);
    }

    /** The NAND pages that hold nothing of use, and wait for collection. */
    public long deadPages() {
        return sum(Lane::deadPages);
    }

    private long sum(ToLongFunction<Lane> figure) {
        return Arrays.stream(lanes).mapToLong(figure).sum();
    }
}
