package flashbed.device.internal.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import flashbed.device.Geometry;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * The sector that marks an image or a folder as flashbed's. Its layout is in docs/devices.md.
 *
 * @param ownedBytes how far into an image flashbed may have written; anything but zeros past that is someone else's
 * @param saved present only from a clean stop until the next start
 */
record Label(Geometry geometry, long ownedBytes, @Nullable Saved saved) {
    static final int VERSION = 1;
    static final int MAX_FINGERPRINT_BYTES = 4000;
    private static final long MAGIC = 0x4445_4248_5341_4c46L; // "FLASHBED", little-endian
    private static final int CHECKSUM_AT = DiskFile.SECTOR_BYTES - Integer.BYTES;
    private static final long NOT_SAVED = -1;

    /** Describes the state that a cache left. */
    record Saved(long bytes, int checksum, String fingerprint) {}

    /** Returns null if the file does not start with a label. One that cannot be understood is refused unless forced. */
    static @Nullable Label read(DiskFile file, Path shownPath, boolean force) throws IOException {
        ByteBuffer sector = Devices.buffer(DiskFile.SECTOR_BYTES);
        file.readSome(sector, 0);
        if (sector.clear().getLong() != MAGIC) {
            return null;
        }
        int version = sector.getInt();
        boolean whole = sector.getInt(CHECKSUM_AT) == checksum(sector);
        if (whole && version == VERSION) {
            return decode(sector);
        }
        if (force) {
            return null;
        }
        throw Refusals.unlessForced(
                shownPath,
                whole
                        ? "was written by another version of flashbed (format " + version + ", not " + VERSION + ")"
                        : "has a damaged flashbed label, so something else may have written to it");
    }

    private static Label decode(ByteBuffer in) {
        Geometry geometry = new Geometry(in.getInt(), in.getInt(), in.getInt(), in.getInt(), in.getInt());
        long ownedBytes = in.getLong();
        long stateBytes = in.getLong();
        if (stateBytes == NOT_SAVED) {
            return new Label(geometry, ownedBytes, null);
        }
        int stateChecksum = in.getInt();
        byte[] fingerprint = new byte[in.getInt()];
        in.get(fingerprint);
        return new Label(geometry, ownedBytes, new Saved(stateBytes, stateChecksum, new String(fingerprint, UTF_8)));
    }

    /** Replaces the file's label, durably. */
    void write(DiskFile file) throws IOException {
        ByteBuffer out = Devices.buffer(DiskFile.SECTOR_BYTES).putLong(MAGIC).putInt(VERSION);
        out.putInt(geometry.channels()).putInt(geometry.lunsPerChannel()).putInt(geometry.blocksPerLun());
        out.putInt(geometry.blockBytes()).putInt(geometry.pageBytes()).putLong(ownedBytes);
        if (saved == null) {
            out.putLong(NOT_SAVED);
        } else {
            byte[] fingerprint = saved.fingerprint().getBytes(UTF_8);
            out.putLong(saved.bytes()).putInt(saved.checksum());
            out.putInt(fingerprint.length).put(fingerprint);
        }
        file.write(out.putInt(CHECKSUM_AT, checksum(out)).clear(), 0);
        file.sync();
    }

    private static int checksum(ByteBuffer sector) {
        CRC32C crc = new CRC32C();
        crc.update(sector.slice(0, CHECKSUM_AT));
        return (int) crc.getValue();
    }
}
