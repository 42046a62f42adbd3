package flashbed.cache.internal.slab;

import flashbed.cache.policy.GcPolicy;
import flashbed.cache.policy.Round;
import flashbed.cache.policy.SlabView;
import flashbed.cache.spi.Metric;
import flashbed.cache.spi.Readings;
import java.util.List;

/** A round as a GC policy sees it: this answers its questions, and checks what it asks for before {@link Victims} does it. */
final class PolicyRound implements Round {
    private final SlabState state;
    private final SlabConfig config;
    private final Reserve reserve;
    private final Victims victims;
    private final MemorySlabs memory;
    private final GcPolicy.Collector policy;
    private boolean quick;
    private long putsAtLastCopy;
    private long copiesWithoutPut;
    private long quickRuns;
    private long normalRuns;

    PolicyRound(SlabState state, Reserve reserve, Victims victims, GcPolicy.Collector policy) {
        this.state = state;
        this.config = state.config;
        this.reserve = reserve;
        this.victims = victims;
        this.memory = victims.memory;
        this.policy = policy;
    }

    /** Gives the policy one round, and tells whether it chose a victim. */
    boolean run() {
        long before = victims.claimed();
        quick = false;
        policy.collect(this);
        if (victims.claimed() == before) {
            return false;
        }
        quickRuns += quick ? 1 : 0;
        normalRuns += quick ? 0 : 1;
        return true;
    }

    @Override
    public boolean needsRoom() {
        return (config.backgroundGc() && reserve.needsRoom()) || writersWait();
    }

    @Override
    public boolean writersWait() {
        if (victims.isCopying()) {
            return false;
        }
        if (memory.mergeWaits()) {
            return state.store.erased() + state.store.erasing() == 0;
        }
        int coming = Math.max(0, reserve.forFlushes(true));
        if (config.backgroundGc() || state.draining) {
            return memory.wanted() > coming;
        }
        return memory.writerIsStuck() && memory.wanted() > 0 && coming == 0;
    }

    @Override
    public boolean canCopy() {
        return victims.canCopy();
    }

    @Override
    public void drop(SlabView slab) {
        if (config.reinsertHits() > 0 && slab.readBytes() > 0 && canCopy()) {
            copy(slab, config.reinsertHits());
        } else {
            victims.drop(slab);
        }
    }

    @Override
    public void copy(SlabView slab) {
        copy(slab, 0);
    }

    @Override
    public void copyRead(SlabView slab) {
        if (state.table.hitBits() == 0) {
            throw new IllegalStateException("Round.copyRead needs a call of Slabs.trackHits() when the policy opens");
        }
        copy(slab, 1);
    }

    private void copy(SlabView slab, int leastHits) {
        copiesWithoutPut = state.puts == putsAtLastCopy ? copiesWithoutPut + 1 : 0;
        putsAtLastCopy = state.puts;
        // A copy gains nothing if it forces another slab out part full, or if the whole flash has been copied twice
        // over with no new item.
        if (!memory.hasPlaceFor(slab.sizeClass()) || copiesWithoutPut > 2L * reserve.blocks()) {
            victims.forceDrop(slab);
        } else {
            victims.copy(slab, leastHits);
        }
    }

    @Override
    public void merge(List<SlabView> slabs) {
        long liveBytes = 0;
        boolean oneClass = true;
        for (int i = 0; i < slabs.size(); i++) {
            liveBytes += slabs.get(i).liveBytes();
            oneClass &= slabs.get(i).sizeClass() == slabs.get(0).sizeClass();
        }
        if (slabs.size() < 2 || !oneClass || liveBytes > reserve.slabBytes()) {
            throw new IllegalArgumentException("A merge takes two or more slabs of one class whose live bytes fit one");
        }
        victims.merge(slabs);
    }

    @Override
    public void countAsQuickGc() {
        quick = true;
    }

    void report(Readings readings) {
        readings.add(Metric.QUICK_GC_RUNS, quickRuns);
        readings.add(Metric.NORMAL_GC_RUNS, normalRuns);
        policy.report(readings);
    }
}
