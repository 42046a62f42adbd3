package flashbed.cache.internal.winnow;

import flashbed.cache.parts.Buffers;
import flashbed.cache.parts.DigestMap;
import flashbed.cache.spi.Metric;
import flashbed.cache.spi.Readings;
import flashbed.device.Completion;
import flashbed.device.Events;
import flashbed.device.Segments;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Reclaims segments in the background, one at a time, when the flash or the index is nearly full. It drops the victim's
 * objects that do not clear the bar, reads the others a buffer at a time and appends them again, and erases the victim.
 */
final class Sweeper {
    /** Newcomers leave this many erased segments to the copies. */
    static final int RESERVE = 1;

    private final Layout layout;
    private final Segments flash;
    private final Log log;
    private final Index index;
    private final Bar bar;
    private final Victims victims;
    private final Events events;
    private final Buffers buffers;
    private final long[] nextIds = new long[DigestMap.TOUCHED_AT_ONCE];
    private final Completion onFetched = this::fetched;
    private final Log.PageReader fetcher = this::fetch;
    private final Segments.EraseListener onErased = (segment, usable) -> run();

    private @Nullable Segment victim;
    private String cause = "";
    private int nextSlot;
    private long victimCopiedBytes;
    private long victimDroppedBytes;

    // The run of slots that is being read.
    private @Nullable Segment owner;
    private int fromSlot;
    private int toSlot;
    private @Nullable ByteBuffer buffer;
    private int bufferOffset;
    private int fetches;
    private boolean damaged;

    /** The bytes for which a writer waits. */
    private int wanted;

    private boolean running;
    private boolean stopping;
    private long reclaimed;
    private long reclaimedForIndex;
    private long droppedBytes;
    private long evictions;
    private long damagedReads;

    Sweeper(Layout layout, Segments flash, Log log, Index index, Bar bar, Victims victims, Events events) {
        this.layout = layout;
        this.flash = flash;
        this.log = log;
        this.index = index;
        this.bar = bar;
        this.victims = victims;
        this.events = events;
        this.buffers = new Buffers(flash.keepsBytes());
    }

    /** Whether a newcomer can be appended now. If not, room is being made for it, unless the sweeper {@link #isIdle}. */
    boolean makeRoom(int span) {
        if (!hasRoom(span)) {
            wanted = Math.max(wanted, span);
            run();
        }
        return hasRoom(span);
    }

    private boolean hasRoom(int span) {
        return !index.isFull() && log.room(false, flash.erased() - RESERVE) >= span;
    }

    boolean isIdle() {
        return victim == null && flash.erasing() == 0;
    }

    /** Finishes the present victim, and takes no other. */
    void stop() {
        stopping = true;
    }

    /** Does all that can be done now. */
    void run() {
        if (running) {
            return;
        }
        running = true;
        boolean progressed = true;
        while (progressed && fetches == 0) {
            progressed = victim == null ? !stopping && begin() : step(victim);
        }
        running = false;
    }

    /** Starts while half a segment is still free, and more on a large SSD, so that writers seldom wait. */
    private boolean begin() {
        long lead = layout.segmentBytes() / 2 + (long) (flash.count() / 512) * layout.segmentBytes();
        boolean flashFull = log.room(false, flash.erased() + flash.erasing() - RESERVE) < Math.max(wanted, lead);
        boolean indexFull = index.isFull() || index.dramBytes() > layout.indexBytes() - layout.indexBytes() / 128;
        if (!flashFull && !indexFull) {
            wanted = 0;
            return false;
        }
        if (log.closed.isEmpty() && !hasRoom(wanted)) {
            log.seal();
        }
        if (log.closed.isEmpty()) {
            wanted = 0;
            return false;
        }
        bar.ranOut(flashFull ? 0 : (double) log.bytesInUse() / (double) index.slots());
        cause = flashFull ? "flash-full" : "index-full";
        reclaimedForIndex += flashFull ? 0 : 1;
        victim = victims.take();
        winnow(victim);
        return true;
    }

    /** Leaves only the objects that are to be copied. */
    private void winnow(Segment segment) {
        nextSlot = 0;
        victimCopiedBytes = 0;
        victimDroppedBytes = 0;
        victims.begin(segment);
        Segment.Head head = segment.liveHead();
        if (head != null && !victims.keeps(head.owner(), head.slot(), 1)) {
            drop(head.owner(), head.slot());
        }
        for (int slot = 0; slot < segment.slots(); slot++) {
            if (slot % nextIds.length == 0) {
                prefetch(segment, slot);
            }
            if (!victims.keeps(segment, slot, 1)) {
                drop(segment, slot);
            }
        }
    }

    private void prefetch(Segment segment, int from) {
        int count = Math.min(nextIds.length, segment.slots() - from);
        for (int i = 0; i < count; i++) {
            nextIds[i] = segment.id(from + i);
        }
        bar.prefetch(nextIds, count);
        index.prefetch(nextIds, 0, count);
    }

    private void drop(Segment segment, int slot) {
        if (segment.isLive(slot) && !index.hasExpired(segment, slot)) {
            evictions++;
            victimDroppedBytes += segment.size(slot);
        }
        index.release(segment, slot);
    }

    /** Copies what has been read, reads on, or erases. False if it must wait for the SSD. */
    private boolean step(Segment segment) {
        if (owner != null) {
            return copy(owner);
        }
        while (nextSlot < segment.slots() && !segment.isLive(nextSlot)) {
            index.release(segment, nextSlot++);
        }
        Segment.Head head = segment.liveHead();
        if (head != null) {
            read(head.owner(), head.slot());
        } else if (nextSlot < segment.slots()) {
            read(segment, nextSlot);
        } else {
            erase(segment);
        }
        return true;
    }

    /** Reads the object in a slot, and those after it that fit the buffer. */
    private void read(Segment segment, int slot) {
        int pageBytes = flash.pageBytes();
        int firstPage = segment.offset(slot) / pageBytes;
        int pages = 0;
        for (toSlot = slot; toSlot < segment.slots(); toSlot++) {
            int through = (segment.offset(toSlot) + layout.span(segment.size(toSlot)) - 1) / pageBytes + 1 - firstPage;
            if (through > layout.readPages()) {
                break;
            }
            pages = segment.isLive(toSlot) ? through : pages;
        }
        owner = segment;
        fromSlot = slot;
        buffer = buffers.take(layout.readPages() * pageBytes);
        damaged = !log.gather(segment, firstPage, pages, buffer, fetcher);
        bufferOffset = firstPage * pageBytes;
    }

    private boolean fetch(int segment, int page, int pages, @Nullable ByteBuffer target) {
        boolean queued = flash.fetch(segment, page, pages, target, onFetched, 0);
        fetches += queued ? 1 : 0;
        return queued;
    }

    private void fetched(int token, boolean succeeded) {
        fetches--;
        damaged |= !succeeded;
        run();
    }

    /** An object keeps its checksum, so damage that is copied along still shows when the object is read. */
    private boolean copy(Segment segment) {
        for (; fromSlot < toSlot; fromSlot++) {
            int size = segment.size(fromSlot);
            int span = layout.span(size);
            boolean live = segment.isLive(fromSlot) && !index.hasExpired(segment, fromSlot);
            boolean fits = log.room(true, flash.erased()) >= span;
            if (live && (log.backlog() > layout.writePages() / 2 || (!fits && flash.erasing() > 0))) {
                return false;
            }
            if (live && fits && !damaged && bar.affords(span)) {
                int from = segment.offset(fromSlot) - bufferOffset;
                log.append(true, segment.id(fromSlot), size, segment.expirySecond(fromSlot), buffer, from);
                index.release(segment, fromSlot);
                bar.wrote(span);
                victimCopiedBytes += size;
            } else {
                damagedReads += live && damaged ? 1 : 0;
                drop(segment, fromSlot);
            }
        }
        buffers.give(buffer);
        owner = null;
        return true;
    }

    private void erase(Segment segment) {
        victim = null;
        log.discard(segment);
        reclaimed++;
        droppedBytes += victimDroppedBytes;
        flash.erase(segment.number, onErased);
        events.gc(cause, segment.number, segment.stream, victimCopiedBytes, victimDroppedBytes, flash.erased());
    }

    void report(Readings readings) {
        readings.add(Metric.NORMAL_GC_RUNS, reclaimed);
        readings.add(Metric.RECLAIMED_SLABS, reclaimed);
        readings.add(Metric.INDEX_DROPPED_SLABS, reclaimedForIndex);
        readings.add(Metric.GC_DROPPED_BYTES, droppedBytes);
        readings.add(Metric.EVICTIONS, evictions);
        readings.add(Metric.DAMAGED_READS, damagedReads);
        readings.add(Metric.FREE_BLOCKS, flash.erased());
    }
}
