package flashbed.device.internal.nand;

import flashbed.device.BlockDevice;
import flashbed.device.Completion;
import flashbed.device.Geometry;
import flashbed.device.Scheduler;
import flashbed.device.internal.store.Devices;
import flashbed.device.internal.time.VirtualClock;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * LUNs in virtual time. Bytes move at once; what is simulated is how long each page and erase occupies its LUN and
 * channel. Queued work goes one page at a time, so a host read waits only for the page or erase in progress.
 */
final class TimedLuns extends Luns {
    private final Geometry geometry;
    private final Timing timing;
    private final int pagesPerBlock;
    private final BlockDevice device;
    private final VirtualClock clock;
    private final ByteBuffer scratch;
    private final Lun[] luns;

    private final ArrayDeque<Command> spare = new ArrayDeque<>();
    private ByteBuffer zeros = ByteBuffer.allocate(0);

    TimedLuns(Geometry geometry, Timing timing, BlockDevice device, VirtualClock clock) {
        this.geometry = geometry;
        this.timing = timing;
        this.pagesPerBlock = geometry.pagesPerBlock();
        this.device = device;
        this.clock = clock;
        this.scratch = device.keepsBytes() ? Devices.buffer(geometry.pageBytes()) : ByteBuffer.allocate(0);
        var channels = new Channel[geometry.channels()];
        Arrays.setAll(channels, i -> new Channel());
        this.luns = new Lun[geometry.luns()];
        for (int i = 0; i < luns.length; i++) {
            luns[i] = new Lun(channels[i / geometry.lunsPerChannel()]);
        }
    }

    @Override
    Command newCommand() {
        Command command = spare.poll();
        return command == null ? new Command() : command;
    }

    @Override
    void submit(int lun, Command command) {
        if (device.keepsBytes()) {
            command.transfer(device, geometry, scratch);
        }
        if (command.kind == Command.Kind.COPY) {
            splitCopy(command);
        }
        luns[lun].enqueue(command);
    }

    /** A copy is a read on one LUN and a program on the same or another. Between LUNs, neither waits for the other. */
    private void splitCopy(Command copy) {
        int source = geometry.lunOf(copy.sourceBlock);
        if (source != geometry.lunOf(copy.block)) {
            Command read = newCommand();
            read.kind = Command.Kind.READ;
            read.block = copy.sourceBlock;
            read.page = copy.sourcePage;
            read.pages = 1;
            read.completion = Completion.IGNORE;
            queuedInAll++;
            luns[source].enqueue(read);
            copy.kind = Command.Kind.PROGRAM;
        }
    }

    @Override
    void prefill(int block, int pages) {
        if (device.keepsBytes()) {
            if (zeros.capacity() == 0) {
                zeros = Devices.buffer(geometry.blockBytes());
            }
            Command.write(device, geometry, block, 0, zeros.slice(0, pages * geometry.pageBytes()));
        }
    }

    @Override
    long read(int lun, int block, int page, int pages, @Nullable ByteBuffer target) {
        if (target != null && device.keepsBytes()) {
            Command.read(device, geometry, block, page, target);
        }
        Lun die = luns[lun];
        long nowNs = clock.nowNs();
        // Most reads are of one page, and would spend longer setting a loop up than in it.
        die.readPage(block, page, nowNs);
        if (pages > 1) {
            die.readPages(block, page + 1, page + pages, nowNs);
        }
        return die.busyUntilNs;
    }

    @Override
    int queued(int lun) {
        return luns[lun].queue.size();
    }

    private final class Lun {
        private final Channel channel;
        private final long transferNs = timing.transferNs();
        private final ArrayDeque<Command> queue = new ArrayDeque<>();
        private final Scheduler.Alarm alarm = clock.alarm(this::advance);
        private final Timing.Cost read = timing.read();
        private final long onlyReadNs = read.isFlat() ? read.of(0, 0, 1) : -1;
        private long busyUntilNs;
        // The last page read, whose unit is in the LUN's register, and when that read ends.
        private int readBlock;
        private int readPage;
        private long readEndNs = -1;
        /** How many pages of the first command have been started. */
        private int started;

        Lun(Channel channel) {
            this.channel = channel;
        }

        void enqueue(Command command) {
            queue.add(command);
            if (queue.size() == 1) {
                startNextPage();
            }
        }

        private void advance() {
            Command first = queue.element();
            if (started < (first.kind == Command.Kind.COPY ? 2 : first.pages)) {
                startNextPage();
                return;
            }
            queue.remove();
            queuedInAll--;
            started = 0;
            if (!queue.isEmpty()) {
                startNextPage();
            }
            first.bytes = null;
            spare.push(first);
            first.completion.done(first.token, true);
        }

        private void startNextPage() {
            long nowNs = clock.nowNs();
            // Host reads that came in meanwhile go first.
            if (busyUntilNs <= nowNs) {
                Command command = queue.element();
                switch (command.kind) {
                    case READ -> readPage(command.block, command.page + started, nowNs);
                    case PROGRAM -> programPage(command.block, command.page + started, nowNs);
                    case ERASE -> busyUntilNs = nowNs + timing.eraseNs();
                    case COPY -> {
                        if (started == 0) {
                            readPage(command.sourceBlock, command.sourcePage, nowNs);
                        } else {
                            programPage(command.block, command.page, nowNs);
                        }
                    }
                }
                started++;
            }
            alarm.setAt(busyUntilNs);
        }

        void readPages(int block, int from, int to, long nowNs) {
            for (int page = from; page < to; page++) {
                readPage(block, page, nowNs);
            }
        }

        void readPage(int block, int page, long nowNs) {
            long startNs = Math.max(nowNs, busyUntilNs);
            if (onlyReadNs >= 0) {
                busyUntilNs = channel.book(nowNs, startNs + onlyReadNs, transferNs);
            } else {
                readFromUnit(block, page, nowNs, startNs);
            }
        }

        /** A read that follows straight on from the one before, in the same unit, needs only its transfer. */
        private void readFromUnit(int block, int page, long nowNs, long startNs) {
            boolean sensed =
                    startNs == readEndNs && block == readBlock && page > readPage && read.sameUnit(page, readPage);
            busyUntilNs = channel.book(nowNs, startNs + (sensed ? 0 : read.of(block, page, pagesPerBlock)), transferNs);
            readBlock = block;
            readPage = page;
            readEndNs = busyUntilNs;
        }

        /** Pages wait in the LUN's register until they fill a unit, and the last of them pays for its programming. */
        private void programPage(int block, int page, long nowNs) {
            busyUntilNs =
                    channel.book(nowNs, nowNs, transferNs) + timing.program().onCompleting(block, page, pagesPerBlock);
        }
    }
}
