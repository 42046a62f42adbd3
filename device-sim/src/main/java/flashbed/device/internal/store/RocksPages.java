package flashbed.device.internal.store;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import flashbed.device.Geometry;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.rocksdb.BlockBasedTableConfig;
import org.rocksdb.CompressionType;
import org.rocksdb.FlushOptions;
import org.rocksdb.NativeLibraryLoader;
import org.rocksdb.Options;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;
import org.rocksdb.RocksIterator;
import org.rocksdb.WriteBatch;
import org.rocksdb.WriteOptions;

/**
 * The database of {@code --device rocksdb}, and the only class that touches RocksDB. Each page is one value, at
 * {@code /blocks/<channel>/<block>/<page>}, so a transfer moves only the pages that it names.
 */
final class RocksPages {
    private static final String BLOCKS = "/blocks/";
    private static final String PAST_BLOCKS = "/blocks0";
    private static final List<String> HEADER_KEYS =
            List.of("/format_version", "/nr_channels", "/blocks_per_channel", "/nr_blocks");

    /** The newest that the ldb and sst_dump of Debian 12 read. */
    private static final int TABLE_FORMAT = 5;

    private static boolean loaded;

    private final Geometry geometry;
    private final Options options;
    private final RocksDB db;

    /** Blocks are trusted only after a clean stop, which flushes them, so a write-ahead log would be wasted. */
    private final WriteOptions unlogged = new WriteOptions().setDisableWAL(true);

    /** Calls share this and never wait for each other. It keeps close from freeing native memory under them. */
    private final ReadWriteLock lifetime = new ReentrantReadWriteLock();

    private boolean closed;

    private interface Call {
        void run() throws RocksDBException, IOException;
    }

    private RocksPages(Geometry geometry, Options options, RocksDB db) {
        this.geometry = geometry;
        this.options = options;
        this.db = db;
    }

    /** RocksDB unpacks its library to load it. Deleting that copy at once leaves nothing for a kill to strand. */
    @SuppressWarnings("try")
    static synchronized void loadLibrary() throws IOException {
        if (loaded) {
            return;
        }
        Folders.removeAbandoned(Folders.systemTemporary());
        // RocksDB's own variable, for a temporary folder from which no code may run.
        String chosen = Objects.requireNonNullElse(System.getenv("ROCKSDB_SHAREDLIB_DIR"), "");
        Path folder = Folders.newTemporaryName(chosen.isEmpty() ? Folders.systemTemporary() : Path.of(chosen));
        Folders.removeAtExit(folder);
        try (DiskFile inUse = DiskFile.create(folder.resolve(RocksDevice.LABEL_FILE), false)) {
            NativeLibraryLoader.getInstance().loadLibrary(folder.toString());
            RocksDB.loadLibrary();
            loaded = true;
        } catch (LinkageError | RuntimeException e) {
            throw new IOException("RocksDB's native library does not load: " + e.getMessage(), e);
        }
        try {
            Folders.remove(folder);
        } catch (IOException e) {
            // Some file systems keep a library that is in use. It goes at exit.
        }
    }

    /** Opens the folder's database, or with {@code create} makes an empty one. */
    static RocksPages open(Path folder, Geometry geometry, boolean create) throws IOException {
        Options options = new Options()
                .setCreateIfMissing(create)
                .setCompressionType(CompressionType.NO_COMPRESSION)
                .setTableFormatConfig(new BlockBasedTableConfig().setFormatVersion(TABLE_FORMAT))
                .setKeepLogFileNum(2);
        RocksPages pages;
        try {
            pages = new RocksPages(geometry, options, RocksDB.open(options, folder.toString()));
        } catch (RocksDBException e) {
            options.close();
            throw new IOException(e.getMessage(), e);
        }
        try {
            if (create) {
                pages.call(pages::writeHeader);
            }
            return pages;
        } catch (IOException e) {
            pages.close();
            throw e;
        }
    }

    private void writeHeader() throws RocksDBException {
        int[] values = {Label.VERSION, geometry.channels(), geometry.blocksPerChannel(), geometry.blocks()};
        for (int i = 0; i < values.length; i++) {
            db.put(unlogged, bytes(HEADER_KEYS.get(i)), bytes(Integer.toString(values[i])));
        }
    }

    /** Whether another program has added keys to a database of ours. Opening it read-only writes nothing. */
    static boolean hasForeignKeys(Path folder) {
        try (Options options = new Options();
                RocksDB db = RocksDB.openReadOnly(options, folder.toString());
                RocksIterator keys = db.newIterator()) {
            keys.seekToFirst();
            while (keys.isValid()) {
                String key = new String(keys.key(), ISO_8859_1);
                if (key.startsWith(BLOCKS)) {
                    keys.seek(bytes(PAST_BLOCKS));
                } else if (HEADER_KEYS.contains(key)) {
                    keys.next();
                } else {
                    return true;
                }
            }
            return RocksDB.listColumnFamilies(options, folder.toString()).size() > 1;
        } catch (RocksDBException leftBrokenByACrash) {
            return false;
        }
    }

    void write(int channel, int block, int offset, ByteBuffer source) throws IOException {
        call(() -> {
            byte[] page = new byte[geometry.pageBytes()];
            try (WriteBatch batch = new WriteBatch()) {
                for (int done = 0; done < source.remaining(); done += page.length) {
                    source.get(source.position() + done, page);
                    batch.put(key(channel, block, offset + done), page);
                }
                db.write(unlogged, batch);
            }
        });
    }

    void read(int channel, int block, int offset, ByteBuffer target) throws IOException {
        call(() -> {
            byte[] page = new byte[geometry.pageBytes()];
            for (int done = 0; done < target.remaining(); done += page.length) {
                if (db.get(key(channel, block, offset + done), page) != page.length) {
                    throw new IOException("it has no page at offset " + (offset + done));
                }
                target.put(target.position() + done, page);
            }
        });
    }

    /** Deletes page by page, because range tombstones slow every later read. */
    void erase(int channel, int block) throws IOException {
        call(() -> {
            try (WriteBatch batch = new WriteBatch()) {
                for (int offset = 0; offset < geometry.blockBytes(); offset += geometry.pageBytes()) {
                    batch.delete(key(channel, block, offset));
                }
                db.write(unlogged, batch);
            }
        });
    }

    void sync() throws IOException {
        call(() -> {
            try (FlushOptions waiting = new FlushOptions().setWaitForFlush(true)) {
                db.flush(waiting);
            }
        });
    }

    private void call(Call call) throws IOException {
        lifetime.readLock().lock();
        try {
            if (closed) {
                throw new ClosedChannelException();
            }
            call.run();
        } catch (RocksDBException e) {
            throw new IOException(e.getMessage(), e);
        } finally {
            lifetime.readLock().unlock();
        }
    }

    private byte[] key(int channel, int block, int offset) {
        return bytes(BLOCKS + channel + '/' + block + '/' + offset / geometry.pageBytes());
    }

    private static byte[] bytes(String text) {
        return text.getBytes(ISO_8859_1);
    }

    void close() {
        lifetime.writeLock().lock();
        try {
            closed = true;
            db.close();
            unlogged.close();
            options.close();
        } finally {
            lifetime.writeLock().unlock();
        }
    }
}
