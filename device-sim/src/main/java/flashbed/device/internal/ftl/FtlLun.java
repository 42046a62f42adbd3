package flashbed.device.internal.ftl;

import flashbed.device.Completion;
import flashbed.device.internal.collect.IndexedHeap;
import flashbed.device.internal.nand.OpenChannelSsd;
import flashbed.device.internal.nand.Wear;
import java.util.SplittableRandom;

/**
 * The blocks of one LUN under the FTL: one open block that takes both host pages and copies, the full ones, and the
 * erased ones. Collection stays within the LUN, whose queue keeps copies, erases and later programs in order.
 */
final class FtlLun {
    /** Erased blocks that collection starts with: one becomes the open block, and one is for a failed erase. */
    static final int RESERVE_BLOCKS = 2;

    private static final int NONE = -1;

    private final OpenChannelSsd nand;
    private final Wear wear;
    private final PageMap map;
    private final int firstBlock;
    private final int pagesPerBlock;
    private final int wearGap;
    // Blocks are numbered within the LUN from here on.
    private final int[] validPages;
    private final Victims victims;
    private final IndexedHeap erasedByWear = new IndexedHeap();
    private final IndexedHeap fullByWear = new IndexedHeap();
    private int open = NONE;
    private int nextPage;
    private int goodBlocks;
    private int valid;
    private int invalidInFull;
    private long time;
    private long copiedPages;
    private long knownFailures;
    /** Worn-out blocks took the reserve, and no victim fits what is left. Lasts until a block is wholly invalid. */
    private boolean stuck;

    FtlLun(int lun, OpenChannelSsd nand, PageMap map, FtlConfig config, SplittableRandom random) {
        this.nand = nand;
        this.wear = nand.wear();
        this.map = map;
        this.pagesPerBlock = nand.geometry().pagesPerBlock();
        this.wearGap = config.wearGap();
        this.validPages = new int[nand.geometry().blocksPerLun()];
        this.firstBlock = lun * validPages.length;
        this.victims = config.gc().victims(validPages, pagesPerBlock, config.choices(), random);
        for (int block = 0; block < validPages.length; block++) {
            if (!wear.isBad(firstBlock + block)) {
                goodBlocks++;
                takeStock(block);
            }
        }
    }

    /** Files a block by what the NAND and the map say of it, which after a restart is not nothing. */
    private void takeStock(int block) {
        int written = nand.writePointer(firstBlock + block);
        for (int page = 0; page < written; page++) {
            validPages[block] += map.logicalOf((firstBlock + block) * pagesPerBlock + page) == PageMap.NONE ? 0 : 1;
        }
        valid += validPages[block];
        if (written == 0) {
            erasedByWear.put(block, wear.erases(firstBlock + block));
        } else if (written == pagesPerBlock || wear.isCondemned(firstBlock + block)) {
            fileAsFull(block);
        } else {
            open = block;
            nextPage = written;
        }
    }

    private void fileAsFull(int block) {
        victims.add(block, time);
        fullByWear.put(block, wear.erases(firstBlock + block));
        invalidInFull += pagesPerBlock - validPages[block];
    }

    /** The pages that the LUN can hold beside its reserve. */
    int capacityPages() {
        return Math.max(0, goodBlocks - RESERVE_BLOCKS) * pagesPerBlock;
    }

    int validPages() {
        return valid;
    }

    long copiedPages() {
        return copiedPages;
    }

    /** Collects until a page can be written, and tells whether one can. */
    boolean makeRoom() {
        if (wear.condemnations() != knownFailures) {
            shunFailedBlocks();
        }
        while (!stuck && (open == NONE || erasedByWear.size() < RESERVE_BLOCKS)) {
            if (open == NONE && erasedByWear.size() > RESERVE_BLOCKS) {
                if (!levelWear()) {
                    openBlock();
                }
            } else if (invalidInFull == 0) {
                break;
            } else if (open != NONE || !levelWear()) {
                collectNext();
            }
        }
        return open != NONE;
    }

    /** Takes the next page of the open block for {@code logicalPage}, and gives its physical address. */
    int append(int logicalPage) {
        int physical = (firstBlock + open) * pagesPerBlock + nextPage;
        map.bind(logicalPage, physical);
        validPages[open]++;
        valid++;
        time++;
        if (++nextPage == pagesPerBlock) {
            fileAsFull(open);
            open = NONE;
        }
        return physical;
    }

    void invalidate(int logicalPage, int physicalPage) {
        map.unbind(logicalPage, physicalPage);
        int block = physicalPage / pagesPerBlock - firstBlock;
        validPages[block]--;
        valid--;
        if (block != open) {
            invalidInFull++;
            victims.invalidated(block, time);
            stuck &= validPages[block] > 0;
        }
    }

    /** A block whose erase has failed goes offline, and one whose program has failed is closed early. */
    private void shunFailedBlocks() {
        knownFailures = wear.condemnations();
        for (int block = 0; block < validPages.length; block++) {
            if (wear.isCondemned(firstBlock + block) && erasedByWear.contains(block)) {
                erasedByWear.remove(block);
                wear.retire(firstBlock + block);
                goodBlocks--;
            }
        }
        if (open != NONE && wear.isCondemned(firstBlock + open)) {
            fileAsFull(open);
            open = NONE;
        }
    }

    private void openBlock() {
        open = erasedByWear.poll();
        nextPage = 0;
    }

    /** Static wear levelling: if even the best erased block is far more worn than some full one, they change places. */
    private boolean levelWear() {
        if (wearGap == 0 || erasedByWear.size() < RESERVE_BLOCKS || fullByWear.isEmpty()) {
            return false;
        }
        if (erasedByWear.firstKey() - fullByWear.firstKey() <= wearGap) {
            return false;
        }
        collect(fullByWear.first());
        return true;
    }

    private void collectNext() {
        int room = erasedByWear.size() * pagesPerBlock + (open == NONE ? 0 : pagesPerBlock - nextPage);
        int victim = victims.pick(time);
        if (validPages[victim] > room) {
            for (int block = 0; block < validPages.length; block++) {
                if (fullByWear.contains(block) && validPages[block] < validPages[victim]) {
                    victim = block;
                }
            }
        }
        stuck = validPages[victim] > room;
        if (!stuck) {
            collect(victim);
        }
    }

    private void collect(int victim) {
        victims.remove(victim);
        fullByWear.remove(victim);
        invalidInFull -= pagesPerBlock - validPages[victim];
        int block = firstBlock + victim;
        for (int page = 0; validPages[victim] > 0; page++) {
            int logical = map.logicalOf(block * pagesPerBlock + page);
            if (logical != PageMap.NONE) {
                if (open == NONE) {
                    openBlock();
                }
                nand.copy(block, page, firstBlock + open, nextPage);
                map.unbind(logical, block * pagesPerBlock + page);
                validPages[victim]--;
                valid--;
                append(logical);
                copiedPages++;
            }
        }
        nand.erase(block, Completion.IGNORE, 0);
        if (wear.isBad(block)) {
            goodBlocks--;
        } else {
            erasedByWear.put(victim, wear.erases(block));
        }
    }
}
