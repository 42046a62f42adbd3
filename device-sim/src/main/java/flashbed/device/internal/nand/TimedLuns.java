package flashbed.device.internal.nand;

import flashbed.device.BlockDevice;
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
    private final NandType nand;
    private final BlockDevice device;
    private final VirtualClock clock;
    private final ByteBuffer scratch;
    private final Lun[] luns;

    private final ArrayDeque<Command> spare = new ArrayDeque<>();

    TimedLuns(Geometry geometry, NandType nand, BlockDevice device, VirtualClock clock) {
        this.geometry = geometry;
        this.nand = nand;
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
        luns[lun].enqueue(command);
    }

    @Override
    long read(int lun, int block, int page, int pages, @Nullable ByteBuffer target) {
        if (target != null) {
            Command.read(device, geometry, block, page, target);
        }
        Lun die = luns[lun];
        long nowNs = clock.nowNs();
        // Most reads are of one page, and would spend longer setting a loop up than in it.
        die.readPage(page, nowNs);
        if (pages > 1) {
            die.readPages(page + 1, page + pages, nowNs);
        }
        return die.busyUntilNs;
    }

    @Override
    int queued(int lun) {
        return luns[lun].queue.size();
    }

    /** The bus that several LUNs share. */
    private static final class Channel {
        long busyUntilNs;
    }

    private final class Lun {
        private final Channel channel;
        private final long transferNs = nand.transferNs();
        private final ArrayDeque<Command> queue = new ArrayDeque<>();
        private final Scheduler.Alarm alarm = clock.alarm(this::advance);
        private long busyUntilNs;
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
                    case READ -> readPage(command.page + started, nowNs);
                    case PROGRAM -> programPage(command.page + started, nowNs);
                    case ERASE -> busyUntilNs = nowNs + nand.eraseNs();
                    case COPY -> {
                        if (started == 0) {
                            readPage(command.sourcePage, nowNs);
                        } else {
                            programPage(command.page, nowNs);
                        }
                    }
                }
                started++;
            }
            alarm.setAt(busyUntilNs);
        }

        void readPages(int from, int to, long nowNs) {
            for (int page = from; page < to; page++) {
                readPage(page, nowNs);
            }
        }

        void readPage(int page, long nowNs) {
            long sensedNs = Math.max(nowNs, busyUntilNs) + nand.readNs(page);
            busyUntilNs = Math.max(sensedNs, bookChannel(nowNs)) + transferNs;
        }

        private void programPage(int page, long nowNs) {
            busyUntilNs = bookChannel(nowNs) + transferNs + nand.programNs(page);
        }

        /**
         * Gives the time from which the channel is free for one page. Transfers are booked in order of arrival, not for
         * when their LUN will be ready: a read stuck behind an erase must not hold up the channel's other LUNs.
         */
        private long bookChannel(long nowNs) {
            long freeNs = Math.max(nowNs, channel.busyUntilNs);
            channel.busyUntilNs = freeNs + transferNs;
            return freeNs;
        }
    }
}
