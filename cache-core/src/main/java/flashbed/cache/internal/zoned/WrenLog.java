package flashbed.cache.internal.zoned;

import flashbed.cache.internal.setparts.LogIndex;
import flashbed.cache.parts.Hashing;
import flashbed.cache.parts.ItemCodec;
import flashbed.cache.spi.Item;
import flashbed.cache.spi.Metric;
import flashbed.cache.spi.Readings;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * FairyWREN's log. Objects collect in a buffer of one slot, and are found through a chain for each set. A key has at
 * most one entry here, which hides whatever its set has for it.
 */
final class WrenLog {
    /** The slot of an entry that is still in the buffer, and of one whose slot could not be written. */
    private static final int IN_DRAM = -1;

    private static final int LOST = -2;
    private static final int[] NONE = {};

    final Ring ring;
    final LogIndex index;
    long hits;

    private final Slots slots;
    private final Stock stock;
    private final int sets;
    private final ItemCodec codec = new ItemCodec();

    /** The entries of each slot, live or dead, by its position modulo the length. */
    private final int[][] entries;

    private final int[] buffered;
    private int bufferedCount;
    private @Nullable ByteBuffer buffer;
    private int usedBytes;
    private long freshBytes;
    private long copiedBytes;
    private long writes;

    WrenLog(Slots slots, Ring ring, Stock stock, int sets) {
        this.slots = slots;
        this.ring = ring;
        this.stock = stock;
        this.sets = sets;
        this.index = new LogIndex(slots.rows(sets));
        this.entries = new int[ring.capacity()][];
        this.buffered = new int[slots.bytes / slots.stored(0)];
    }

    int setOf(long id) {
        return (int) Hashing.scale(Hashing.mix(id), sets);
    }

    boolean hasRoom(int size) {
        return usedBytes + slots.stored(size) <= slots.bytes;
    }

    /** Adds an object, or a tombstone, for a key that has no entry. The buffer must have room. */
    void append(int set, Item item, int rank, boolean fresh) {
        int entry = place(index.add(set, item.id(), item.size(), item.expirySecond(), rank));
        stock.add(item.size(), item.expirySecond());
        freshBytes += fresh ? item.size() : 0;
        copiedBytes += fresh ? 0 : item.size();
        if (buffer != null) {
            codec.write(item, buffer, index.offset(entry));
        }
    }

    /** Moves an entry of the oldest slot, whose bytes are in {@code page}, to a buffer that has room. */
    void readmit(int set, int old, @Nullable ByteBuffer page) {
        int entry = place(index.add(set, index.id(old), index.size(old), index.expirySecond(old), index.rank(old)));
        copiedBytes += index.size(old);
        if (buffer != null && page != null) {
            buffer.put(index.offset(entry), page, index.offset(old), ItemCodec.HEADER_BYTES + index.size(old));
        }
        index.unlink(set, old);
    }

    private int place(int entry) {
        if (buffer == null) {
            buffer = slots.take();
        }
        index.place(entry, IN_DRAM, usedBytes);
        usedBytes += slots.stored(index.size(entry));
        buffered[bufferedCount++] = entry;
        return entry;
    }

    /** Writes the buffer without waiting. If that fails, it gives the entries, which the caller must see off. */
    int @Nullable [] writeBuffer() {
        int[] written = Arrays.copyOf(buffered, bufferedCount);
        long position = ring.append(buffer);
        int slot = position == Ring.NOWHERE ? LOST : (int) (position % entries.length);
        for (int entry : written) {
            index.place(entry, slot, index.offset(entry));
        }
        if (slot != LOST) {
            entries[slot] = written;
            writes++;
            stock.admittedBytes += freshBytes;
            stock.copiedBytes += copiedBytes;
        }
        buffer = null;
        bufferedCount = 0;
        usedBytes = 0;
        freshBytes = 0;
        copiedBytes = 0;
        return slot == LOST ? written : null;
    }

    /** The entries of the oldest slot. Once all are dead, the caller releases them and advances the ring. */
    int[] oldest() {
        int slot = (int) (ring.tail() % entries.length);
        int[] oldest = entries[slot] == null ? NONE : entries[slot];
        entries[slot] = NONE;
        return oldest;
    }

    boolean isOnFlash(int entry) {
        return index.segment(entry) >= 0;
    }

    /** Where the entry's slot is in the ring, or for the buffer where it will be. */
    long positionOf(int entry) {
        return isOnFlash(entry)
                ? ring.tail() + Math.floorMod(index.segment(entry) - ring.tail(), entries.length)
                : ring.head();
    }

    /** Fills {@code page} with the entry's slot, and tells whether the object in it is sound. This may wait. */
    boolean read(int entry, @Nullable ByteBuffer page, @Nullable Item request) {
        long id = index.id(entry);
        int size = index.size(entry);
        int expirySecond = index.expirySecond(entry);
        int offset = index.offset(entry);
        if (index.segment(entry) == LOST) {
            return false;
        }
        if (!isOnFlash(entry)) {
            if (page != null && buffer != null) {
                page.put(offset, buffer, offset, ItemCodec.HEADER_BYTES + size);
            }
            return true;
        }
        long position = positionOf(entry);
        boolean sound = ring.read(position, page, request, request == null ? 0 : request.readyNs())
                && (page == null || codec.isSound(page, offset, id, size, expirySecond));
        slots.damagedReads += sound || position < ring.tail() ? 0 : 1;
        return sound && position >= ring.tail();
    }

    /** The buffer, a chain head for each set, and for each entry a slot, tag, link and RRIP value. */
    long dramBytes() {
        int linkBits = bitsFor(Math.max(2, index.liveEntries()));
        long entryBits = (long) bitsFor(entries.length) + LogIndex.TAG_BITS + linkBits + WrenRewriter.RANK_BITS;
        return slots.bytes + (index.liveEntries() * entryBits + (long) sets * linkBits + 7) / 8;
    }

    private static int bitsFor(int values) {
        return Integer.SIZE - Integer.numberOfLeadingZeros(values);
    }

    void report(Readings readings) {
        readings.add(Metric.LOG_HITS, hits);
        readings.add(Metric.LOG_WRITE_BYTES, writes * slots.bytes);
    }
}
