package flashbed.cache.internal.winnow;

import flashbed.cache.parts.Buffers;
import flashbed.cache.parts.DigestMap;
import flashbed.cache.parts.ItemCodec;
import flashbed.cache.parts.Queues;
import flashbed.cache.spi.FlashCache;
import flashbed.cache.spi.Item;
import flashbed.cache.spi.Metric;
import flashbed.cache.spi.Readings;
import flashbed.cache.spi.Restartable;
import flashbed.device.Scheduler;
import flashbed.device.Segments;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;

/**
 * The cache as requests see it. A new object waits in an LRU queue in DRAM, where bursts of reads and overwrites cost no
 * write. When it leaves the queue it goes to the log on flash if it clears the bar, and is dropped if not. An object is
 * in the queue or in the log, never in both.
 */
final class WinnowCache implements FlashCache, Restartable {
    /** The version of what {@link #save} writes. */
    private static final int FORMAT = 1;

    /** DRAM charged for an object in the queue beside its bytes: id, size, expiry, two links and a hash table's place. */
    private static final int NODE_BYTES = 32;

    private final Layout layout;
    private final Scheduler clock;
    private final Segments flash;
    private final Queues queue = new Queues(1);
    private final History history;
    private final Bar bar;
    private final Index index;
    private final Log log;
    private final Victims victims;
    private final Sweeper sweeper;
    private final FlashReads reads;
    private final Leavers leavers;
    private final Buffers buffers;
    private final ItemCodec codec = new ItemCodec();
    private final Item leaving;
    private final long[] nextIds = new long[DigestMap.TOUCHED_AT_ONCE];
    private long queued;
    private long dramHits;
    private long notAdmitted;

    // A key that a get has found nowhere since the last put, which spares its fill the search for an older object.
    private long absentId;
    private boolean knowsAbsent;

    WinnowCache(Layout layout, int historyBuckets, Scheduler clock, Segments flash) {
        this.layout = layout;
        this.clock = clock;
        this.flash = flash;
        var forecast = new Forecast();
        this.history = new History(historyBuckets, forecast, layout.without());
        this.bar = new Bar(layout, history, forecast, clock, flash);
        this.index = new Index(layout, flash.count(), clock);
        this.log = new Log(layout, flash, index, clock.events(), this::sweep);
        this.victims = new Victims(layout, log.closed, bar, clock, flash.pageBytes());
        this.sweeper = new Sweeper(layout, flash, log, index, bar, victims, clock.events());
        this.reads = new FlashReads(layout, flash, log, index);
        this.leavers = new Leavers(layout, queue, bar, index);
        this.buffers = new Buffers(flash.keepsBytes());
        this.leaving = new Item(flash.keepsBytes());
    }

    private void sweep() {
        sweeper.run();
    }

    @Override
    public boolean get(Item item) {
        long entry = index.requested(item.id());
        boolean hit = entry == Index.ABSENT ? getQueued(item) : reads.get(item, entry);
        bar.read(item.id(), hit);
        return hit;
    }

    private boolean getQueued(Item item) {
        int node = queue.findRequested(item.id());
        if (node == Queues.NONE) {
            absentId = item.id();
            knowsAbsent = true;
        }
        if (unexpired(node) == Queues.NONE) {
            return false;
        }
        dramHits++;
        queue.move(node, 0);
        queue.load(node, item);
        return true;
    }

    private int unexpired(int node) {
        return node == Queues.NONE || hasExpired(queue.expirySecond(node)) ? Queues.NONE : node;
    }

    private boolean hasExpired(int expirySecond) {
        return expirySecond != Item.NEVER && expirySecond <= clock.nowSecond();
    }

    @Override
    public boolean holds(long id) {
        return unexpired(queue.find(id)) != Queues.NONE || index.find(id) != Index.ABSENT;
    }

    /** The key stays absent while this waits, since a live cache lets only one writer at a key. */
    @Override
    public boolean put(Item item, boolean fresh) {
        delete(item);
        if (!fits(item.size())) {
            return false;
        }
        if (bar.arrived(layout.span(item.size())) && bar.tick(log.bytesInUse())) {
            victims.reprice();
        }
        boolean placed = false;
        while (!placed) {
            placed = place(item);
        }
        return true;
    }

    /** Places a new object, or else takes one step towards that. */
    private boolean place(Item item) {
        knowsAbsent = false;
        boolean queues = queues(item.size());
        int bytes = queues ? item.size() + NODE_BYTES : Index.MOST_ENTRY_BYTES;
        if (log.backlog() > layout.writePages()) {
            clock.await();
        } else if (sharedBytesInUse() + bytes > layout.sharedBytes()) {
            evictOldest();
        } else if (queues) {
            queue.add(0, item);
            queued++;
            return true;
        } else if (offer(item, isWanted(item))) {
            awaitBacklog(layout.writePages());
            return true;
        } else {
            clock.await();
        }
        return false;
    }

    private boolean isWanted(Item item) {
        int span = layout.span(item.size());
        return bar.isClearedBy(bar.worth(item.id(), item.expirySecond()), span) && bar.affords(span);
    }

    /** An object that would push much of the queue out is judged at once instead. */
    private boolean queues(int size) {
        return layout.without() != Part.QUEUE && size + NODE_BYTES <= (layout.sharedBytes() - index.dramBytes()) / 4;
    }

    /** Evicts some of the queue's oldest objects, or else waits once for the room to do so. */
    private void evictOldest() {
        leavers.judge(queued);
        for (int i = 0; i < leavers.declinedCount(); i++) {
            notAdmitted += hasExpired(queue.expirySecond(leavers.declined(i))) ? 0 : 1;
            dequeue(leavers.declined(i));
        }
        int moved = 0;
        while (moved < leavers.clearedCount()
                && log.backlog() <= layout.writePages()
                && moveToLog(leavers.cleared(moved), false)) {
            moved++;
        }
        if (moved + leavers.declinedCount() == 0) {
            clock.await();
        }
    }

    private boolean moveToLog(int node, boolean stopping) {
        queue.load(node, leaving.key(queue.id(node), 0));
        boolean left = offer(leaving, stopping || bar.affords(layout.span(leaving.size())));
        if (left) {
            dequeue(node);
        }
        return left;
    }

    private void dequeue(int node) {
        queue.remove(node);
        queued--;
    }

    /** Writes the object if it is wanted, and else drops it. False if it must wait for room. */
    private boolean offer(Item item, boolean wanted) {
        int span = layout.span(item.size());
        if (hasExpired(item.expirySecond())) {
            return true;
        }
        if (!wanted) {
            notAdmitted++;
            return true;
        }
        if (!sweeper.makeRoom(span)) {
            // With nothing left to reclaim, the flash has worn out.
            notAdmitted += sweeper.isIdle() ? 1 : 0;
            return sweeper.isIdle();
        }
        ByteBuffer stored = buffers.take(span);
        if (stored != null) {
            codec.write(item, stored, 0);
        }
        log.append(false, item.id(), item.size(), item.expirySecond(), stored, 0);
        buffers.give(stored);
        bar.wrote(span);
        sweeper.run();
        return true;
    }

    private void awaitBacklog(int pages) {
        while (log.backlog() > pages) {
            clock.await();
        }
    }

    @Override
    public void delete(Item item) {
        history.written(item.id(), !(knowsAbsent && absentId == item.id()) && remove(item.id()));
    }

    /** Tells whether there was an object that had not expired. */
    private boolean remove(long id) {
        int node = queue.find(id);
        if (node == Queues.NONE) {
            return index.remove(id);
        }
        boolean wasCached = !hasExpired(queue.expirySecond(node));
        dequeue(node);
        return wasCached;
    }

    @Override
    public boolean fits(int size) {
        return size <= layout.largestItem();
    }

    @Override
    public void prefetch(long[] ids, int from, int to) {
        history.prefetch(ids, from, to);
        queue.prefetch(nextIds, 0, index.foresee(ids, from, to, nextIds));
    }

    @Override
    public boolean isOwnFront() {
        return true;
    }

    @Override
    public boolean answersAtOnce(long id) {
        return index.find(id) == Index.ABSENT;
    }

    /** Once the queue is full, any put may push out an object that has to wait for flash. */
    @Override
    public boolean storesAtOnce(int size) {
        return size < 0
                || !fits(size)
                || (queues(size)
                        && log.backlog() <= layout.writePages()
                        && sharedBytesInUse() + size + NODE_BYTES <= layout.sharedBytes());
    }

    @Override
    public int writeUnitBytes() {
        return flash.pageBytes();
    }

    @Override
    public long dramBytes() {
        return layout.fixedBytes() + sharedBytesInUse();
    }

    private long sharedBytesInUse() {
        return queue.bytes(0) + queued * NODE_BYTES + index.dramBytes();
    }

    @Override
    public void report(Readings readings) {
        index.report(readings);
        log.report(readings);
        sweeper.report(readings);
        reads.report(readings);
        readings.add(Metric.OBJECTS, readings.isThorough() ? queue.countLive(0, clock.nowSecond()) : queued);
        readings.add(Metric.DRAM_BYTES, dramBytes());
        readings.add(Metric.STORED_BYTES, queue.bytes(0));
        readings.add(Metric.EVICTIONS, notAdmitted);
        readings.add(Metric.DRAM_HITS, dramHits);
        readings.add(Metric.NOT_ADMITTED, notAdmitted);
    }

    /** The queue holds the most recent objects, so all are written, whatever the bar and the write budget say. */
    @Override
    public void drain() {
        while (queued > 0) {
            awaitBacklog(layout.writePages());
            if (!moveToLog(queue.oldest(0), true)) {
                clock.await();
            }
        }
        sweeper.stop();
        while (!sweeper.isIdle()) {
            clock.await();
        }
        log.seal();
        awaitBacklog(0);
    }

    @Override
    public void save(DataOutput out) throws IOException {
        out.writeInt(FORMAT);
        SavedLog.save(log, out);
        bar.save(out);
    }

    @Override
    public void load(DataInput in) throws IOException {
        int format = in.readInt();
        if (format != FORMAT) {
            throw new IOException("winnow's saved state has format " + format + ", and this version reads " + FORMAT);
        }
        SavedLog.load(in, layout, flash, log, index);
        bar.load(in, log.bytesInUse());
    }
}
