package flashbed.device.internal.ftl;

import flashbed.common.internal.collect.IndexedHeap;
import flashbed.device.Completion;
import flashbed.device.FtlGcPolicy;
import flashbed.device.internal.nand.OpenChannelSsd;
import flashbed.device.internal.nand.Stripes;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;

/**
 * The units that the FTL collects together: the blocks of one LUN, or all superblocks. Each is erased, open for one
 * stream, or full. The LUNs' queues keep copies, erases and later programs in order.
 */
final class Lane implements FtlGcPolicy.Units {
    private static final int NONE = -1;
    /** A policy that has picked every unit this many times over without freeing a page never will. */
    private static final int PATIENCE = 64;

    private final Stripes stripes;
    private final PageMap map;
    private final Streams streams;
    private final FtlConfig config;
    private final Supplier<RandomGenerator> random;
    private final int firstUnit;
    private final int pagesPerUnit;
    private final int reserve;
    /** The units that hold no more of the host's pages: the reserve, and those that further streams keep open. */
    private final int keptUnits;
    /** The stream of every unit of the SSD. */
    private final short[] streamOf;
    // Units are numbered within the lane from here on.
    private final int[] validPages;
    private final int[] open;
    private final int[] nextPage;
    private final FtlGcPolicy.Victims victims;
    private final IndexedHeap erasedByWear = new IndexedHeap();
    private final IndexedHeap fullByWear = new IndexedHeap();
    private int goodUnits;
    private int valid;
    private int invalidInFull;
    private long time;
    private long copiedPages;
    private long knownFailures;
    private long fruitlessPicks;
    /** Worn-out units took the reserve, and no victim fits what is left. Lasts until a unit is wholly invalid. */
    private boolean stuck;

    Lane(
            int lane,
            Stripes stripes,
            PageMap map,
            Streams streams,
            short[] streamOf,
            FtlConfig config,
            Supplier<RandomGenerator> random) {
        this.stripes = stripes;
        this.map = map;
        this.streams = streams;
        this.streamOf = streamOf;
        this.config = config;
        this.random = random;
        this.pagesPerUnit = stripes.pagesPerUnit();
        this.reserve = config.layout().reserve();
        this.keptUnits = reserve + streams.held() - 1;
        this.validPages = new int[stripes.unitsPerLane()];
        this.firstUnit = lane * validPages.length;
        this.open = new int[streams.count()];
        this.nextPage = new int[streams.count()];
        Arrays.fill(open, NONE);
        this.victims = config.gc().open(config.settings(), this);
        for (int unit = 0; unit < validPages.length; unit++) {
            if (!stripes.isBad(firstUnit + unit)) {
                goodUnits++;
                takeStock(unit);
            }
        }
    }

    /** Files a unit by what the NAND and the map say of it, which after a restart is not nothing. */
    private void takeStock(int unit) {
        int written = stripes.written(firstUnit + unit);
        for (int page = 0; page < written; page++) {
            validPages[unit] += map.logicalOf((firstUnit + unit) * pagesPerUnit + page) == PageMap.NONE ? 0 : 1;
        }
        valid += validPages[unit];
        if (written == 0) {
            erasedByWear.put(unit, erases(unit));
        } else if (written == pagesPerUnit || stripes.isCondemned(firstUnit + unit) || open[stream(unit)] != NONE) {
            fileAsFull(unit);
        } else {
            open[stream(unit)] = unit;
            nextPage[stream(unit)] = written;
        }
    }

    private void fileAsFull(int unit) {
        victims.add(unit, time);
        fullByWear.put(unit, erases(unit));
        invalidInFull += pagesPerUnit - validPages[unit];
    }

    /** The pages that the lane can hold. */
    int capacityPages() {
        return Math.max(0, goodUnits - keptUnits) * pagesPerUnit;
    }

    int validPages() {
        return valid;
    }

    /** The pages that can be written without an erase. */
    int freePages() {
        int pages = erasedByWear.size() * pagesPerUnit;
        for (int stream = 0; stream < open.length; stream++) {
            pages += open[stream] == NONE ? 0 : pagesPerUnit - nextPage[stream];
        }
        return pages;
    }

    int deadPages() {
        return goodUnits * pagesPerUnit - freePages() - valid;
    }

    long copiedPages() {
        return copiedPages;
    }

    /** Collects until a page of the stream can be written, and tells whether one can. */
    boolean makeRoom(int stream) {
        if (stripes.nand().wear().condemnations() != knownFailures) {
            shunFailedUnits();
        }
        while (!stuck && (open[stream] == NONE || erasedByWear.size() < reserve)) {
            if (open[stream] == NONE && erasedByWear.size() > reserve) {
                if (!levelWear()) {
                    openUnit(stream);
                }
            } else if (invalidInFull == 0) {
                if (open[stream] != NONE || !closeAnotherHandle()) {
                    break;
                }
            } else if (open[stream] != NONE || !levelWear()) {
                collectNext();
            }
        }
        return open[stream] != NONE;
    }

    /** Takes the next page of the stream's open unit for {@code logicalPage}, and gives its physical address. */
    int append(int logicalPage, int stream) {
        int unit = open[stream];
        int physical = (firstUnit + unit) * pagesPerUnit + nextPage[stream];
        map.bind(logicalPage, physical);
        validPages[unit]++;
        valid++;
        time++;
        if (++nextPage[stream] == pagesPerUnit) {
            close(stream);
        }
        return physical;
    }

    void invalidate(int logicalPage, int physicalPage) {
        map.unbind(logicalPage, physicalPage);
        int unit = physicalPage / pagesPerUnit - firstUnit;
        validPages[unit]--;
        valid--;
        if (unit != open[open.length == 1 ? 0 : stream(unit)]) {
            invalidInFull++;
            victims.invalidated(unit, time);
            stuck &= validPages[unit] > 0;
        }
    }

    /** A unit whose erase has failed goes offline, and one whose program has failed is closed early. */
    private void shunFailedUnits() {
        knownFailures = stripes.nand().wear().condemnations();
        for (int unit = 0; unit < validPages.length; unit++) {
            if (erasedByWear.contains(unit) && stripes.isCondemned(firstUnit + unit)) {
                erasedByWear.remove(unit);
                stripes.retire(firstUnit + unit);
                goodUnits--;
            }
        }
        for (int stream = 0; stream < open.length; stream++) {
            if (open[stream] != NONE && stripes.isCondemned(firstUnit + open[stream])) {
                close(stream);
            }
        }
    }

    private void openUnit(int stream) {
        open[stream] = erasedByWear.poll();
        nextPage[stream] = 0;
        streamOf[firstUnit + open[stream]] = (short) stream;
        streams.opened(firstUnit + open[stream]);
    }

    private void close(int stream) {
        fileAsFull(open[stream]);
        open[stream] = NONE;
    }

    /** When open units hold all the spare, gives up the emptiest of those that the host fills, so that it is collected. */
    private boolean closeAnotherHandle() {
        int emptiest = NONE;
        for (int handle = 0; handle < streams.handles(); handle++) {
            if (open[handle] != NONE && (emptiest == NONE || validPages[open[handle]] < validPages[open[emptiest]])) {
                emptiest = handle;
            }
        }
        if (emptiest != NONE) {
            close(emptiest);
        }
        return emptiest != NONE;
    }

    /** Static wear levelling: if even the best erased unit is far more worn than some full one, they change places. */
    private boolean levelWear() {
        if (config.wearGap() == 0 || erasedByWear.size() < reserve || fullByWear.isEmpty()) {
            return false;
        }
        if (erasedByWear.firstKey() - fullByWear.firstKey() <= config.wearGap()) {
            return false;
        }
        collect(fullByWear.first(), "wear");
        return true;
    }

    private void collectNext() {
        int room = freePages();
        int victim = pick();
        if (validPages[victim] > room) {
            for (int unit = 0; unit < validPages.length; unit++) {
                if (fullByWear.contains(unit) && validPages[unit] < validPages[victim]) {
                    victim = unit;
                }
            }
        }
        stuck = validPages[victim] > room;
        if (!stuck) {
            collect(victim, "reserve");
        }
    }

    private int pick() {
        int victim = victims.pick(time);
        if (victim < 0 || !fullByWear.contains(victim)) {
            throw new IllegalStateException("--ftl-gc " + config.gc().name() + " picked unit " + victim
                    + ", which is not one that was added and not removed");
        }
        fruitlessPicks = validPages[victim] == pagesPerUnit ? fruitlessPicks + 1 : 0;
        if (fruitlessPicks > (long) PATIENCE * validPages.length) {
            throw new IllegalStateException("--ftl-gc " + config.gc().name()
                    + " keeps picking units whose pages are all valid, so collection frees nothing");
        }
        return victim;
    }

    private void collect(int victim, String cause) {
        victims.remove(victim);
        fullByWear.remove(victim);
        invalidInFull -= pagesPerUnit - validPages[victim];
        int unit = firstUnit + victim;
        int copies = validPages[victim];
        streams.collected(unit, streamOf[unit]);
        // A superblock is emptied block by block, as in FEMU, and not in the order in which it was filled.
        for (int page = 0; validPages[victim] > 0; page = stripes.nextByBlock(page)) {
            int logical = map.logicalOf(unit * pagesPerUnit + page);
            if (logical != PageMap.NONE) {
                int stream = withRoom(streams.ofCopy(logical, streamOf[unit]));
                stripes.copy(unit, page, firstUnit + open[stream], nextPage[stream]);
                map.unbind(logical, unit * pagesPerUnit + page);
                validPages[victim]--;
                valid--;
                append(logical, stream);
            }
        }
        copiedPages += copies;
        OpenChannelSsd nand = stripes.nand();
        long copiedBytes = (long) copies * nand.geometry().pageBytes();
        nand.events().ftlGc(cause, unit, streamOf[unit], copiedBytes, erasedByWear.size());
        stripes.erase(unit, Completion.IGNORE, 0);
        if (stripes.isBad(unit)) {
            goodUnits--;
        } else {
            erasedByWear.put(victim, erases(victim));
        }
    }

    /** The stream itself, opened if need be; or, if nothing is erased, the last that has an open unit. */
    private int withRoom(int stream) {
        if (open[stream] == NONE && !erasedByWear.isEmpty()) {
            openUnit(stream);
        }
        int other = open[stream] == NONE ? open.length - 1 : stream;
        while (open[other] == NONE) {
            other--;
        }
        return other;
    }

    @Override
    public int count() {
        return validPages.length;
    }

    @Override
    public int pagesPerUnit() {
        return pagesPerUnit;
    }

    @Override
    public int validPages(int unit) {
        return validPages[unit];
    }

    @Override
    public int erases(int unit) {
        return stripes.erases(firstUnit + unit);
    }

    @Override
    public int stream(int unit) {
        return streamOf[firstUnit + unit];
    }

    @Override
    public RandomGenerator random() {
        return random.get();
    }
}
