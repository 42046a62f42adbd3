package flashbed.cache.internal.sets;

import flashbed.cache.parts.StripeLocks;
import flashbed.cache.parts.sets.LogIndex;
import flashbed.cache.spi.FlashCache;
import flashbed.cache.spi.Item;
import flashbed.cache.spi.Metric;
import flashbed.cache.spi.Readings;
import flashbed.device.Scheduler;
import flashbed.device.internal.collect.IntStack;
import java.nio.ByteBuffer;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Kangaroo (McAllister et al., SOSP 2021). Objects wait in a small log so that several can enter their set in one
 * write; one that finds too little company is dropped, or appended again if it was hit.
 *
 * <p>A key is in the log or in its set, never both: a put first removes it from the set, or dropping the new version
 * from the log would bring the old one back.
 */
final class Kangaroo implements FlashCache {
    private final KLog log;
    private final LogIndex index;
    private final SetStore sets;
    private final PageIo io;
    private final int threshold;
    private final boolean readmits;
    /** One writer at a time in each partition. Gets take only the lock of their set. */
    private final StripeLocks writers;

    private final IntConsumer onMoved;

    Kangaroo(KLog log, SetStore sets, PageIo io, Scheduler scheduler, int threshold, boolean readmits) {
        this.log = log;
        this.index = log.index;
        this.sets = sets;
        this.io = io;
        this.threshold = threshold;
        this.readmits = readmits;
        this.writers = new StripeLocks(scheduler);
        this.onMoved = log::moved;
    }

    @Override
    public boolean get(Item item) {
        return log.get(sets.setOf(item.id()), item) || sets.lookUp(item, true);
    }

    @Override
    public boolean contains(Item item) {
        return isInLog(item.id()) || sets.lookUp(item, false);
    }

    @Override
    public boolean holds(long id) {
        return sets.holds(id) || isInLog(id);
    }

    private boolean isInLog(long id) {
        int entry = index.find(sets.setOf(id), id);
        return entry != LogIndex.END && log.isUnexpired(entry);
    }

    @Override
    public boolean put(Item item, boolean fresh) {
        int set = sets.setOf(item.id());
        LogPartition partition = log.partitionOf(set);
        writers.lock(partition.number);
        remove(set, item);
        boolean fits = fits(item.size());
        if (fits) {
            while (!log.hasRoom(partition, item.size())) {
                flush(partition, log.writeBuffer(partition));
            }
            log.append(set, item, fresh);
        }
        writers.unlock(partition.number);
        return fits;
    }

    @Override
    public void delete(Item item) {
        int set = sets.setOf(item.id());
        writers.lock(log.partitionOf(set).number);
        remove(set, item);
        writers.unlock(log.partitionOf(set).number);
    }

    private void remove(int set, Item item) {
        int entry = index.find(set, item.id());
        if (entry == LogIndex.END) {
            sets.delete(item);
        } else {
            log.remove(set, entry);
        }
    }

    /** Empties the oldest segment. */
    private void flush(LogPartition partition, int segment) {
        IntStack victims = partition.entries[segment];
        ByteBuffer bytes = victims.isEmpty() ? null : log.readSegment(partition, segment);
        for (int i = 0; i < victims.size(); i++) {
            if (i % SetPrefetcher.AT_ONCE == 0) {
                sets.prefetcher.forFlush(victims, i, index);
            }
            int victim = victims.get(i);
            if (!index.isLive(victim)) {
                continue;
            }
            int set = sets.setOf(index.id(victim));
            boolean offered = log.isUnexpired(victim) && waiting(set) >= threshold;
            if (offered) {
                moveToSet(partition, set, segment, bytes);
            }
            settle(set, victim, offered, segment, bytes);
        }
        for (int i = 0; i < victims.size(); i++) {
            index.release(victims.get(i));
        }
        victims.clear();
        partition.lives[segment]++;
        io.give(bytes);
    }

    /** How many unexpired objects of the set are on the log's flash. */
    private int waiting(int set) {
        int count = 0;
        for (int entry = index.first(set); entry != LogIndex.END; entry = index.next(entry)) {
            count += mayMove(entry) ? 1 : 0;
        }
        return count;
    }

    private boolean mayMove(int entry) {
        return index.segment(entry) != KLog.IN_DRAM && log.isUnexpired(entry);
    }

    private void moveToSet(LogPartition partition, int set, int segment, @Nullable ByteBuffer segmentBytes) {
        partition.gathered.clear();
        gather(partition, set, segment, segmentBytes);
        if (partition.gathered.count() > 0) {
            sets.insert(set, partition.gathered, null, onMoved);
        }
        for (int i = 0; i < partition.borrowed.size(); i++) {
            io.give(partition.borrowed.get(i));
        }
        partition.borrowed.clear();
    }

    /** Collects the set's objects, oldest first, reading those that lie in other segments. */
    private void gather(LogPartition partition, int set, int segment, @Nullable ByteBuffer segmentBytes) {
        IntStack chain = partition.chain;
        for (int entry = index.first(set); entry != LogIndex.END; entry = index.next(entry)) {
            if (mayMove(entry)) {
                chain.push(entry);
            }
        }
        while (!chain.isEmpty()) {
            int entry = chain.pop();
            boolean atHand = index.segment(entry) == segment;
            ByteBuffer bytes = atHand ? segmentBytes : log.read(partition, entry, null);
            int offset = atHand
                    ? index.offset(entry)
                    : index.offset(entry) % io.ssd().pageBytes();
            if (!atHand && bytes != null) {
                partition.borrowed.add(bytes);
            }
            if (log.isSound(entry, bytes, offset)) {
                partition.gathered.add(
                        index.id(entry), index.size(entry), index.expirySecond(entry), index.rank(entry), entry);
                partition.gathered.storedAt(partition.gathered.count() - 1, bytes, offset);
            } else {
                log.drop(set, entry);
            }
        }
    }

    /** Deals with what the set did not take of this segment. Losers in other segments stay for their own turn. */
    private void settle(int set, int victim, boolean offered, int segment, @Nullable ByteBuffer bytes) {
        int next;
        for (int entry = index.first(set); entry != LogIndex.END; entry = next) {
            next = index.next(entry);
            if (offered ? index.segment(entry) != segment : entry != victim) {
                continue;
            }
            if (readmits
                    && index.wasHit(entry)
                    && log.isUnexpired(entry)
                    && log.isSound(entry, bytes, index.offset(entry))) {
                log.readmit(set, entry, bytes);
            } else {
                log.drop(set, entry);
            }
        }
    }

    @Override
    public void prefetch(long[] ids, int from, int to) {
        sets.prefetcher.forLookUps(ids, from, to, index);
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
    public int writeUnitBytes() {
        return log.segmentBytes();
    }

    @Override
    public long dramBytes() {
        return log.dramBytes() + sets.dramBytes();
    }

    @Override
    public void report(Readings readings) {
        log.report(readings);
        sets.report(readings);
        readings.add(Metric.DRAM_BYTES, dramBytes());
    }
}
