package flashbed.device.internal.store;

import static flashbed.device.internal.store.DiskFile.SECTOR_BYTES;

import flashbed.device.Geometry;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** An image in a plain file or on a block device: a header, the blocks, then any saved state. */
final class FileDevice implements Store {
    /** The label, then zeros over the places where file systems and volume managers put their signatures. */
    static final int HEADER_BYTES = 1 << 20;

    private static final int SCAN_STEP_BYTES = 1 << 20;
    private static final long SLOW_SCAN_BYTES = 8L << 30;

    private final Path path;
    private final Geometry geometry;
    private final boolean force;
    private final boolean temporary;
    private final Consumer<String> notices;
    private final AlignedTransfers transfers = new AlignedTransfers();

    /** Blocks never share a sector, so writers of different blocks cannot disturb each other. */
    private final long strideBytes;

    private final long imageBytes;
    private @Nullable DiskFile file;

    /** A loop device's backing file, locked so that nobody reaches the same bytes by that name. */
    private @Nullable DiskFile backing;

    private boolean blockDevice;
    private long ownedBytes;

    FileDevice(Path path, Geometry geometry, boolean force, boolean temporary, Consumer<String> notices) {
        this.path = path;
        this.geometry = geometry;
        this.force = force;
        this.temporary = temporary;
        this.notices = notices;
        strideBytes = DiskFile.roundUp(geometry.blockBytes());
        imageBytes = HEADER_BYTES + geometry.blocks() * strideBytes;
    }

    @Override
    public Path path() {
        return path;
    }

    @Override
    public @Nullable Label inspect() throws IOException {
        if (!Files.exists(path)) {
            requireRoom(Refusals.requireCreatable(path), 0);
            return null;
        }
        lock();
        long size = file().size();
        if (!blockDevice) {
            requireRoom(path, size);
        } else if (size < imageBytes) {
            throw Refusals.of(
                    path,
                    "has " + Refusals.atMost(size) + ", but this --flash and the label need "
                            + Refusals.atLeast(imageBytes),
                    "lower --flash or use a larger device");
        }
        Label label = Label.read(file(), path, force);
        if (force) {
            ownedBytes = size;
        } else if (label == null) {
            requireZeros(0, size);
        } else {
            ownedBytes = Math.min(label.ownedBytes(), size);
            requireZeros(SECTOR_BYTES, Math.min(HEADER_BYTES, size));
            requireZeros(ownedBytes, size);
        }
        return label;
    }

    private void lock() throws IOException {
        blockDevice = Mounts.isBlockDevice(path);
        if (!blockDevice && !Files.isRegularFile(path)) {
            throw Refusals.of(
                    path,
                    Files.isDirectory(path) ? "is a folder" : "is a character device, pipe or socket",
                    "--device file takes a plain file or a block device");
        }
        Mounts mounts = new Mounts(Path.of("/"));
        String use = mounts.useOf(path);
        if (use != null) {
            throw Refusals.of(
                    path,
                    "is mounted or otherwise in use: " + use,
                    "release it or choose another path, since --force does not override this");
        }
        file = DiskFile.lock(path, true);
        Path behind = blockDevice ? mounts.backingFileOf(path) : null;
        if (behind != null && Files.isWritable(behind)) {
            backing = DiskFile.lock(behind, false);
        }
    }

    private void requireRoom(Path onFileSystem, long presentBytes) {
        long free = onFileSystem.toFile().getUsableSpace();
        // A file system without a size, such as ramfs, reports zeros.
        if (imageBytes - presentBytes > free && onFileSystem.toFile().getTotalSpace() > 0) {
            throw Refusals.of(
                    path,
                    "needs " + Refusals.atLeast(imageBytes) + " for this --flash, but its file system has only "
                            + Refusals.atMost(free) + " free",
                    "lower --flash, choose another path or use --device sim");
        }
    }

    private void requireZeros(long from, long to) throws IOException {
        if (from >= to) {
            return;
        }
        if (to - from > SLOW_SCAN_BYTES) {
            notices.accept("reading " + Refusals.atLeast(to - from) + " of " + path
                    + " to be sure that they hold no data; one run with --force claims them and ends these checks");
        }
        ByteBuffer piece = Devices.buffer(SCAN_STEP_BYTES);
        ByteBuffer zeros = ByteBuffer.allocate(SCAN_STEP_BYTES);
        for (long at = from & -SECTOR_BYTES; at < to; at += SCAN_STEP_BYTES) {
            int wanted = (int) Math.min(SCAN_STEP_BYTES, to - at);
            file().readSome(piece.clear().limit((int) DiskFile.roundUp(wanted)), at);
            if (piece.position() < wanted) {
                throw new IOException("it ends at byte " + (at + piece.position()) + ", before its stated size");
            }
            int skipped = (int) Math.max(0, from - at);
            int found = piece.position(skipped).limit(wanted).mismatch(zeros.limit(wanted - skipped));
            if (found >= 0) {
                throw Refusals.unlessForced(
                        path, "holds data that flashbed did not write (at byte " + (at + skipped + found) + ")");
            }
        }
    }

    @Override
    public boolean start(boolean keepBlocks) throws IOException {
        if (file == null) {
            file = DiskFile.create(path, true);
        }
        if (temporary) {
            // Without a name, its space is freed however the process ends.
            Files.delete(path);
        }
        if (!file.isDirect()) {
            notices.accept("the file system of " + path
                    + " lacks O_DIRECT, so I/O goes through the page cache; the counts are the same");
        }
        boolean whole = file.size() >= imageBytes;
        ownedBytes = Math.max(ownedBytes, imageBytes);
        new Label(geometry, ownedBytes, null).write(file);
        if (force) {
            file.write(Devices.buffer(HEADER_BYTES - SECTOR_BYTES), SECTOR_BYTES);
        }
        if (!whole) {
            file.write(Devices.buffer(SECTOR_BYTES), imageBytes - SECTOR_BYTES);
        }
        return keepBlocks && whole;
    }

    @Override
    public StateArea stateArea() throws IOException {
        return new StateArea(file(), imageBytes, blockDevice ? file().size() : Long.MAX_VALUE);
    }

    /** The state's size is not known yet, so all the room is claimed: half a state must not look like foreign data. */
    @Override
    public void beginSave() throws IOException {
        new Label(geometry, stateArea().limit(), null).write(file());
    }

    @Override
    public void endSave(Label.Saved saved) throws IOException {
        ownedBytes = Math.max(ownedBytes, stateArea().endOf(saved.bytes()));
        new Label(geometry, ownedBytes, saved).write(file());
    }

    @Override
    public void write(int channel, int block, int offset, ByteBuffer source) {
        try {
            transfers.append(file(), positionOf(channel, block, offset, source.remaining()), source);
        } catch (IOException e) {
            throw failure("write", channel, block, e);
        }
    }

    @Override
    public void read(int channel, int block, int offset, ByteBuffer target) {
        try {
            transfers.read(file(), positionOf(channel, block, offset, target.remaining()), target);
        } catch (IOException e) {
            throw failure("read", channel, block, e);
        }
    }

    /** Costs no I/O: the old bytes are never read again, and the next writes replace them. */
    @Override
    public void erase(int channel, int block) {
        Addresses.blockIndex(geometry, channel, block, 0, 0);
    }

    private long positionOf(int channel, int block, int offset, int bytes) {
        return HEADER_BYTES + Addresses.blockIndex(geometry, channel, block, offset, bytes) * strideBytes + offset;
    }

    private DiskFile file() {
        return Objects.requireNonNull(file, "not started");
    }

    @Override
    public void close() {
        try {
            DiskFile.closeBoth(file, backing);
        } catch (IOException e) {
            throw new UncheckedIOException("cannot close " + path + ": " + e.getMessage(), e);
        }
    }
}
