package flashbed.cache.internal.setparts;

import flashbed.cache.parts.ItemCodec;
import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.zip.CRC32C;

/**
 * A set as it is stored, little-endian: a CRC-32C of the rest of its used bytes (4 bytes), its number (4), generation
 * (8), count of entries (4) and used bytes (4), then the entries. An entry is as {@link ItemCodec} writes it, but with its
 * RRIP value in place of a checksum of its own.
 */
public final class SetCodec {
    public static final int HEADER_BYTES = 24;

    private static final int NUMBER = 4;
    private static final int GENERATION = 8;
    private static final int COUNT = 16;
    private static final int USED = 20;

    private final CRC32C crc = new CRC32C();
    private final int itemHeader;

    public SetCodec(int itemHeader) {
        this.itemHeader = itemHeader;
    }

    public void write(int set, int generation, Entries entries, ByteBuffer target) {
        int used = HEADER_BYTES;
        for (int entry = 0; entry < entries.count(); entry++) {
            ByteBuffer source = Objects.requireNonNull(entries.source(entry));
            target.put(used, source, entries.offset(entry), ItemCodec.HEADER_BYTES + entries.size(entry));
            target.putInt(used, entries.rank(entry));
            used += itemHeader + entries.size(entry);
        }
        target.putInt(NUMBER, set)
                .putLong(GENERATION, generation)
                .putInt(COUNT, entries.count())
                .putInt(USED, used);
        target.putInt(0, ItemCodec.checksum(crc, target, NUMBER, used));
    }

    /** Whether these bytes are that generation of that set, undamaged. */
    public boolean isSound(int set, int generation, ByteBuffer source) {
        int used = source.getInt(USED);
        return source.getInt(NUMBER) == set
                && source.getLong(GENERATION) == generation
                && used >= HEADER_BYTES
                && used <= source.limit()
                && source.getInt(0) == ItemCodec.checksum(crc, source, NUMBER, used);
    }
}
