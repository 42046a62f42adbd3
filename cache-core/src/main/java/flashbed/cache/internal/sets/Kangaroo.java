package flashbed.cache.internal.sets;

import flashbed.cache.internal.setparts.LogIndex;
import flashbed.cache.parts.StripeLocks;
import flashbed.cache.spi.FlashCache;
import flashbed.cache.spi.Item;
import flashbed.cache.spi.Metric;
import flashbed.cache.spi.Readings;
import flashbed.device.Scheduler;
import java.util.Arrays;

/**
 * Kangaroo (McAllister et al., SOSP 2021). Objects wait in a small log so that several can enter their set in one
 * write; one that finds too little company is dropped, or appended again if it was hit. That happens in the background,
 * and a writer waits only if it has filled the next segment first.
 *
 * <p>A key is in the log or in its set, never both: a put first removes it from the set, or dropping the new version
 * from the log would bring the old one back.
 */
final class Kangaroo implements FlashCache {
    private final KLog log;
    private final LogIndex index;
    private final SetStore sets;
    private final Scheduler scheduler;
    private final LogFlush[] flushes;
    /** One writer at a time in each partition. Gets take only the lock of their set. */
    private final StripeLocks writers;

    Kangaroo(KLog log, SetStore sets, PageIo io, Scheduler scheduler, LogFlush.Rules rules) {
        this.log = log;
        this.index = log.index;
        this.sets = sets;
        this.scheduler = scheduler;
        this.writers = new StripeLocks(scheduler);
        this.flushes = new LogFlush[log.partitions()];
        Arrays.setAll(flushes, number -> new LogFlush(log, sets, io, log.partitionOf(number), rules, scheduler));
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
                if (flushes[partition.number].isRunning()) {
                    scheduler.await();
                } else {
                    flushes[partition.number].start(log.writeBuffer(partition));
                }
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
