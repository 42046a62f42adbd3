package flashbed.device.internal.nand;

import flashbed.device.BlockDevice;
import flashbed.device.Geometry;
import flashbed.device.Ssd;
import flashbed.device.internal.store.Devices;
import flashbed.device.internal.time.RealTime;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.concurrent.locks.Condition;
import org.jspecify.annotations.Nullable;

/**
 * LUNs on real threads, one each, at the speed of the device. The monitor is released for every transfer.
 *
 * <p>As in Open-Channel 2.0, a failed program closes its block early: the pages from there on read as failed, whatever
 * older bytes the device still has. Such a block is retired at its next erase, unless the disk was merely full.
 */
final class ThreadedLuns extends Luns {
    private static final int SOUND = Integer.MAX_VALUE;

    private final Geometry geometry;
    private final Wear wear;
    private final BlockDevice device;
    private final RealTime scheduler;
    private final Lun[] luns;
    // For each block: the pages that are on the device, the first that failed, and its erases queued and done.
    private final int[] programmed;
    private final int[] brokenFrom;
    private final int[] erasesQueued;
    private final int[] erasesDone;
    // And the copies out of it, which another LUN may carry out.
    private final int[] copiesQueued;
    private final int[] copiesDone;
    private boolean lastWriteFailed;

    ThreadedLuns(Geometry geometry, Wear wear, BlockDevice device, RealTime scheduler) {
        this.geometry = geometry;
        this.wear = wear;
        this.device = device;
        this.scheduler = scheduler;
        this.programmed = new int[geometry.blocks()];
        this.brokenFrom = new int[geometry.blocks()];
        this.erasesQueued = new int[geometry.blocks()];
        this.erasesDone = new int[geometry.blocks()];
        this.copiesQueued = new int[geometry.blocks()];
        this.copiesDone = new int[geometry.blocks()];
        Arrays.fill(brokenFrom, SOUND);
        this.luns = new Lun[geometry.luns()];
        for (int i = 0; i < luns.length; i++) {
            luns[i] = new Lun();
            scheduler.startThread("flashbed-lun-" + i, luns[i]::work);
        }
    }

    @Override
    Command newCommand() {
        return new Command();
    }

    @Override
    void submit(int lun, Command command) {
        if (command.kind == Command.Kind.ERASE) {
            erasesQueued[command.block]++;
            command.awaited = copiesQueued[command.block];
        } else if (command.kind == Command.Kind.COPY) {
            copiesQueued[command.sourceBlock]++;
            command.awaited = erasesQueued[command.sourceBlock];
        }
        luns[lun].queue.add(command);
        luns[lun].hasWork.signal();
    }

    @Override
    long read(int lun, int block, int page, int pages, @Nullable ByteBuffer target) {
        int life = erasesQueued[block];
        while (erasesQueued[block] == life && (erasesDone[block] != life || programmed[block] < page + pages)) {
            scheduler.await();
        }
        if (erasesQueued[block] != life || page + pages > brokenFrom[block] || target == null) {
            return Ssd.FAILED;
        }
        scheduler.exit();
        try {
            Command.read(device, geometry, block, page, target);
        } catch (UncheckedIOException e) {
            return Ssd.FAILED;
        } finally {
            scheduler.enter();
        }
        return erasesQueued[block] == life ? 0 : Ssd.FAILED;
    }

    @Override
    int queued(int lun) {
        return luns[lun].queue.size();
    }

    @Override
    void save(int block, DataOutput out) throws IOException {
        out.writeInt(brokenFrom[block]);
    }

    @Override
    void load(int block, int writePointer, DataInput in) throws IOException {
        programmed[block] = writePointer;
        brokenFrom[block] = in.readInt();
    }

    private final class Lun {
        final ArrayDeque<Command> queue = new ArrayDeque<>();
        final Condition hasWork = scheduler.newCondition();
        private final ByteBuffer scratch = Devices.buffer(geometry.pageBytes());

        void work() {
            while (scheduler.isRunning()) {
                Command command = queue.peek();
                if (command == null) {
                    hasWork.awaitUninterruptibly();
                    continue;
                }
                if (!isReady(command)) {
                    scheduler.await();
                    continue;
                }
                boolean succeeded = execute(command);
                if (command.kind == Command.Kind.COPY) {
                    copiesDone[command.sourceBlock]++;
                }
                queue.remove();
                queuedInAll--;
                if (scheduler.isRunning()) {
                    command.completion.done(command.token, succeeded);
                    scheduler.signal();
                }
            }
        }

        /** A command only ever waits for earlier ones, so the oldest of all can always run. */
        private boolean isReady(Command command) {
            return switch (command.kind) {
                case COPY ->
                    erasesDone[command.sourceBlock] == command.awaited
                            && programmed[command.sourceBlock] > command.sourcePage;
                case ERASE -> copiesDone[command.block] == command.awaited;
                default -> true;
            };
        }

        private boolean execute(Command command) {
            int block = command.block;
            boolean erases = command.kind == Command.Kind.ERASE;
            boolean possible = erases || command.page + command.pages <= brokenFrom[block];
            UncheckedIOException failure = possible ? transfer(command) : null;
            if (command.kind == Command.Kind.READ) {
                return possible && failure == null;
            }
            programmed[block] = erases ? 0 : command.page + command.pages;
            if (erases) {
                erasesDone[block]++;
                brokenFrom[block] = SOUND;
            }
            if (failure != null) {
                brokenFrom[block] = command.page;
                // A full disk is no fault of the block. Its message may be in any language, but it fails write after
                // write.
                if (erases
                        || !(lastWriteFailed
                                || String.valueOf(failure.getMessage()).contains("No space left"))) {
                    wear.condemn(block);
                }
            }
            if (possible && !erases) {
                lastWriteFailed = failure != null;
            }
            return possible && failure == null;
        }

        private @Nullable UncheckedIOException transfer(Command command) {
            boolean sourceLost =
                    command.kind == Command.Kind.COPY && command.sourcePage >= brokenFrom[command.sourceBlock];
            scheduler.exit();
            try {
                if (command.kind == Command.Kind.COPY) {
                    copy(command, sourceLost);
                } else {
                    command.transfer(device, geometry, scratch);
                }
                return null;
            } catch (UncheckedIOException e) {
                return e;
            } finally {
                scheduler.enter();
            }
        }

        /** A page that cannot be read is copied as zeros, which no checksum accepts. */
        private void copy(Command command, boolean sourceLost) {
            if (sourceLost || !readSource(command)) {
                scratch.put(0, new byte[geometry.pageBytes()]);
            }
            Command.write(device, geometry, command.block, command.page, scratch);
        }

        private boolean readSource(Command command) {
            try {
                Command.read(device, geometry, command.sourceBlock, command.sourcePage, scratch);
                return true;
            } catch (UncheckedIOException e) {
                return false;
            }
        }
    }
}
