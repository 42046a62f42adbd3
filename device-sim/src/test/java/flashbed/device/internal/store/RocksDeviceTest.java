package flashbed.device.internal.store;

import static flashbed.device.internal.store.DeviceKind.FILE;
import static flashbed.device.internal.store.DeviceKind.ROCKSDB;
import static flashbed.device.internal.store.Fixtures.assertAlwaysRefused;
import static flashbed.device.internal.store.Fixtures.assertRefusedUntilForced;
import static flashbed.device.internal.store.Fixtures.bytes;
import static flashbed.device.internal.store.Fixtures.open;
import static flashbed.device.internal.store.Fixtures.saveCache;
import static flashbed.device.internal.store.Fixtures.stateOf;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import flashbed.device.BlockDevice;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.rocksdb.FlushOptions;
import org.rocksdb.Options;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;
import org.rocksdb.RocksIterator;

class RocksDeviceTest {
    @TempDir
    Path folder;

    private void putKey(boolean flush) throws RocksDBException {
        RocksDB.loadLibrary();
        try (Options options = new Options().setCreateIfMissing(true);
                RocksDB db = RocksDB.open(options, folder.toString());
                FlushOptions flushing = new FlushOptions()) {
            db.put("theirs".getBytes(UTF_8), bytes(1, 100));
            if (flush) {
                db.flush(flushing);
            }
        }
    }

    /** Opens the database as any RocksDB tool would; a page is shown as its length. */
    private Map<String, String> keys() throws RocksDBException {
        Map<String, String> found = new TreeMap<>();
        try (RocksDB db = RocksDB.open(folder.toString());
                RocksIterator at = db.newIterator()) {
            for (at.seekToFirst(); at.isValid(); at.next()) {
                byte[] value = at.value();
                found.put(
                        new String(at.key(), UTF_8),
                        value.length > 20 ? value.length + " B" : new String(value, UTF_8));
            }
        }
        return found;
    }

    @Test
    void theKeysAreTheDocumentedOnesAndAColdOpenDropsOldPages() throws RocksDBException {
        try (BlockDevice device = open(ROCKSDB, folder)) {
            device.write(0, 3, 0, ByteBuffer.allocate(8192));
            device.write(1, 7, 0, ByteBuffer.allocate(8192));
            device.erase(0, 3);
        }
        Map<String, String> header =
                Map.of("/format_version", "1", "/nr_channels", "2", "/blocks_per_channel", "8", "/nr_blocks", "16");
        assertThat(keys())
                .hasSize(6)
                .containsAllEntriesOf(header)
                .containsEntry("/blocks/1/7/0", "4096 B")
                .containsEntry("/blocks/1/7/1", "4096 B");

        open(ROCKSDB, folder).close();
        assertThat(keys()).isEqualTo(header);
    }

    @Test
    void someoneElsesDatabaseIsRefusedWithoutBeingOpened() throws Exception {
        putKey(false);
        assertRefusedUntilForced(ROCKSDB, folder, "did not write");
        assertThat(keys()).doesNotContainKey("theirs");
        open(ROCKSDB, folder).close();
    }

    @Test
    void aDatabaseThatIsOpenElsewhereIsRefusedEvenWhenForced() throws Exception {
        try (ChildJvm child = ChildJvm.start(folder, "foreign", ROCKSDB, folder.resolve("db"))) {
            child.awaitReady();
            Fixtures.assertAllRefuse(new DeviceSpec(ROCKSDB, folder.resolve("db"), true), "in use");
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void keysAddedToOurDatabaseAreRefused(boolean flushed) throws Exception {
        open(ROCKSDB, folder).close();
        putKey(flushed);
        assertRefusedUntilForced(ROCKSDB, folder, "did not write");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void unrelatedFilesAreRefusedAndSurviveForce(boolean inOurFolder) throws IOException {
        if (inOurFolder) {
            open(ROCKSDB, folder).close();
        }
        Path notes = Files.writeString(folder.resolve("notes.log"), "mine");
        Path nested =
                Files.writeString(Files.createDirectory(folder.resolve("old")).resolve("000004.sst"), "mine");
        assertRefusedUntilForced(ROCKSDB, folder, "notes.log");
        assertThat(notes).hasContent("mine");
        assertThat(nested).hasContent("mine");
    }

    @ParameterizedTest
    @ValueSource(strings = {"LOG", "CURRENT", "2024.log", "20240131.log", "1.sst", "old.trash"})
    void anUnrelatedFileThatRocksDbWouldDestroyIsRefusedEvenWhenForced(String name) throws IOException {
        Files.writeString(folder.resolve(name), "mine");
        assertAlwaysRefused(ROCKSDB, folder, name);
    }

    @Test
    void aLogNamedByDateIsSafeInOurOwnFolder() throws IOException {
        open(ROCKSDB, folder).close();
        Files.writeString(folder.resolve("20240131.log"), "mine");
        assertAlwaysRefused(ROCKSDB, folder, "20240131.log");
    }

    @Test
    void aPlainFileIsRefusedEvenWhenForced() throws IOException {
        assertAlwaysRefused(ROCKSDB, Files.writeString(folder.resolve("a"), "mine"), "not a folder");
    }

    @Test
    void aSavedCacheThatLostATableStartsCold() throws IOException {
        DeviceSpec spec = new DeviceSpec(ROCKSDB, folder, false);
        saveCache(spec, bytes(1, 100));
        for (Path file : Folders.children(folder)) {
            if (file.toString().endsWith(".sst")) {
                Files.delete(file);
            }
        }
        List<String> notices = new ArrayList<>();
        assertThat(stateOf(spec, notices::add)).isNull();
        assertThat(notices).singleElement().asString().contains("damaged");
    }

    @Test
    void tablesHaveTheFormatThatOlderToolsRead() throws IOException {
        saveCache(new DeviceSpec(ROCKSDB, folder, false), bytes(1, 100));
        List<Path> tables = Folders.children(folder).stream()
                .filter(file -> file.toString().endsWith(".sst"))
                .toList();
        assertThat(tables).isNotEmpty();
        assertThat(folder).isDirectoryNotContaining("glob:**/OPTIONS-*");
        for (Path table : tables) {
            // A table ends with its format's number and eight bytes of magic.
            ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(table)).order(ByteOrder.LITTLE_ENDIAN);
            assertThat(bytes.getInt(bytes.limit() - 12)).isEqualTo(5);
        }
    }

    @Test
    void whatAKilledProcessLeftIsRemovedByTheNextAndALivingOnesIsKept() throws Exception {
        try (ChildJvm living = ChildJvm.start(folder, "temporary", ROCKSDB, folder)) {
            living.awaitReady();
            List<Path> its = Folders.children(folder);
            try (ChildJvm killed = ChildJvm.start(folder, "temporary", ROCKSDB, folder)) {
                killed.awaitReady();
            }
            assertThat(Folders.children(folder))
                    .as("a database each, and no library")
                    .hasSize(2);
            try (ChildJvm next = ChildJvm.start(folder, "temporary", ROCKSDB, folder)) {
                next.awaitReady();
                next.exit();
            }
            assertThat(Folders.children(folder)).isEqualTo(its);
        }
    }

    @Test
    void otherKindsLoadNoRocksDbClass() throws Exception {
        try (ChildJvm child = ChildJvm.start(folder, "temporary", FILE, folder, "-verbose:class")) {
            assertThat(child.awaitReady()).contains("store.FileDevice").doesNotContain("org.rocksdb");
        }
    }
}
