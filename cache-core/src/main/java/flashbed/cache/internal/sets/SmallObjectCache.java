package flashbed.cache.internal.sets;

import flashbed.cache.internal.setparts.Entries;
import flashbed.cache.parts.ItemCodec;
import flashbed.cache.spi.FlashCache;
import flashbed.cache.spi.Item;
import flashbed.cache.spi.Metric;
import flashbed.cache.spi.Readings;
import flashbed.cache.spi.Restartable;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;

/** CacheLib's Small Object Cache: every object goes straight to its set, at the price of rewriting the whole set. */
final class SmallObjectCache implements FlashCache, Restartable {
    private final SetStore sets;
    private final PageIo io;
    private final ItemCodec codec = new ItemCodec();
    private final ArrayDeque<Entries> spare = new ArrayDeque<>();

    private long admittedBytes;
    private long copiedBytes;

    SmallObjectCache(SetStore sets, PageIo io) {
        this.sets = sets;
        this.io = io;
    }

    @Override
    public boolean get(Item item) {
        return sets.lookUp(item, true);
    }

    @Override
    public boolean contains(Item item) {
        return sets.lookUp(item, false);
    }

    @Override
    public boolean put(Item item, boolean fresh) {
        if (!fits(item.size())) {
            delete(item);
            return false;
        }
        ByteBuffer stored = io.take(sets.config().pagesPerSet());
        if (stored != null) {
            codec.write(item, stored, 0);
        }
        Entries newcomer = spare.isEmpty() ? new Entries() : spare.pop();
        newcomer.clear();
        newcomer.add(
                item.id(),
                item.size(),
                item.expirySecond(),
                sets.config().replacement().entering(),
                0);
        newcomer.storedAt(0, stored, 0);
        if (sets.insert(sets.setOf(item.id()), newcomer, item, tag -> {}) > 0) {
            admittedBytes += fresh ? item.size() : 0;
            copiedBytes += fresh ? 0 : item.size();
        }
        spare.push(newcomer);
        io.give(stored);
        return true;
    }

    @Override
    public void delete(Item item) {
        sets.delete(item);
    }

    @Override
    public void prefetch(long[] ids, int from, int to) {
        sets.prefetcher.forLookUpsAndWrites(ids, from, to);
    }

    @Override
    public void prefetchHolds(long[] ids, int count) {
        sets.prefetcher.forHolds(ids, count);
    }

    @Override
    public boolean fits(int size) {
        return sets.fits(size);
    }

    @Override
    public boolean holds(long id) {
        return sets.holds(id);
    }

    @Override
    public int writeUnitBytes() {
        return sets.config().pagesPerSet() * io.ssd().pageBytes();
    }

    @Override
    public long dramBytes() {
        return sets.dramBytes();
    }

    @Override
    public void report(Readings readings) {
        sets.report(readings);
        readings.add(Metric.ADMITTED_BYTES, admittedBytes);
        readings.add(Metric.GC_COPIED_BYTES, copiedBytes);
        readings.add(Metric.DRAM_BYTES, dramBytes());
    }

    /** Nothing waits in memory. */
    @Override
    public void drain() {}

    @Override
    public void save(DataOutput out) throws IOException {
        sets.save(out);
    }

    @Override
    public void load(DataInput in) throws IOException {
        sets.load(in);
    }
}
