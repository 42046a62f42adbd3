package flashbed.cache.internal.slab;

import flashbed.cache.policy.GcPolicy;
import flashbed.cache.policy.SlabView;
import flashbed.cache.spi.Metric;
import flashbed.cache.spi.Readings;

/** Decides when background work runs: the GC policy's rounds, flushes between them, and drops of last resort. */
final class Reclaimer {
    private final Victims victims;
    private final MemorySlabs memory;
    private final SlabState state;
    private final Reserve reserve;
    private final PolicyRound round;
    private final GcPeriod period;
    /** Set while state is being changed, so that a wake-up from inside does not start a round on half-done work. */
    private boolean running;

    private boolean wokenMeanwhile;
    private long indexDrops;

    Reclaimer(SlabState state, Reserve reserve, MemorySlabs memory, Victims victims, GcPolicy.Collector policy) {
        this.state = state;
        this.reserve = reserve;
        this.victims = victims;
        this.memory = memory;
        this.round = new PolicyRound(state, reserve, memory, victims, policy);
        this.period = new GcPeriod(state.scheduler, state.config.gcPeriodNs(), this::run);
    }

    /** Does all that can be done now. GC looks before each flush, so it sees garbage before it sees pressure. */
    void run() {
        if (running) {
            wokenMeanwhile = true;
            return;
        }
        running = true;
        try {
            boolean progressed = true;
            while (progressed) {
                progressed = collect() || memory.flushOne() || unblock();
            }
        } finally {
            running = false;
        }
    }

    /** Lets a job commit with no round in between. */
    void resume(CopyJob job) {
        running = true;
        job.resume();
        running = false;
        run();
    }

    private boolean collect() {
        SlabConfig config = state.config;
        boolean due = round.needsRoom() || (config.backgroundGc() && reserve.freeBlocks() < reserve.highWatermark());
        boolean mustWaitToReinsert = config.reinsertHits() > 0 && !round.canCopy() && !round.writersWait();
        if (!due || mustWaitToReinsert || state.draining || !(period.allowsRound() || round.writersWait())) {
            reserve.afterRound(false);
            return false;
        }
        boolean underLow = reserve.underLow();
        boolean gained = round.run();
        reserve.afterRound(underLow);
        return gained;
    }

    /** The last resort, so that no policy and no amount of wear leaves a writer waiting for ever. */
    private boolean unblock() {
        if (!round.writersWait()) {
            return false;
        }
        SlabView victim = reserve.oldest().first();
        if (victim != null) {
            victims.forceDrop(victim);
        } else if (!memory.isFlushing() && state.store.erasing() == 0) {
            memory.discardNext();
        } else {
            return false;
        }
        return true;
    }

    /** Flushes every memory slab, and waits until no background work is left. */
    void drain() {
        state.draining = true;
        while (!memory.isEmpty() || victims.isCopying()) {
            boolean sealed = memory.sealStalest();
            run();
            if (!sealed && (!memory.isEmpty() || victims.isCopying())) {
                state.scheduler.await();
            }
        }
    }

    /**
     * Works toward a smaller index. The policy chooses a victim and what to keep of it; failing that, the oldest slab is
     * dropped. It may wait for a copy to end instead, so the caller asks again for as long as the index is too large.
     */
    void shrinkIndex() {
        // One copy at a time: each buffer more would take its DRAM from the index.
        if (state.table.hitBits() > 0 && victims.isCopying()) {
            state.scheduler.await();
            return;
        }
        indexDrops++;
        wokenMeanwhile = false;
        running = true;
        boolean chosen = round.runForIndex();
        running = false;
        if (chosen) {
            if (wokenMeanwhile) {
                run();
            }
            return;
        }
        SlabView victim = reserve.oldest().first();
        if (victim != null) {
            victims.drop(victim, PolicyRound.INDEX_FULL);
            return;
        }
        // The index is too small for even the slabs in memory.
        Slab first = null;
        for (int id = 0; id < state.table.size(); id++) {
            Slab slab = state.table.get(id);
            if (slab.liveItems > 0 && (first == null || slab.lastUse < first.lastUse)) {
                first = slab;
            }
        }
        if (first != null) {
            state.evict(first);
        }
    }

    void report(Readings readings) {
        round.report(readings);
        victims.report(readings);
        readings.add(Metric.INDEX_DROPPED_SLABS, indexDrops);
    }
}
