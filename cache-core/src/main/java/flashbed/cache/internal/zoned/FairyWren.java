package flashbed.cache.internal.zoned;

import flashbed.cache.internal.setparts.LogIndex;
import flashbed.cache.internal.zoned.WrenSets.Found;
import flashbed.cache.parts.ItemCodec;
import flashbed.cache.parts.StripeLocks;
import flashbed.cache.spi.FlashCache;
import flashbed.cache.spi.Item;
import flashbed.cache.spi.Metric;
import flashbed.cache.spi.Readings;
import java.nio.ByteBuffer;

/**
 * FairyWREN (McAllister et al., OSDI 2024): Kangaroo's log and sets, with the sets appended to flash and cleaned by
 * the cache itself. A set that has to be copied takes in its objects from the log on the way.
 *
 * <p>A key's entry in the log hides what its set has, and leaves the log only once a rewrite has removed that. So a
 * delete is a tombstone in the log, and no old value can come back.
 */
final class FairyWren implements FlashCache {
    private static final int ALL = 0;

    private final Slots slots;
    private final Stock stock;
    private final WrenLog log;
    private final LogIndex index;
    private final WrenSets sets;
    private final WrenRewriter rewriter;

    /** One writer at a time. Gets take no lock, and look again if a write overtook their read. */
    private final StripeLocks writers;

    private final Item tombstone;

    FairyWren(Slots slots, Stock stock, WrenLog log, WrenSets sets, WrenRewriter rewriter) {
        this.slots = slots;
        this.stock = stock;
        this.log = log;
        this.index = log.index;
        this.sets = sets;
        this.rewriter = rewriter;
        this.writers = new StripeLocks(slots.clock);
        this.tombstone = new Item(true).object(0, Stock.TOMBSTONE);
    }

    @Override
    public boolean get(Item item) {
        readTagAlikes(log.setOf(item.id()), item);
        return lookUp(item, true);
    }

    @Override
    public boolean contains(Item item) {
        return lookUp(item, false);
    }

    /** A real index has only a tag of each key, so another key with the same tag costs a read. */
    private void readTagAlikes(int set, Item item) {
        int tag = LogIndex.tagOf(item.id());
        int entry = index.firstFor(set, item.id());
        while (entry != LogIndex.END && index.tag(entry) != tag) {
            entry = index.next(entry);
        }
        if (entry != LogIndex.END && index.id(entry) != item.id() && log.isOnFlash(entry)) {
            ByteBuffer page = slots.take();
            slots.getReads++;
            log.read(entry, page, item);
            slots.give(page);
        }
    }

    private boolean lookUp(Item item, boolean isGet) {
        int set = log.setOf(item.id());
        Found found = Found.CHANGED;
        while (found == Found.CHANGED) {
            int entry = index.find(set, item.id());
            if (entry == LogIndex.END) {
                found = sets.search(set, item, isGet);
            } else if (!stock.isUnexpired(index.expirySecond(entry))) {
                found = Found.NOTHING;
            } else {
                found = isGet ? deliver(entry, item) : Found.OBJECT;
            }
        }
        return found == Found.OBJECT;
    }

    private Found deliver(int entry, Item item) {
        long position = log.positionOf(entry);
        int offset = index.offset(entry) + ItemCodec.HEADER_BYTES;
        item.object(index.size(entry), index.expirySecond(entry));
        index.countHit(entry);
        slots.getReads += log.isOnFlash(entry) ? 1 : 0;
        ByteBuffer page = slots.take();
        boolean sound = log.read(entry, page, item);
        if (sound && page != null) {
            page.get(offset, item.bytes(), 0, item.size());
        }
        slots.give(page);
        log.hits += sound ? 1 : 0;
        return sound ? Found.OBJECT : position < log.ring.tail() ? Found.CHANGED : Found.NOTHING;
    }

    @Override
    public boolean holds(long id) {
        int set = log.setOf(id);
        int entry = index.find(set, id);
        return entry == LogIndex.END ? sets.holds(set, id) : stock.isUnexpired(index.expirySecond(entry));
    }

    @Override
    public boolean put(Item item, boolean fresh) {
        if (!fits(item.size())) {
            delete(item);
            return false;
        }
        writers.lock(ALL);
        append(log.setOf(item.id()), item, fresh);
        writers.unlock(ALL);
        return true;
    }

    @Override
    public void delete(Item item) {
        int set = log.setOf(item.id());
        writers.lock(ALL);
        int entry = index.find(set, item.id());
        if (entry == LogIndex.END || index.expirySecond(entry) != Stock.TOMBSTONE) {
            long readsBefore = slots.setReads;
            sets.search(set, item, false);
            slots.staleReads += slots.setReads - readsBefore;
            if (sets.has(set, item.id())) {
                append(set, tombstone.key(item.id(), 0), false);
                slots.tombstones++;
                slots.staleWriteBytes += slots.stored(0);
            } else if (entry != LogIndex.END) {
                forget(set, entry);
            }
        }
        writers.unlock(ALL);
    }

    private void append(int set, Item item, boolean fresh) {
        while (!log.hasRoom(item.size())) {
            writeBuffer();
        }
        int entry = index.find(set, item.id());
        if (entry == LogIndex.END) {
            sets.supersede(set, item.id());
        } else {
            forget(set, entry);
        }
        log.append(set, item, WrenRewriter.ENTERING, fresh);
    }

    private void forget(int set, int entry) {
        stock.remove(index.size(entry), index.expirySecond(entry));
        index.unlink(set, entry);
    }

    private void writeBuffer() {
        slots.ssd.awaitWriteRoom();
        int[] lost = log.writeBuffer();
        if (lost != null) {
            flush(lost, false);
        }
        while (log.ring.room() < 1 && !log.ring.isEmpty()) {
            flushOldest(true);
        }
    }

    private void flushOldest(boolean readmits) {
        flush(log.oldest(), readmits);
        log.ring.advance();
    }

    /** Offers the live entries of one slot to their sets. One that is refused is appended again if it was hit. */
    private void flush(int[] entries, boolean readmits) {
        for (int entry : entries) {
            int set = log.setOf(index.id(entry));
            if (index.isLive(entry) && mattersTo(set, entry)) {
                rewriter.makeRoom(sets.inflow);
                if (index.isLive(entry)) {
                    rewriter.rewrite(set, true);
                }
            }
            if (index.isLive(entry) && !(readmits && readmit(set, entry))) {
                stock.drop(index.size(entry), index.expirySecond(entry));
                index.unlink(set, entry);
            }
        }
        for (int entry : entries) {
            index.release(entry);
        }
    }

    private boolean mattersTo(int set, int entry) {
        return stock.isUnexpired(index.expirySecond(entry)) || sets.blooms.mayContain(set, index.id(entry));
    }

    private boolean readmit(int set, int entry) {
        if (!index.wasHit(entry) || !stock.isUnexpired(index.expirySecond(entry)) || !log.hasRoom(index.size(entry))) {
            return false;
        }
        ByteBuffer page = slots.take();
        boolean sound = log.read(entry, page, null);
        if (sound) {
            log.readmit(set, entry, page);
        }
        slots.give(page);
        return sound;
    }

    /** A shorter log has a smaller index. */
    @Override
    public boolean shedDram() {
        writers.lock(ALL);
        boolean can = !log.ring.isEmpty();
        if (can) {
            flushOldest(false);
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
        return slots.bytes;
    }

    @Override
    public long dramBytes() {
        return log.dramBytes() + sets.dramBytes();
    }

    @Override
    public void report(Readings readings) {
        slots.report(readings);
        stock.report(readings);
        log.report(readings);
        rewriter.report(readings);
        readings.add(Metric.DRAM_BYTES, dramBytes());
        readings.add(
                Metric.OBJECTS,
                readings.isThorough()
                        ? index.unexpiredEntries(slots.clock.nowSecond()) + sets.countLive(index)
                        : stock.objects());
    }
}
