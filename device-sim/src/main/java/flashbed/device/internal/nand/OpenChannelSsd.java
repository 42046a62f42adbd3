package flashbed.device.internal.nand;

import flashbed.device.BlockDevice;
import flashbed.device.Completion;
import flashbed.device.Events;
import flashbed.device.Geometry;
import flashbed.device.Scheduler;
import flashbed.device.internal.time.RealTime;
import flashbed.device.internal.time.VirtualClock;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * An SSD that shows its channels, LUNs and blocks, and the one home of the NAND rules. A broken rule throws {@link
 * IllegalStateException}, naming the address and the rule.
 *
 * <p>A command counts, and moves its block's write pointer, when it is queued. A buffer holds exactly the pages to move,
 * is null on a device that keeps no bytes, and belongs to the SSD until its command has ended.
 */
public final class OpenChannelSsd {
    private final Geometry geometry;
    private final Wear wear;
    private final Luns luns;
    private final Scheduler scheduler;
    private final boolean keepsBytes;
    private final int pagesPerBlock;
    private final int blocksPerLun;
    private final int[] writePointers;
    /** For each block, what {@link #erases} came to with its last erase. */
    private final long[] erasedAt;

    private long pagesRead;
    private long pagesProgrammed;
    private long erases;
    private boolean counting = true;

    private OpenChannelSsd(Geometry geometry, Wear wear, Luns luns, boolean keepsBytes, Scheduler scheduler) {
        this.scheduler = scheduler;
        this.geometry = geometry;
        this.wear = wear;
        this.luns = luns;
        this.keepsBytes = keepsBytes;
        this.blocksPerLun = geometry.blocksPerLun();
        this.pagesPerBlock = geometry.pagesPerBlock();
        this.writePointers = new int[geometry.blocks()];
        this.erasedAt = new long[geometry.blocks()];
    }

    /** An SSD in virtual time, all of it erased. */
    public static OpenChannelSsd timed(
            Geometry geometry, Timing timing, Wear wear, BlockDevice device, VirtualClock clock) {
        return new OpenChannelSsd(
                geometry, wear, new TimedLuns(geometry, timing, device, clock), device.keepsBytes(), clock);
    }

    /** An SSD on real threads, all of it erased. Use it only inside the scheduler's monitor. */
    public static OpenChannelSsd threaded(Geometry geometry, Wear wear, BlockDevice device, RealTime scheduler) {
        return new OpenChannelSsd(geometry, wear, new ThreadedLuns(geometry, wear, device, scheduler), true, scheduler);
    }

    /** A read that a request waits for; it goes ahead of queued work. Gives the time at which it ends. */
    public long read(int block, int page, int pages, @Nullable ByteBuffer target) {
        countRead(block, page, pages);
        checkBuffer(target, pages);
        return luns.read(block / blocksPerLun, block, page, pages, target);
    }

    /** Queues a read for background work. */
    public void fetch(int block, int page, int pages, @Nullable ByteBuffer target, Completion completion, int token) {
        countRead(block, page, pages);
        checkBuffer(target, pages);
        submit(command(Command.Kind.READ, block, page, pages, target), completion, token);
    }

    public void program(int block, int page, int pages, @Nullable ByteBuffer source, Completion completion, int token) {
        countProgram(block, page, pages);
        if (counting) {
            if (source == null && keepsBytes) {
                throw broken(block, page, "a device that keeps bytes is programmed from a buffer, not from null");
            }
            checkBuffer(source, pages);
            submit(command(Command.Kind.PROGRAM, block, page, pages, source), completion, token);
        }
    }

    /** Queues the copying of one page to another, for the FTL. */
    public void copy(int fromBlock, int fromPage, int toBlock, int toPage) {
        countRead(fromBlock, fromPage, 1);
        countProgram(toBlock, toPage, 1);
        if (counting) {
            Command command = command(Command.Kind.COPY, toBlock, toPage, 1, null);
            command.sourceBlock = fromBlock;
            command.sourcePage = fromPage;
            submit(command, Completion.IGNORE, 0);
        }
    }

    /** Queues an erase. It may be the block's last: see {@link Wear#isBad}. */
    public void erase(int block, Completion completion, int token) {
        checkUsable(block, 0);
        writePointers[block] = 0;
        if (counting) {
            erasedAt[block] = ++erases;
            wear.countErase(block);
            scheduler.events().erase(block);
            submit(command(Command.Kind.ERASE, block, 0, 1, null), completion, token);
        }
    }

    /**
     * Runs programs, copies and erases on a new SSD that only move its write pointers: they take no time, cause no wear,
     * never end and are not counted. What they leave written reads as zeros.
     */
    public void uncounted(Runnable work) {
        counting = false;
        work.run();
        counting = true;
        pagesRead = 0;
        pagesProgrammed = 0;
        for (int block = 0; block < writePointers.length; block++) {
            if (writePointers[block] > 0) {
                luns.prefill(block, writePointers[block]);
            }
        }
    }

    public Events events() {
        return counting ? scheduler.events() : Events.OFF;
    }

    /** Refuses a buffer that is not exactly the pages to move. */
    public void checkBuffer(@Nullable ByteBuffer bytes, int pages) {
        if (bytes != null && bytes.remaining() != (long) pages * geometry.pageBytes()) {
            throw new IllegalArgumentException("A command for " + pages + " pages needs a buffer with "
                    + (long) pages * geometry.pageBytes() + " bytes remaining, not " + bytes.remaining());
        }
    }

    private void countRead(int block, int page, int pages) {
        if (block < 0
                || block >= writePointers.length
                || page < 0
                || pages < 1
                || pages > writePointers[block] - page) {
            checkExists(block, page);
            throw broken(
                    block, page, "nothing past a block's write pointer can be read; it is at " + writePointers[block]);
        }
        pagesRead += pages;
    }

    private void countProgram(int block, int page, int pages) {
        checkUsable(block, page);
        if (page != writePointers[block]) {
            throw broken(
                    block, page, "pages are programmed in order, once per erase; the next is " + writePointers[block]);
        }
        if (pages < 1 || pages > pagesPerBlock - page) {
            throw broken(block, page, "a program stays within its block of " + pagesPerBlock + " pages");
        }
        writePointers[block] += pages;
        pagesProgrammed += pages;
    }

    /** Gives the block back. */
    public int checkExists(int block, int page) {
        if (block < 0 || block >= writePointers.length) {
            throw new IllegalStateException("NAND rule broken at block " + block + ", page " + page
                    + ": the SSD has blocks 0 to " + (writePointers.length - 1));
        }
        return block;
    }

    private void checkUsable(int block, int page) {
        checkExists(block, page);
        if (wear.isBad(block)) {
            throw broken(block, page, "a bad block is never programmed or erased");
        }
    }

    private IllegalStateException broken(int block, int page, String rule) {
        return new IllegalStateException("NAND rule broken at channel " + geometry.channelOf(block) + ", LUN "
                + geometry.lunOf(block) % geometry.lunsPerChannel() + ", block " + block % geometry.blocksPerLun()
                + ", page " + page + " (block " + block + " of the SSD): " + rule);
    }

    private Command command(Command.Kind kind, int block, int page, int pages, @Nullable ByteBuffer bytes) {
        Command command = luns.newCommand();
        command.kind = kind;
        command.block = block;
        command.page = page;
        command.pages = pages;
        command.bytes = bytes;
        return command;
    }

    private void submit(Command command, Completion completion, int token) {
        command.completion = completion;
        command.token = token;
        luns.queuedInAll++;
        luns.submit(geometry.lunOf(command.block), command);
    }

    /** How many commands are queued or running on the LUN. */
    public int queued(int lun) {
        return luns.queued(lun);
    }

    /** How many commands are queued or running on all LUNs. */
    public int queued() {
        return luns.queuedInAll;
    }

    public boolean isIdle() {
        return queued() == 0;
    }

    /** One page of a buffer that holds several. */
    public @Nullable ByteBuffer pageOf(@Nullable ByteBuffer bytes, int page) {
        return bytes == null ? null : bytes.slice(bytes.position() + page * geometry.pageBytes(), geometry.pageBytes());
    }

    /** The write pointers and wear of an idle SSD. */
    public void save(DataOutput out) throws IOException {
        for (int block = 0; block < writePointers.length; block++) {
            out.writeInt(writePointers[block]);
            wear.save(block, out);
            luns.save(block, out);
        }
    }

    public void load(DataInput in) throws IOException {
        for (int block = 0; block < writePointers.length; block++) {
            writePointers[block] = in.readInt();
            wear.load(block, in);
            luns.load(block, writePointers[block], in);
        }
    }

    /** The next page of the block to be programmed. */
    public int writePointer(int block) {
        return writePointers[block];
    }

    public Geometry geometry() {
        return geometry;
    }

    public Wear wear() {
        return wear;
    }

    public boolean keepsBytes() {
        return keepsBytes;
    }

    public long readBytes() {
        return pagesRead * geometry.pageBytes();
    }

    public long programmedBytes() {
        return pagesProgrammed * geometry.pageBytes();
    }

    /** Whether the block has been erased since {@link #erases} was {@code erasesThen}. */
    public boolean erasedSince(int block, long erasesThen) {
        checkExists(block, 0);
        return erasedAt[block] > erasesThen;
    }

    public long erases() {
        return erases;
    }
}
