package flashbed.device.internal.nand;

import flashbed.device.Completion;
import flashbed.device.Geometry;
import flashbed.device.Ssd;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The NAND in units of one block from each of {@code width} LUNs, which are filled a page from each in turn and erased
 * together: zones and superblocks, or at a width of 1 the blocks themselves.
 *
 * <p>The LUNs of a unit are its lane, and lie on as many channels as they can. Lanes and units are numbered as LUNs and
 * blocks are. Wider units are made of the blocks that left the factory good, and are lost with their first block.
 */
public final class Stripes {
    private static final int MISSING = -1;

    private final OpenChannelSsd nand;
    private final Wear wear;
    private final int width;
    private final int pagesPerUnit;
    private final int unitsPerLane;
    private final int channelsSpanned;
    /** The blocks of each unit in turn; empty at a width of 1. */
    private final int[] blocks;

    private final PendingCommands pending = new PendingCommands();

    /** @param width a divisor of the number of LUNs */
    public Stripes(OpenChannelSsd nand, int width) {
        Geometry geometry = nand.geometry();
        this.nand = nand;
        this.wear = nand.wear();
        this.width = width;
        this.pagesPerUnit = width * geometry.pagesPerBlock();
        this.unitsPerLane = geometry.blocksPerLun();
        this.channelsSpanned = BigInteger.valueOf(width)
                .gcd(BigInteger.valueOf(geometry.channels()))
                .intValue();
        this.blocks = new int[width == 1 ? 0 : geometry.blocks()];
        Arrays.fill(blocks, MISSING);
        for (int member = 0; width > 1 && member < geometry.luns(); member++) {
            int lane = member / width;
            int firstBlock = lun(lane, member % width) * unitsPerLane;
            int unit = lane * unitsPerLane;
            for (int block = firstBlock; block < firstBlock + unitsPerLane; block++) {
                if (!wear.isBad(block)) {
                    blocks[unit++ * width + member % width] = block;
                }
            }
        }
    }

    /** How many superblocks, or blocks if {@code width} is 1, the factory's bad blocks leave. */
    public static int goodUnits(Geometry geometry, Wear wear, int width) {
        if (width == 1) {
            return wear.goodBlocks();
        }
        int[] good = new int[geometry.luns()];
        for (int block = 0; block < geometry.blocks(); block++) {
            good[geometry.lunOf(block)] += wear.isBad(block) ? 0 : 1;
        }
        return Arrays.stream(good).min().orElseThrow();
    }

    private int lun(int lane, int member) {
        int channel = lane / lanesPerGroup() * channelsSpanned + member % channelsSpanned;
        int inChannel = lane % lanesPerGroup() * (width / channelsSpanned) + member / channelsSpanned;
        return channel * nand.geometry().lunsPerChannel() + inChannel;
    }

    public OpenChannelSsd nand() {
        return nand;
    }

    /** How many groups of lanes there are that share no channel. */
    public int groups() {
        return nand.geometry().channels() / channelsSpanned;
    }

    public int lanesPerGroup() {
        return nand.geometry().lunsPerChannel() / (width / channelsSpanned);
    }

    public int lanes() {
        return nand.geometry().luns() / width;
    }

    public int unitsPerLane() {
        return unitsPerLane;
    }

    public int units() {
        return lanes() * unitsPerLane;
    }

    public int pagesPerUnit() {
        return pagesPerUnit;
    }

    /** The block that holds a page of the unit. */
    public int block(int unit, int page) {
        return width == 1 ? unit : blocks[unit * width + page % width];
    }

    /** The unit's next page in the same block, or else the first in its next block. */
    public int nextByBlock(int page) {
        return page + width < pagesPerUnit ? page + width : page % width + 1;
    }

    private int pageInBlock(int page) {
        return width == 1 ? page : page / width;
    }

    /** How many commands are queued or running on the lane's LUNs. */
    public int queued(int lane) {
        int commands = 0;
        for (int member = 0; member < width; member++) {
            commands += nand.queued(lun(lane, member));
        }
        return commands;
    }

    public boolean isBad(int unit) {
        for (int member = 0; member < width; member++) {
            if (block(unit, member) == MISSING || wear.isBad(block(unit, member))) {
                return true;
            }
        }
        return false;
    }

    /** Whether a program or erase has failed in a unit that is not yet bad. */
    public boolean isCondemned(int unit) {
        for (int member = 0; member < width; member++) {
            if (wear.isCondemned(block(unit, member))) {
                return true;
            }
        }
        return false;
    }

    public void retire(int unit) {
        for (int member = 0; member < width; member++) {
            wear.retire(block(unit, member));
        }
    }

    public int erases(int unit) {
        return block(unit, 0) == MISSING ? 0 : wear.erases(block(unit, 0));
    }

    public int written(int unit) {
        int pages = 0;
        for (int member = 0; member < width; member++) {
            pages += nand.writePointer(block(unit, member));
        }
        return pages;
    }

    public void program(int unit, int page, int pages, @Nullable ByteBuffer source, Completion completion, int token) {
        if (width == 1 || pages == 1) {
            nand.program(block(unit, page), pageInBlock(page), pages, source, completion, token);
            return;
        }
        nand.checkBuffer(source, pages);
        int id = pending.open(completion, token);
        for (int i = 0; i < pages; i++) {
            pending.addPage(id);
            nand.program(block(unit, page + i), pageInBlock(page + i), 1, nand.pageOf(source, i), pending, id);
        }
    }

    public void fetch(int unit, int page, int pages, @Nullable ByteBuffer target, Completion completion, int token) {
        if (width == 1 || pages == 1) {
            nand.fetch(block(unit, page), pageInBlock(page), pages, target, completion, token);
            return;
        }
        int id = pending.open(completion, token);
        for (int i = 0; i < pages; i++) {
            pending.addPage(id);
            nand.fetch(block(unit, page + i), pageInBlock(page + i), 1, nand.pageOf(target, i), pending, id);
        }
    }

    public long read(int unit, int page, int pages, @Nullable ByteBuffer target) {
        if (width == 1) {
            return nand.read(unit, page, pages, target);
        }
        long endNs = 0;
        long erases = nand.erases();
        for (int i = 0; i < pages; i++) {
            long pageEndNs = nand.read(block(unit, page + i), pageInBlock(page + i), 1, nand.pageOf(target, i));
            // On real threads, the unit may be erased between two pages.
            if (pageEndNs == Ssd.FAILED || nand.erasedSince(block(unit, 0), erases)) {
                return Ssd.FAILED;
            }
            endNs = Math.max(endNs, pageEndNs);
        }
        return endNs;
    }

    public void copy(int fromUnit, int fromPage, int toUnit, int toPage) {
        nand.copy(block(fromUnit, fromPage), pageInBlock(fromPage), block(toUnit, toPage), pageInBlock(toPage));
    }

    /** Queues the erasing of all the unit's blocks. If that wears one out, the others are retired with it. */
    public void erase(int unit, Completion completion, int token) {
        if (width == 1) {
            nand.erase(unit, completion, token);
            return;
        }
        int id = pending.open(completion, token);
        for (int member = 0; member < width; member++) {
            pending.addPage(id);
            nand.erase(block(unit, member), pending, id);
        }
        if (isBad(unit)) {
            retire(unit);
        }
    }
}
