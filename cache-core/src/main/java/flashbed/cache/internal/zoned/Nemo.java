package flashbed.cache.internal.zoned;

import flashbed.cache.internal.setparts.Entries;
import flashbed.cache.internal.zoned.NemoFlash.Found;
import flashbed.cache.internal.zoned.NemoFlash.Purpose;
import flashbed.cache.parts.Hashing;
import flashbed.cache.parts.ItemCodec;
import flashbed.cache.parts.StripeLocks;
import flashbed.cache.spi.FlashCache;
import flashbed.cache.spi.Item;
import flashbed.cache.spi.Metric;
import flashbed.cache.spi.Readings;
import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Nemo: a log of small set-associative caches, called groups. A group fills in DRAM and is written once, whole, so write
 * amplification is the inverse of how full its sets are. To fill them, a second group takes the overflow of the first,
 * and a few objects are dropped before the first is flushed.
 *
 * <p>The newest entry of a key decides. One that is deleted or dropped leaves a tombstone if flash has an older value.
 */
final class Nemo implements FlashCache {
    private static final int ALL = 0;

    /** A set of the rear group is left some room for when it is in front. */
    private static final double REAR_SHARE = 0.9;

    private final Slots slots;
    private final Stock stock;
    private final NemoFlash flash;
    private final int sets;
    private final int allowedOverflows;
    private final long paceBytes;
    private final ItemCodec codec = new ItemCodec();
    private final Item tombstone = new Item(true).object(0, Stock.TOMBSTONE);

    /** One writer at a time. Gets take no lock. */
    private final StripeLocks writers;

    private NemoBuffer front;
    private NemoBuffer rear;
    private int overflows;
    private long bufferHits;
    private long flushes;

    /** What the groups in DRAM have taken in, less what was overwritten or deleted there. */
    private long arrivedBytes;

    /** @param paceBytes 0, or else how many bytes arrive on average from one flush to the next */
    Nemo(Slots slots, Stock stock, NemoFlash flash, int sets, int allowedOverflows, long paceBytes) {
        this.paceBytes = paceBytes;
        this.slots = slots;
        this.stock = stock;
        this.flash = flash;
        this.sets = sets;
        this.allowedOverflows = allowedOverflows;
        this.writers = new StripeLocks(slots.clock);
        this.front = new NemoBuffer(slots, sets);
        this.rear = new NemoBuffer(slots, sets);
    }

    private int setOf(long id) {
        return (int) Hashing.scale(Hashing.mix(id), sets);
    }

    /** A key is in at most one of the two. */
    private @Nullable NemoBuffer bufferWith(int set, long id) {
        return front.find(set, id) != NemoBuffer.ABSENT ? front : rear.find(set, id) != NemoBuffer.ABSENT ? rear : null;
    }

    private boolean isUnexpired(NemoBuffer buffer, int set, long id) {
        return stock.isUnexpired(buffer.entries(set).expirySecond(buffer.find(set, id)));
    }

    @Override
    public boolean get(Item item) {
        int set = setOf(item.id());
        NemoBuffer buffer = bufferWith(set, item.id());
        if (buffer == null) {
            return flash.search(set, item.id(), Purpose.GET, item, 0) == Found.OBJECT;
        }
        Entries entries = buffer.entries(set);
        int entry = buffer.find(set, item.id());
        if (!stock.isUnexpired(entries.expirySecond(entry))) {
            return false;
        }
        bufferHits++;
        item.object(entries.size(entry), entries.expirySecond(entry));
        if (slots.ssd.keepsBytes()) {
            Objects.requireNonNull(entries.source(entry)).get(ItemCodec.HEADER_BYTES, item.bytes(), 0, item.size());
        }
        return true;
    }

    @Override
    public boolean contains(Item item) {
        int set = setOf(item.id());
        NemoBuffer buffer = bufferWith(set, item.id());
        return buffer == null
                ? flash.search(set, item.id(), Purpose.CONTAINS, item, 0) == Found.OBJECT
                : isUnexpired(buffer, set, item.id());
    }

    @Override
    public boolean holds(long id) {
        int set = setOf(id);
        NemoBuffer buffer = bufferWith(set, id);
        return buffer == null ? flash.holds(set, id) : isUnexpired(buffer, set, id);
    }

    @Override
    public boolean put(Item item, boolean fresh) {
        if (!fits(item.size())) {
            delete(item);
            return false;
        }
        writers.lock(ALL);
        insert(setOf(item.id()), item, fresh ? NemoGroup.FRESH : 0);
        writers.unlock(ALL);
        return true;
    }

    @Override
    public void delete(Item item) {
        int set = setOf(item.id());
        writers.lock(ALL);
        NemoBuffer buffer = bufferWith(set, item.id());
        if (buffer == null || buffer.entries(set).expirySecond(buffer.find(set, item.id())) != Stock.TOMBSTONE) {
            if (isOnFlash(set, item.id(), item)) {
                insert(set, tombstone.key(item.id(), 0), 0);
                slots.tombstones++;
            } else {
                forget(set, item.id());
            }
        }
        writers.unlock(ALL);
    }

    /** Whether a value would show if DRAM had no entry for the key. */
    private boolean isOnFlash(int set, long id, @Nullable Item request) {
        Found found = flash.search(set, id, Purpose.CHECK, request, 0);
        return found == Found.OBJECT || found == Found.DAMAGE;
    }

    private void insert(int set, Item item, int flags) {
        if (paceBytes > 0 && arrivedBytes >= (flushes + 1) * paceBytes) {
            flush();
        }
        NemoBuffer buffer = makeRoom(set, item);
        arrivedBytes += slots.stored(item.size());
        if (!forget(set, item.id())) {
            flash.supersede(set, item.id());
        }
        store(buffer, set, item, flags);
    }

    private void store(NemoBuffer buffer, int set, Item item, int flags) {
        ByteBuffer stored = buffer.add(set, item.id(), item.size(), item.expirySecond(), flags);
        if (stored != null) {
            codec.write(item, stored, 0);
        }
        stock.add(item.size(), item.expirySecond());
    }

    /** Removes the key's entry in DRAM, and tells whether there was one. */
    private boolean forget(int set, long id) {
        NemoBuffer buffer = bufferWith(set, id);
        if (buffer != null) {
            int entry = buffer.find(set, id);
            arrivedBytes -= slots.stored(buffer.entries(set).size(entry));
            stock.remove(buffer.entries(set).size(entry), buffer.entries(set).expirySecond(entry));
            buffer.remove(set, entry);
        }
        return buffer != null;
    }

    /** The group that takes the item. Two flushes empty both, so this ends. */
    private NemoBuffer makeRoom(int set, Item item) {
        while (front.usedBytesWithout(set, item.id()) + slots.stored(item.size()) > slots.spaceBytes) {
            if (fitsRear(set, item) || (overflows++ < allowedOverflows && dropFromRear(set, item))) {
                // The rear group has the memory of the last one flushed, and gets it back as the SSD takes the sets.
                while (rear.usedBytes(set) == 0 && rear.usedSets() + slots.queuedWrites() >= sets) {
                    slots.clock.await();
                }
                return rear;
            }
            flush();
        }
        return front;
    }

    private boolean fitsRear(int set, Item item) {
        int used = rear.usedBytesWithout(set, item.id());
        return used == 0 || used + slots.stored(item.size()) <= REAR_SHARE * slots.spaceBytes;
    }

    /** Drops the rear set's oldest objects until the item fits, and tells whether it does. Tombstones have to stay. */
    private boolean dropFromRear(int set, Item item) {
        Entries entries = rear.entries(set);
        for (int entry = 0; entry < entries.count() && !fitsRear(set, item); ) {
            long id = entries.id(entry);
            if (entries.expirySecond(entry) == Stock.TOMBSTONE || id == item.id()) {
                entry++;
                continue;
            }
            boolean hidesOlder = isOnFlash(set, id, null);
            stock.drop(entries.size(entry), entries.expirySecond(entry));
            rear.remove(set, entry);
            if (hidesOlder) {
                store(rear, set, new Item(true).key(id, 0).object(0, Stock.TOMBSTONE), 0);
                slots.tombstones++;
            }
        }
        return fitsRear(set, item);
    }

    private void flush() {
        while (slots.queuedWrites() > 0) {
            slots.clock.await();
        }
        for (NemoGroup oldest = flash.oldest(); oldest != null && !flash.hasRoom(); oldest = flash.oldest()) {
            for (int set = 0; set < sets; set++) {
                if (flash.cached.has(set)) {
                    writeBack(oldest, set);
                }
            }
            flash.evict();
        }
        if (flash.hasRoom()) {
            flash.append(front);
        } else {
            loseFront();
        }
        NemoBuffer emptied = front;
        emptied.clear();
        front = rear;
        rear = emptied;
        overflows = 0;
        flushes++;
    }

    /** Puts new keys of these sizes, and gives the bytes that arrive for each set from one flush to the next. */
    double measurePace(IntSupplier sizes, int leastPuts, int leastFlushes) {
        var item = new Item(false);
        long id = 0;
        long startBytes = 0;
        // The first flushes start with nothing in the rear group.
        for (long last = -1; flushes == last || flushes < leastFlushes + 2 || id < leastPuts; id++) {
            startBytes = flushes < 2 ? arrivedBytes : startBytes;
            last = flushes;
            put(
                    item.key(id, 0).object(Math.min(sizes.getAsInt(), slots.spaceBytes - slots.itemHeader), Item.NEVER),
                    true);
        }
        return (double) (arrivedBytes - startBytes) / (double) (flushes - 2) / sets;
    }

    /** Fills the rest of a front set from the group being evicted: first with objects that were hit, then others. */
    private void writeBack(NemoGroup oldest, int set) {
        ByteBuffer page = slots.take();
        if (flash.read(oldest, set, page, null, 0) && writeBack(oldest, set, page, true)) {
            writeBack(oldest, set, page, false);
        }
        slots.give(page);
    }

    /** Stops at the first object that does not fit, and tells whether there was none. */
    private boolean writeBack(NemoGroup oldest, int set, @Nullable ByteBuffer page, boolean wereHit) {
        Entries entries = oldest.entries;
        for (int entry = oldest.starts[set]; entry < oldest.starts[set + 1]; entry++) {
            long id = entries.id(entry);
            int size = entries.size(entry);
            if (oldest.has(entry, NemoGroup.HIT) != wereHit || !stock.isUnexpired(entries.expirySecond(entry))) {
                continue;
            }
            if (front.usedBytes(set) + slots.stored(size) > slots.spaceBytes) {
                return false;
            }
            if (bufferWith(set, id) == null
                    && flash.search(set, id, Purpose.CHECK, null, oldest.number + 1) == Found.NOTHING) {
                oldest.mark(entry, NemoGroup.SUPERSEDED);
                ByteBuffer stored = front.add(set, id, size, entries.expirySecond(entry), 0);
                if (stored != null && page != null) {
                    stored.put(0, page, oldest.offsetOf(set, entry, slots.itemHeader), stored.limit());
                }
            }
        }
        return true;
    }

    /** Worn flash has no room for one group. It holds no other by then, so no older value can come back. */
    private void loseFront() {
        for (int set = 0; set < sets; set++) {
            Entries entries = front.entries(set);
            for (int entry = 0; entry < entries.count(); entry++) {
                stock.drop(entries.size(entry), entries.expirySecond(entry));
            }
            slots.fail(null);
        }
    }

    /** First the index cache shrinks; then groups go, with their hit bits. */
    @Override
    public boolean shedDram() {
        if (flash.cached.shrink()) {
            return true;
        }
        writers.lock(ALL);
        boolean can = flash.oldest() != null;
        if (can) {
            flash.evict();
        }
        writers.unlock(ALL);
        return can;
    }

    @Override
    public boolean fits(int size) {
        return slots.fits(size);
    }

    @Override
    public int writeUnitBytes() {
        return (int) Math.min(Integer.MAX_VALUE, (long) sets * slots.bytes);
    }

    @Override
    public long dramBytes() {
        return 2L * sets * slots.bytes + flash.dramBytes();
    }

    @Override
    public void report(Readings readings) {
        slots.report(readings);
        stock.report(readings);
        readings.count("buffer_hits", (double) bufferHits);
        readings.count("index_write_bytes", (double) flash.indexWriteBytes());
        readings.add(Metric.DRAM_BYTES, dramBytes());
        readings.add(
                Metric.OBJECTS,
                readings.isThorough() ? flash.countLive() + countLive(front) + countLive(rear) : stock.objects());
    }

    private long countLive(NemoBuffer buffer) {
        long found = 0;
        for (int set = 0; set < sets; set++) {
            for (int entry = 0;
                    buffer.usedBytes(set) > 0 && entry < buffer.entries(set).count();
                    entry++) {
                found += stock.isUnexpired(buffer.entries(set).expirySecond(entry)) ? 1 : 0;
            }
        }
        return found;
    }
}
