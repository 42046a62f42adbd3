package flashbed.cache.parts;

import flashbed.cache.spi.Item;
import java.nio.ByteBuffer;
import java.util.zip.CRC32C;

/**
 * An item as it is stored on flash, little-endian: a CRC-32C of all that follows (4 bytes), the key's id (8), the size
 * of key and value (4), the expiry (4), then key and value. An instance is for one thread at a time.
 */
public final class ItemCodec {
    public static final int HEADER_BYTES = 20;

    private static final int ID = 4;
    private static final int SIZE = 12;
    private static final int EXPIRY = 16;

    private final CRC32C crc = new CRC32C();

    public void write(Item item, ByteBuffer target, int offset) {
        target.putLong(offset + ID, item.id())
                .putInt(offset + SIZE, item.size())
                .putInt(offset + EXPIRY, item.expirySecond())
                .put(offset + HEADER_BYTES, item.bytes(), 0, item.size())
                .putInt(offset, checksum(crc, target, offset + ID, offset + HEADER_BYTES + item.size()));
    }

    /** Fills in the bytes of an item whose id, size and expiry are known. False if anything else is stored there. */
    public boolean read(ByteBuffer source, int offset, Item item) {
        if (!isSound(source, offset, item.id(), item.size(), item.expirySecond())) {
            return false;
        }
        source.get(offset + HEADER_BYTES, item.bytes(), 0, item.size());
        return true;
    }

    /** Whether this very item is stored there, undamaged. */
    public boolean isSound(ByteBuffer source, int offset, long id, int size, int expirySecond) {
        return source.getLong(offset + ID) == id
                && source.getInt(offset + SIZE) == size
                && source.getInt(offset + EXPIRY) == expirySecond
                && source.getInt(offset) == checksum(crc, source, offset + ID, offset + HEADER_BYTES + size);
    }

    /** Of the bytes between two offsets. */
    public static int checksum(CRC32C crc, ByteBuffer bytes, int from, int to) {

        crc.reset();
        // A view, since a thread of the SSD may be writing this buffer out just now.
        crc.update(bytes.slice(from, to - from));
        return (int) crc.getValue();
    }
}
