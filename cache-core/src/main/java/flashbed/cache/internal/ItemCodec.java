package flashbed.cache.internal;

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
                .putInt(offset, checksum(target, offset, item.size()));
    }

    /** Fills in the bytes of an item whose id, size and expiry are known. False if anything else is stored there. */
    public boolean read(ByteBuffer source, int offset, Item item) {
        if (source.getLong(offset + ID) != item.id()
                || source.getInt(offset + SIZE) != item.size()
                || source.getInt(offset + EXPIRY) != item.expirySecond()
                || source.getInt(offset) != checksum(source, offset, item.size())) {
            return false;
        }
        source.get(offset + HEADER_BYTES, item.bytes(), 0, item.size());
        return true;
    }

    private int checksum(ByteBuffer bytes, int offset, int size) {
        int limit = bytes.limit();
        crc.reset();
        crc.update(bytes.limit(offset + HEADER_BYTES + size).position(offset + ID));
        bytes.position(0).limit(limit);
        return (int) crc.getValue();
    }
}
