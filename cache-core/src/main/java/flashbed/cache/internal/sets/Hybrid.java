package flashbed.cache.internal.sets;

import flashbed.cache.spi.FlashCache;
import flashbed.cache.spi.Item;
import flashbed.cache.spi.Readings;
import flashbed.cache.spi.Restartable;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** CacheLib's flash cache: small objects in sets, large ones in a log. A write to one removes the key from the other. */
record Hybrid(SmallObjectCache small, FlashCache large, int smallLimit) implements FlashCache, Restartable {
    /** The log goes first, since its index answers without a read. */
    @Override
    public boolean get(Item item) {
        return large.get(item) || small.get(item);
    }

    @Override
    public boolean contains(Item item) {
        return large.contains(item) || small.contains(item);
    }

    @Override
    public boolean put(Item item, boolean fresh) {
        boolean isSmall = item.size() <= smallLimit;
        (isSmall ? large : small).delete(item);
        return (isSmall ? small : large).put(item, fresh);
    }

    @Override
    public void delete(Item item) {
        small.delete(item);
        large.delete(item);
    }

    @Override
    public void prefetch(long[] ids, int from, int to) {
        small.prefetch(ids, from, to);
        large.prefetch(ids, from, to);
    }

    @Override
    public boolean fits(int size) {
        return size <= smallLimit || large.fits(size);
    }

    @Override
    public boolean holds(long id) {
        return large.holds(id) || small.holds(id);
    }

    @Override
    public int writeUnitBytes() {
        return large.writeUnitBytes();
    }

    @Override
    public long dramBytes() {
        return small.dramBytes() + large.dramBytes();
    }

    @Override
    public boolean shedDram() {
        return large.shedDram();
    }

    @Override
    public void report(Readings readings) {
        small.report(readings);
        large.report(readings);
    }

    @Override
    public void drain() {
        ((Restartable) large).drain();
    }

    @Override
    public void save(DataOutput out) throws IOException {
        small.save(out);
        ((Restartable) large).save(out);
    }

    @Override
    public void load(DataInput in) throws IOException {
        small.load(in);
        ((Restartable) large).load(in);
    }
}
