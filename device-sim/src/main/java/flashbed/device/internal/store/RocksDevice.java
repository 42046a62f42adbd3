package flashbed.device.internal.store;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import flashbed.device.Geometry;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A folder that holds a RocksDB database and, beside it, one file with the label and any saved state. The label tells
 * our folder from anyone else's without opening the database.
 */
final class RocksDevice implements Store {
    static final String LABEL_FILE = "flashbed.label";

    /** The names that RocksDB gives its files. */
    private static final Pattern DATABASE_FILE = Pattern.compile("CURRENT|IDENTITY|LOCK|LOG(\\.old\\.\\d+)?"
            + "|MANIFEST-\\d{6,}|OPTIONS-\\d{6,}(\\.dbtmp)?|\\d{6,}\\.(sst|blob|dbtmp|log)");

    /** The wider set of names that it takes for its own, and so may rename or delete. */
    private static final Pattern CLAIMED_FILE = Pattern.compile("CURRENT|IDENTITY|LOCK|LOG(\\.old(\\.\\d+)?)?"
            + "|(MANIFEST|METADB|OPTIONS)-\\d+(\\.dbtmp)?|\\d+\\.(sst|ldb|blob|dbtmp|log)|.*\\.trash");

    private final Path folder;
    private final Geometry geometry;
    private final boolean force;
    private final boolean temporary;
    private final List<Path> databaseFiles = new ArrayList<>();
    private @Nullable DiskFile labelFile;
    private @Nullable RocksPages pages;

    RocksDevice(Path folder, Geometry geometry, boolean force, boolean temporary) {
        this.folder = folder;
        this.geometry = geometry;
        this.force = force;
        this.temporary = temporary;
    }

    @Override
    public Path path() {
        return folder;
    }

    @Override
    public @Nullable Label inspect() throws IOException {
        if (folder.toString().codePoints().anyMatch(Character::isSupplementaryCodePoint)) {
            // JNI encodes these differently, so RocksDB would write to another folder than the one inspected.
            throw Refusals.of(
                    folder, "has a character, such as an emoji, that RocksDB cannot take", "choose another path");
        }
        RocksPages.loadLibrary();
        if (!Files.exists(folder)) {
            Refusals.requireCreatable(folder);
            return null;
        }
        if (!Files.isDirectory(folder)) {
            throw Refusals.of(folder, "is not a folder", "give --device rocksdb a folder, or use --device file");
        }
        if (!Files.isWritable(folder)) {
            throw new AccessDeniedException(folder.toString());
        }
        Label label = null;
        if (Files.isRegularFile(folder.resolve(LABEL_FILE), NOFOLLOW_LINKS)) {
            labelFile = DiskFile.lock(folder.resolve(LABEL_FILE), false);
            label = Label.read(labelFile, folder, force);
        }
        for (Path entry : Folders.children(folder)) {
            inspect(entry, label != null);
        }
        if (databaseFiles.contains(folder.resolve("LOCK"))) {
            // Fails while another program has the database open.
            DiskFile.lock(folder.resolve("LOCK"), false).close();
        }
        if (!force && label != null && RocksPages.hasForeignKeys(folder)) {
            throw Refusals.unlessForced(folder, "holds keys that flashbed did not write");
        }
        return label;
    }

    private void inspect(Path entry, boolean labelled) throws IOException {
        String name = String.valueOf(entry.getFileName());
        boolean plain = Files.isRegularFile(entry, NOFOLLOW_LINKS);
        if (plain && name.equals(LABEL_FILE) && (labelled || force || Files.size(entry) == 0)) {
            return;
        }
        if (plain && DATABASE_FILE.matcher(name).matches() && isPartOfDatabase(entry, labelled)) {
            databaseFiles.add(entry);
        } else if (!force) {
            // The top folder of an unused file system counts as empty.
            if (!(name.equals("lost+found") && Files.isDirectory(entry))) {
                throw Refusals.of(
                        folder,
                        "holds " + name + ", which flashbed did not write",
                        "choose an empty folder, or give --force, which replaces a database there and keeps other files");
            }
        } else if (name.equals(LABEL_FILE) || CLAIMED_FILE.matcher(name).matches()) {
            throw Refusals.of(
                    folder,
                    "holds " + name + ", which RocksDB would take for its own and destroy",
                    "move it away or choose another folder, since --force keeps unrelated files");
        }
    }

    /** Whether a file with a name like RocksDB's is really of a database that may be replaced. */
    private boolean isPartOfDatabase(Path file, boolean labelled) throws IOException {
        boolean forcedOverDatabase = force && holdsDatabase();
        String name = String.valueOf(file.getFileName());
        if (name.endsWith(".log") && Files.size(file) > 0) {
            // Our write-ahead logs are empty, and a name such as 20240131.log is more likely a date.
            return forcedOverDatabase && name.startsWith("0");
        }
        return labelled || forcedOverDatabase;
    }

    private boolean holdsDatabase() throws IOException {
        Path current = folder.resolve("CURRENT");
        return Files.isRegularFile(current)
                && Files.size(current) < 64
                && new String(Files.readAllBytes(current), StandardCharsets.ISO_8859_1).startsWith("MANIFEST-");
    }

    @Override
    public boolean start(boolean keepBlocks) throws IOException {
        if (temporary) {
            Folders.removeAtExit(folder);
        }
        if (labelFile == null) {
            labelFile = DiskFile.create(folder.resolve(LABEL_FILE), false);
        }
        new Label(geometry, 0, null).write(labelFile);
        if (keepBlocks && reopen()) {
            return true;
        }
        // A failed attempt to reopen leaves files of its own.
        for (Path file : keepBlocks ? Folders.children(folder) : databaseFiles) {
            if (DATABASE_FILE.matcher(String.valueOf(file.getFileName())).matches()) {
                Files.deleteIfExists(file);
            }
        }
        pages = RocksPages.open(folder, geometry, true);
        return false;
    }

    private boolean reopen() {
        try {
            pages = RocksPages.open(folder, geometry, false);
            return true;
        } catch (IOException damaged) {
            return false;
        }
    }

    @Override
    public StateArea stateArea() {
        return new StateArea(Objects.requireNonNull(labelFile), DiskFile.SECTOR_BYTES, Long.MAX_VALUE);
    }

    @Override
    public void beginSave() throws IOException {
        pages().sync();
    }

    @Override
    public void endSave(Label.Saved saved) throws IOException {
        new Label(geometry, 0, saved).write(stateArea().file());
    }

    @Override
    public void write(int channel, int block, int offset, ByteBuffer source) {
        Addresses.blockIndex(geometry, channel, block, offset, source.remaining());
        try {
            pages().write(channel, block, offset, source);
        } catch (IOException e) {
            throw failure("write", channel, block, e);
        }
    }

    @Override
    public void read(int channel, int block, int offset, ByteBuffer target) {
        Addresses.blockIndex(geometry, channel, block, offset, target.remaining());
        try {
            pages().read(channel, block, offset, target);
        } catch (IOException e) {
            throw failure("read", channel, block, e);
        }
    }

    @Override
    public void erase(int channel, int block) {
        Addresses.blockIndex(geometry, channel, block, 0, 0);
        try {
            pages().erase(channel, block);
        } catch (IOException e) {
            throw failure("erase", channel, block, e);
        }
    }

    private RocksPages pages() {
        return Objects.requireNonNull(pages, "not started");
    }

    /** The database opens without its record of the options, and older tools refuse one with options new to them. */
    private void forgetOptions() {
        File[] records = folder.toFile().listFiles((in, name) -> name.matches("OPTIONS-\\d{6,}"));
        for (File record : Objects.requireNonNullElse(records, new File[0])) {
            record.delete();
        }
    }

    @Override
    public void close() {
        if (pages != null) {
            pages.close();
        }
        try {
            if (labelFile != null) {
                if (pages != null) {
                    forgetOptions();
                }
                labelFile.close();
                if (temporary) {
                    Folders.remove(folder);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException("cannot close " + folder + ": " + e.getMessage(), e);
        }
    }
}
