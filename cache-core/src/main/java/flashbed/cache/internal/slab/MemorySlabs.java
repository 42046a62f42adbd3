package flashbed.cache.internal.slab;

import flashbed.cache.spi.Metric;
import flashbed.cache.spi.Readings;
import flashbed.device.Completion;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The slabs in memory: one open for each lane in use, which is a class in a stream, and the sealed ones on their way to flash. */
final class MemorySlabs {
    private final SlabState state;
    private final Reserve reserve;
    private final MemoryLimit limit;
    private final @Nullable Slab[] open;
    private final ArrayDeque<Slab> sealed = new ArrayDeque<>();
    /** Sealed targets of merges. They go first, and may take the pool's last block. */
    private final ArrayDeque<Slab> merged = new ArrayDeque<>();

    private final Completion onFlushed = this::flushed;
    /** All of them, those being flushed included. */
    private final List<Slab> all = new ArrayList<>();

    private int inUse;
    private int flushing;
    private int mergeTargets;
    private int waitingWriters;
    private boolean waitsForBlock;
    private long released;
    private long flushedSlabs;
    private long partialSlabs;
    private long admittedBytes;
    private long copiedBytes;
    private long failedWrites;

    MemorySlabs(SlabState state, Reserve reserve, int streams) {
        this.state = state;
        this.reserve = reserve;

        this.limit = new MemoryLimit(state.config.memory());
        this.open = new Slab[state.layout.classes() * streams];
    }

    int laneOf(int sizeClass, int stream) {
        return stream * state.layout.classes() + sizeClass;
    }

    /** An open slab with room for the item, or null if a writer must wait for one. */
    @Nullable
    Slab forWriter(int lane, int size) {
        Slab slab = openWithRoom(lane, size);
        return slab != null || inUse >= limit.slabs() ? slab : openSlab(lane);
    }

    /** An open slab with room for the item. GC cannot wait for memory that only GC can free, so it may overdraw. */
    Slab forGc(int lane, int size) {
        Slab slab = openWithRoom(lane, size);
        return slab != null ? slab : openSlab(lane);
    }

    /** A slab of its own for a merge. */
    Slab forMerge(int lane) {
        Slab slab = newSlab(lane);
        slab.merged = true;
        mergeTargets++;
        return slab;
    }

    /** The lane's open slab if it has room for the item. One that has not is sealed. */
    @Nullable
    Slab openWithRoom(int lane, int size) {
        Slab slab = open[lane];
        if (slab == null || slab.hasRoomFor(size)) {
            return slab;
        }
        seal(slab);
        return null;
    }

    private Slab openSlab(int lane) {
        Slab slab = newSlab(lane);
        open[lane] = slab;
        inUse++;
        limit.opened(lane, inUse);
        return slab;
    }

    private Slab newSlab(int lane) {
        state.buffers.keepAtMost(limit.slabs() - inUse - 1);
        Slab slab = state.table.open(lane % state.layout.classes());
        all.add(slab);
        slab.stream = lane / state.layout.classes();
        slab.openedNs = state.scheduler.traceNs();
        slab.bytes = state.buffers.take();
        slab.lastUse = ++state.uses;
        return slab;
    }

    void seal(Slab slab) {
        slab.state = Slab.State.SEALED;
        if (slab.merged) {
            merged.add(slab);
        } else {
            open[laneOf(slab.sizeClass, slab.stream)] = null;
            sealed.add(slab);
        }
        state.expiry.watch(slab);
    }

    /** Whether {@link #forWriter} would give a slab. */
    boolean hasRoom(int lane, int size) {
        Slab slab = open[lane];
        return inUse < limit.slabs() || (slab != null && slab.hasRoomFor(size));
    }

    /** Whether the lane has an open slab, or can get one without another being sealed early. */
    boolean findsPlaceFor(int lane) {
        int openSlabs = inUse - flushing - sealed.size();
        return open[lane] != null || openSlabs + waitingWriters < limit.slabs() || openSlabs == 0 || limit.rise();
    }

    boolean isEmpty() {
        return inUse == 0 && mergeTargets == 0;
    }

    long flushedBytes() {
        return flushedSlabs * state.layout.slabBytes;
    }

    boolean hasSealed() {
        return !sealed.isEmpty();
    }

    /** Waits until a memory slab has been freed. If all are open and the limit cannot rise, the one written longest ago goes out part full. */
    void awaitRelease() {
        if (sealed.isEmpty() && flushing == 0) {
            if (limit.rise()) {
                return;
            }
            sealStalest();
        }
        long before = released;
        waitingWriters++;
        try {
            state.wake.run();
            while (released == before) {
                state.scheduler.await();
            }
        } finally {
            waitingWriters--;
        }
    }

    /** Seals the open slab that was written longest ago, and tells whether there was one. */
    boolean sealStalest() {
        Slab stalest = null;
        for (Slab slab : open) {
            if (slab != null && (stalest == null || slab.lastUse < stalest.lastUse)) {
                stalest = slab;
            }
        }
        if (stalest != null) {
            partialSlabs++;
            stalest.partial = true;
            seal(stalest);
        }
        return stalest != null;
    }

    /** How many slabs would be flushed now if there were blocks. */
    int wanted() {
        if (state.config.backgroundFlush() || state.draining) {
            return sealed.size();
        }
        return waitingWriters > 0 && inUse - flushing >= limit.slabs() ? Math.min(1, sealed.size()) : 0;
    }

    /** Whether a writer waits, with no flush under way that would let it go on. */
    boolean writerIsStuck() {
        return waitingWriters > 0 && flushing == 0 && inUse >= limit.slabs();
    }

    boolean mergeWaits() {
        return !merged.isEmpty();
    }

    /** Slabs in memory beyond those that writers may have. */
    int gcSlabs() {
        return mergeTargets + Math.max(0, inUse - limit.slabs());
    }

    /** Whether a flush of a writer's slab is under way. */
    boolean isFlushing() {
        return flushing > 0;
    }

    /** Starts one flush, if a slab and a block are ready. */
    boolean flushOne() {
        if (!merged.isEmpty() && state.store.erased() > 0) {
            flush(merged.remove());
        } else if (wanted() > 0 && reserve.forFlushes(false) > 0) {
            flushing++;
            waitsForBlock = false;
            flush(sealed.remove());
        } else {
            if (wanted() > 0 && !waitsForBlock) {
                waitsForBlock = true;
                reserve.countWait();
            }
            return false;
        }
        return true;
    }

    private void flush(Slab slab) {
        boolean keepsAge = slab.place >= 0;
        slab.state = Slab.State.FLUSHING;
        slab.place = state.store.take(slab.stream, slab.place);
        slab.writtenNs = state.scheduler.traceNs();
        state.scheduler
                .events()
                .flush(
                        slab.merged ? "merge" : slab.partial ? "partial" : "full",
                        slab.place,
                        slab.stream,
                        slab.liveObjectBytes);
        long sequence = reserve.countWrite();
        slab.sequence = keepsAge ? slab.sequence : sequence;
        if (state.store.append(slab.place, state.store.pagesPerSegment(), slab.bytes, onFlushed, slab.id)) {
            flushedSlabs++;
            admittedBytes += slab.freshBytes;
            copiedBytes += slab.copiedBytes;
        } else {
            flushed(slab.id, false);
        }
    }

    private void flushed(int id, boolean succeeded) {
        Slab slab = state.table.get(id);
        flushing -= slab.merged ? 0 : 1;
        release(slab);
        if (succeeded) {
            slab.lastUse = ++state.uses;
            state.landed(slab);
            state.buffers.keepAtMost(limit.slabs() - inUse);
        } else {
            failedWrites++;
            state.discard(slab);
            reserve.beginReclaim();
            state.store.erase(slab.place, (place, usable) -> {
                reserve.endReclaim();
                state.wake.run();
            });
        }
        state.wake.run();
    }

    /** Gives up the next slab in line, when the flash has no block left at all. */
    void discardNext() {
        Slab slab = merged.isEmpty() ? sealed.remove() : merged.remove();
        failedWrites++;
        release(slab);
        state.discard(slab);
    }

    private void release(Slab slab) {
        all.remove(slab);
        if (slab.merged) {
            mergeTargets--;
        } else {
            inUse--;
            released++;
            state.scheduler.signal();
        }
    }

    /** How many items of open slabs have expired but not yet been removed. */
    long expiredItems() {
        long expired = 0;
        int now = state.scheduler.nowSecond();
        for (Slab slab : open) {
            for (int slot = 0; slab != null && slab.expires && slot < slab.used; slot++) {
                expired += slab.isLive(slot) && slab.expirySecond(slot) <= now ? 1 : 0;
            }
        }
        return expired;
    }

    int chargedSlabs() {
        return limit.charged();
    }

    void report(Readings readings) {
        readings.add(
                Metric.STORED_BYTES,
                all.stream().mapToLong(slab -> slab.liveObjectBytes).sum());
        if (limit.hasRisen()) {
            readings.gauge("raised_slab_memory", (double) limit.slabs() * state.layout.slabBytes);
        }
        readings.add(Metric.ADMITTED_BYTES, admittedBytes);
        readings.add(Metric.GC_COPIED_BYTES, copiedBytes);
        readings.add(Metric.FLUSHED_SLABS, flushedSlabs);
        readings.add(Metric.PARTIAL_SLABS, partialSlabs);
        readings.add(Metric.FAILED_WRITES, failedWrites);
    }
}
