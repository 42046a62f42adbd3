package flashbed.cache.internal.slab;

import flashbed.cache.spi.Metric;
import flashbed.cache.spi.Readings;
import flashbed.device.Completion;
import flashbed.device.Segments;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/** The slabs in memory: one open for each class in use, and the sealed ones on their way to flash. */
final class MemorySlabs {
    private final SlabState state;
    private final Reserve reserve;
    private final int limit;
    private final @Nullable Slab[] open;
    private final ArrayDeque<Slab> sealed = new ArrayDeque<>();
    /** Sealed targets of merges. They go first, and may take the pool's last block. */
    private final ArrayDeque<Slab> merged = new ArrayDeque<>();

    private final Completion onFlushed = this::flushed;
    private final Segments.EraseListener onErased;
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

    MemorySlabs(SlabState state, Reserve reserve, Segments.EraseListener onErased) {
        this.state = state;
        this.reserve = reserve;
        this.onErased = onErased;
        this.limit = state.config.memorySlabs();
        this.open = new Slab[state.layout.classes()];
    }

    /** An open slab with room for the item, or null if a writer must wait for one. */
    @Nullable
    Slab forWriter(int sizeClass, int size) {
        Slab slab = openWithRoom(sizeClass, size);
        return slab != null || inUse >= limit ? slab : openSlab(sizeClass);
    }

    /** An open slab with room for the item. GC cannot wait for memory that only GC can free, so it may overdraw. */
    Slab forGc(int sizeClass, int size) {
        Slab slab = openWithRoom(sizeClass, size);
        return slab != null ? slab : openSlab(sizeClass);
    }

    /** A slab of its own for a merge. */
    Slab forMerge(int sizeClass) {
        Slab slab = newSlab(sizeClass);
        slab.merged = true;
        mergeTargets++;
        return slab;
    }

    /** The class's open slab if it has room for the item. One that has not is sealed. */
    @Nullable
    Slab openWithRoom(int sizeClass, int size) {
        Slab slab = open[sizeClass];
        if (slab == null || slab.hasRoomFor(size)) {
            return slab;
        }
        seal(slab);
        return null;
    }

    private Slab openSlab(int sizeClass) {
        Slab slab = newSlab(sizeClass);
        open[sizeClass] = slab;
        inUse++;
        return slab;
    }

    private Slab newSlab(int sizeClass) {
        Slab slab = state.table.open(sizeClass);
        slab.bytes = state.buffers.take(state.layout.slabBytes);
        slab.lastUse = ++state.uses;
        return slab;
    }

    void seal(Slab slab) {
        slab.state = Slab.State.SEALED;
        if (slab.merged) {
            merged.add(slab);
        } else {
            open[slab.sizeClass] = null;
            sealed.add(slab);
        }
        state.expiry.watch(slab);
    }

    /** Whether {@link #forWriter} would give a slab. */
    boolean hasRoom(int sizeClass, int size) {
        Slab slab = open[sizeClass];
        return inUse < limit || (slab != null && slab.hasRoomFor(size));
    }

    /** Whether the class has an open slab, or can get one without another being sealed early. */
    boolean hasPlaceFor(int sizeClass) {
        int openSlabs = inUse - flushing - sealed.size();
        return open[sizeClass] != null || openSlabs + waitingWriters < limit || openSlabs == 0;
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

    /** Waits until a memory slab has been freed. If all are open, the one written longest ago goes out part full. */
    void awaitRelease() {
        if (sealed.isEmpty() && flushing == 0) {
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
            seal(stalest);
        }
        return stalest != null;
    }

    /** How many slabs would be flushed now if there were blocks. */
    int wanted() {
        if (state.config.backgroundFlush() || state.draining) {
            return sealed.size();
        }
        return waitingWriters > 0 && inUse - flushing >= limit ? Math.min(1, sealed.size()) : 0;
    }

    /** Whether a writer waits, with no flush under way that would let it go on. */
    boolean writerIsStuck() {
        return waitingWriters > 0 && flushing == 0 && inUse >= limit;
    }

    boolean mergeWaits() {
        return !merged.isEmpty();
    }

    /** Slabs in memory beyond those that writers may have. */
    int gcSlabs() {
        return mergeTargets + Math.max(0, inUse - limit);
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
        slab.place = state.store.take(0, slab.place);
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
        } else {
            failedWrites++;
            state.discard(slab);
            reserve.beginReclaim();
            state.store.erase(slab.place, onErased);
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
            for (int slot = 0; slab != null && slab.expires() && slot < slab.used; slot++) {
                expired += slab.isLive(slot) && slab.expirySecond(slot) <= now ? 1 : 0;
            }
        }
        return expired;
    }

    void report(Readings readings) {
        readings.add(Metric.ADMITTED_BYTES, admittedBytes);
        readings.add(Metric.GC_COPIED_BYTES, copiedBytes);
        readings.add(Metric.FLUSHED_SLABS, flushedSlabs);
        readings.add(Metric.PARTIAL_SLABS, partialSlabs);
        readings.add(Metric.FAILED_WRITES, failedWrites);
    }
}
