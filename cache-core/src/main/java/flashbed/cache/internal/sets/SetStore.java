package flashbed.cache.internal.sets;

import flashbed.cache.internal.setparts.Entries;
import flashbed.cache.internal.setparts.HitBits;
import flashbed.cache.internal.setparts.Replacement;
import flashbed.cache.internal.setparts.SetCodec;
import flashbed.cache.internal.setparts.SetHeaders;
import flashbed.cache.parts.BloomFilters;
import flashbed.cache.parts.Hashing;
import flashbed.cache.parts.ItemCodec;
import flashbed.cache.parts.Residents;
import flashbed.cache.parts.StripeLocks;
import flashbed.cache.spi.CacheContext;
import flashbed.cache.spi.Evictions;
import flashbed.cache.spi.Item;
import flashbed.cache.spi.Metric;
import flashbed.cache.spi.Readings;
import flashbed.device.Scheduler;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Set-associative storage: a key hashes to one set of a few pages, which is always read and written whole. DRAM holds
 * only a Bloom filter for each set and, under RRIParoo, its hit bits. This is the Small Object Cache, and Kangaroo's KSet.
 */
final class SetStore {

    /** @param hitBits how many positions of a set have a hit bit in DRAM */
    record Config(int sets, int pagesPerSet, int bloomBytes, int hitBits, Replacement replacement) {
        int setOf(long id) {
            return (int) Hashing.scale(Hashing.mix(id), sets);
        }
    }

    final SetPrefetcher prefetcher;

    /** The length of a table with a row for each set, which is 0 in a dry run. */
    final int rows;

    private final Config config;
    private final Replacement replacement;
    private final PageIo io;
    private final Scheduler clock;
    private final Evictions evictions;
    private final Residents residents;
    private final StripeLocks locks;
    private final SetHeaders headers;
    private final BloomFilters blooms;
    private final SetCodec codec;
    private final HitBits hits;
    private final BitSet retired = new BitSet();
    // Filled only between a read and the write that follows it, when no other request can run.
    private final Entries all = new Entries();
    private final Entries kept = new Entries();
    private final Entries evicted = new Entries();
    private final SetCounts counts = new SetCounts();

    SetStore(CacheContext context, PageIo io, Residents residents, Config config) {
        this.config = config;
        this.replacement = config.replacement();
        this.io = io;
        this.clock = context.scheduler();
        this.evictions = context.evictions();
        this.residents = residents;
        this.locks = new StripeLocks(clock);
        this.rows = context.isDryRun() ? 0 : config.sets();
        this.headers = new SetHeaders(rows);
        this.blooms = new BloomFilters(rows, config.bloomBytes());
        this.codec = new SetCodec(replacement.itemHeader());
        this.hits = new HitBits(rows, config.hitBits());
        this.prefetcher = new SetPrefetcher(config, blooms, headers, hits, io.ssd());
    }

    Config config() {
        return config;
    }

    int setOf(long id) {
        return config.setOf(id);
    }

    boolean fits(int size) {
        return size <= replacement.spaceBytes() - replacement.itemHeader();
    }

    /** @param isGet whether to deliver the object and count this as a use of it */
    boolean lookUp(Item item, boolean isGet) {
        int set = setOf(item.id());
        if (!blooms.mayContain(set, item.id())) {
            counts.bloomNegatives += isGet ? 1 : 0;
            return false;
        }
        ByteBuffer page = open(set, item);
        int entry = headers.find(set, item.id());
        boolean found = entry != SetHeaders.ABSENT && headers.expirySecond(set, entry) > clock.nowSecond();
        if (isGet) {
            counts.getReads++;
            counts.bloomFalsePositives += entry == SetHeaders.ABSENT ? 1 : 0;
            if (found) {
                deliver(set, entry, page, item);
            }
        }
        close(set, page);
        return found;
    }

    private void deliver(int set, int entry, @Nullable ByteBuffer page, Item item) {
        counts.hits++;
        hits.mark(set, headers.count(set) - 1 - entry);
        item.object(headers.size(set, entry), headers.expirySecond(set, entry));
        if (page != null) {
            int offset = SetCodec.HEADER_BYTES;
            for (int before = 0; before < entry; before++) {
                offset += replacement.itemHeader() + headers.size(set, before);
            }
            page.get(offset + ItemCodec.HEADER_BYTES, item.bytes(), 0, item.size());
        }
    }

    boolean holds(long id) {
        int set = setOf(id);
        int entry = headers.find(set, id);
        return entry != SetHeaders.ABSENT && headers.expirySecond(set, entry) > clock.nowSecond();
    }

    void delete(Item item) {
        int set = setOf(item.id());
        if (!blooms.mayContain(set, item.id())) {
            return;
        }
        io.awaitWriteRoom();
        ByteBuffer page = open(set, item);
        int entry = headers.find(set, item.id());
        if (entry != SetHeaders.ABSENT) {
            loadResidents(set, page, entry);
            write(set, all);
        }
        close(set, page);
    }

    /**
     * Rewrites a set with new objects, at the cost of one read and one write.
     *
     * @param newcomers objects of this set with tags from 0 up. Only a lone one may have an older version here
     * @param stayed told the tag of each newcomer that the set took
     * @return how many it took
     */
    int insert(int set, Entries newcomers, Item request, IntConsumer stayed) {
        io.awaitWriteRoom();
        ByteBuffer page = open(set, request);
        int taken = rewrite(set, page, newcomers, stayed);
        close(set, page);
        return taken;
    }

    /** Like {@link #insert}, without waiting, for background work that has read the set's present generation. */
    void insertInto(int set, @Nullable ByteBuffer page, Entries newcomers, IntConsumer stayed) {
        checkRead(set, page, true);
        rewrite(set, page, newcomers, stayed);
    }

    int generation(int set) {
        return headers.generation(set);
    }

    /** Whether a request is reading or rewriting the set. */
    boolean isBusy(int set) {
        return locks.isHeld(set);
    }

    private int rewrite(int set, @Nullable ByteBuffer page, Entries newcomers, IntConsumer stayed) {
        loadResidents(set, page, newcomers.count() == 1 ? headers.find(set, newcomers.id(0)) : SetHeaders.ABSENT);
        int residentCount = all.count();
        for (int entry = 0; entry < newcomers.count(); entry++) {
            all.add(newcomers, entry);
        }
        kept.clear();
        evicted.clear();
        replacement.choose(all, residentCount, hits.of(set), clock.nowSecond(), kept, evicted);
        hits.clear(set);
        evictResidents(evicted);
        int taken = 0;
        if (write(set, kept)) {
            for (int entry = 0; entry < kept.count(); entry++) {
                if (kept.tag(entry) != Entries.RESIDENT) {
                    residents.add(kept.size(entry), kept.expirySecond(entry));
                    stayed.accept(kept.tag(entry));
                    taken++;
                }
            }
        }
        return taken;
    }

    /** Locks and reads a set. */
    private @Nullable ByteBuffer open(int set, Item request) {
        locks.lock(set);
        ByteBuffer page = io.take(config.pagesPerSet());
        checkRead(set, page, io.read(set * config.pagesPerSet(), config.pagesPerSet(), page, request));
        return page;
    }

    /** A set that turns out damaged is emptied. */
    private void checkRead(int set, @Nullable ByteBuffer page, boolean wasRead) {
        counts.reads++;
        if (page != null && headers.count(set) > 0 && !(wasRead && codec.isSound(set, headers.generation(set), page))) {
            counts.damagedReads++;
            loadResidents(set, null, SetHeaders.ABSENT);
            empty(set, all);
        }
    }

    private void close(int set, @Nullable ByteBuffer page) {
        io.give(page);
        locks.unlock(set);
    }

    /** Fills {@link #all} with the set's entries, but for {@code removed}, which is gone from here on. */
    private void loadResidents(int set, @Nullable ByteBuffer page, int removed) {
        headers.copyInto(set, all);
        int count = all.count();
        int offset = SetCodec.HEADER_BYTES;
        for (int entry = 0; entry < count && io.keepsBytes(); entry++) {
            all.storedAt(entry, page, offset);
            offset += replacement.itemHeader() + all.size(entry);
        }
        if (removed != SetHeaders.ABSENT) {
            all.remove(removed);
            residents.add(-headers.size(set, removed), headers.expirySecond(set, removed));
            hits.remove(set, count - 1 - removed);
        }
    }

    /** Makes {@code entries} the set's contents. If the flash is worn out they are lost, and the answer is false. */
    private boolean write(int set, Entries entries) {
        int firstPage = set * config.pagesPerSet();
        if (!retired.get(set) && io.ssd().mustShrink()) {
            retired.set(set);
            io.ssd().retire(firstPage, config.pagesPerSet());
        }
        ByteBuffer page = retired.get(set) ? null : io.take(config.pagesPerSet());
        if (page != null) {
            codec.write(set, headers.generation(set) + 1, entries, page);
        }
        if (retired.get(set) || !io.write(firstPage, config.pagesPerSet(), PageIo.SETS, page)) {
            empty(set, entries);
            return false;
        }
        counts.writes++;
        int now = clock.nowSecond();
        for (int entry = 0; entry < entries.count(); entry++) {
            counts.copiedBytes += entries.tag(entry) == Entries.RESIDENT && entries.expirySecond(entry) > now
                    ? entries.size(entry)
                    : 0;
        }
        headers.store(set, entries);
        entries.fill(blooms, set);
        return true;
    }

    private void empty(int set, Entries lost) {
        evictResidents(lost);
        lost.clear();
        headers.store(set, lost);
        lost.fill(blooms, set);
        hits.clear(set);
    }

    private void evictResidents(Entries entries) {
        for (int entry = 0; entry < entries.count(); entry++) {
            if (entries.tag(entry) == Entries.RESIDENT) {
                boolean expired = entries.expirySecond(entry) <= clock.nowSecond();
                residents.add(-entries.size(entry), entries.expirySecond(entry));
                counts.evictions += expired ? 0 : 1;
                counts.droppedBytes += expired ? 0 : entries.size(entry);
                evictions.evicted(
                        entries.id(entry), entries.size(entry), expired, entries.source(entry), entries.offset(entry));
            }
        }
    }

    long dramBytes() {
        return (long) config.sets() * blooms.bytesPerSet() + hits.bytes(config.sets());
    }

    void report(Readings readings) {
        counts.report(readings, config.pagesPerSet() * io.ssd().pageBytes(), blooms.exist());
        readings.add(Metric.FAILED_WRITES, io.failedWrites());
        residents.report(readings);
        readings.add(Metric.OBJECTS, readings.isThorough() ? headers.unexpired(clock.nowSecond()) : headers.total());
    }

    void save(DataOutput out) throws IOException {
        for (int set = 0; set < config.sets(); set++) {
            headers.save(set, out);
        }
    }

    /** The Bloom filters are rebuilt from the saved headers, without reading the flash. */
    void load(DataInput in) throws IOException {
        for (int set = 0; set < config.sets(); set++) {
            headers.load(set, in);
            loadResidents(set, null, SetHeaders.ABSENT);
            all.fill(blooms, set);
            for (int entry = 0; entry < all.count(); entry++) {
                residents.add(all.size(entry), all.expirySecond(entry));
            }
        }
    }
}
