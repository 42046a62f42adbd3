package flashbed.cache.internal.slab;

import flashbed.cache.parts.LiveBytes;
import flashbed.device.Scheduler;
import flashbed.device.Segments;

/** What requests, flushing and GC all work on. */
final class SlabState {
    final SlabConfig config;
    final SlabLayout layout;
    final Scheduler scheduler;
    final Segments store;
    final SlabTable table;
    final Rankings rankings;
    final LiveBytes liveOnFlash;
    final SlabIndex index;
    final Expiry expiry;
    final SlabBuffers buffers;
    /** Starts whatever flush or GC has become possible. */
    final Runnable wake;

    /** Orders the uses of slabs. */
    long uses;

    /** Set for a clean stop: every slab is flushed, and GC does only what that needs. */
    boolean draining;

    long puts;
    long droppedBytes;
    long evictions;
    long damagedReads;

    SlabState(SlabConfig config, Scheduler scheduler, Segments store, Runnable wake) {
        this.config = config;
        this.layout = config.layout();
        this.scheduler = scheduler;
        this.store = store;
        this.wake = wake;
        this.table = new SlabTable(layout, config.digestBits() < Long.SIZE || config.evictByKey());
        table.countHitsTo(config.reinsertHits());
        this.rankings = new Rankings(table);
        this.liveOnFlash = new LiveBytes(scheduler);
        this.index = new SlabIndex(config.digestBits(), table, rankings, liveOnFlash);
        this.expiry = new Expiry(table, index, scheduler, wake);
        this.buffers = new SlabBuffers(store, scheduler);
    }

    /** From now on the slab is read from flash, and GC may take it. */
    void landed(Slab slab) {
        buffers.flushed(slab);
        slab.state = Slab.State.FULL;
        slab.onFlash = true;
        liveOnFlash.add(slab.liveObjectBytes);
        rankings.stateChanged(slab);
    }

    /** Loses the slab's live items. */
    void evict(Slab slab) {
        evictions += slab.liveItems;
        droppedBytes += config.evictByKey() ? index.evictByKey(slab) : index.evict(slab);
    }

    /** Loses one live item, and gives its size. */
    int evict(Slab slab, int slot) {
        int size = index.remove(slab, slot);
        evictions++;
        droppedBytes += size;
        return size;
    }

    /** Loses the slab's live items and forgets it. Its block, if it has one, is the caller's to erase. */
    void discard(Slab slab) {
        evict(slab);
        expiry.forget(slab);
        buffers.takeFrom(slab);
        table.release(slab);
    }
}
