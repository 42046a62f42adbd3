package flashbed.cache.internal.slab;

import flashbed.cache.policy.GcPolicy;
import flashbed.cache.policy.ItemView;
import flashbed.cache.policy.Round;
import flashbed.cache.policy.SlabView;
import flashbed.cache.spi.Metric;
import flashbed.cache.spi.Readings;
import java.util.List;
import java.util.function.Predicate;

/** A round as a GC policy sees it: this answers its questions, and checks what it asks for before {@link Victims} does it. */
final class PolicyRound implements Round {
    static final String INDEX_FULL = "index-full";

    private final SlabState state;
    private final SlabConfig config;
    private final Reserve reserve;
    private final Victims victims;
    private final MemorySlabs memory;
    private final GcPolicy.Collector policy;
    private final Predicate<ItemView> reinserted;
    private String cause = "";
    private boolean indexIsFull;
    private boolean quick;
    private long putsAtLastCopy;
    private long copiesWithoutPut;
    private long quickRuns;
    private long normalRuns;

    PolicyRound(SlabState state, Reserve reserve, MemorySlabs memory, Victims victims, GcPolicy.Collector policy) {
        this.state = state;
        this.config = state.config;
        this.reserve = reserve;
        this.victims = victims;
        this.memory = memory;
        this.reinserted = item -> item.hits() >= config.reinsertHits();
        this.policy = policy;
    }

    /** Gives the policy one round, and tells whether it chose a victim. */
    boolean run() {
        long before = victims.claimed();
        quick = false;
        cause = writersWait() ? "writer-waiting" : reserve.needsRoom() ? "low-watermark" : "high-watermark";
        policy.collect(this);
        if (victims.claimed() == before) {
            return false;
        }
        quickRuns += quick ? 1 : 0;
        normalRuns += quick ? 0 : 1;
        return true;
    }

    /** Gives the policy a round in which to make the index smaller, and tells whether it chose a victim. */
    boolean runForIndex() {
        long before = victims.claimed();
        cause = INDEX_FULL;
        indexIsFull = true;
        try {
            policy.collect(this);
        } finally {
            indexIsFull = false;
        }
        return victims.claimed() > before;
    }

    @Override
    public boolean indexIsFull() {
        return indexIsFull;
    }

    @Override
    public boolean needsRoom() {
        return indexIsFull || (config.backgroundGc() && reserve.needsRoom()) || writersWait();
    }

    @Override
    public boolean writersWait() {
        if (indexIsFull) {
            return true;
        }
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
            copyIf(slab, reinserted);
        } else {
            victims.drop(slab, cause);
        }
    }

    @Override
    public void copy(SlabView slab) {
        if (indexIsFull) {
            drop(slab);
        } else {
            copyIf(slab, item -> true);
        }
    }

    @Override
    public void copyRead(SlabView slab) {
        if (state.table.hitBits() == 0) {
            throw new IllegalStateException("Round.copyRead needs a call of Slabs.trackHits() when the policy opens");
        }
        copyIf(slab, item -> item.hits() > 0);
    }

    @Override
    public void copyIf(SlabView slab, Predicate<ItemView> keeps) {
        copiesWithoutPut = state.puts == putsAtLastCopy ? copiesWithoutPut + 1 : 0;
        putsAtLastCopy = state.puts;
        // A copy gains nothing if it forces another slab out part full, or if the whole flash has been copied twice
        // over with no new item.
        if (!memory.findsPlaceFor(memory.laneOf(slab.sizeClass(), slab.stream()))
                || copiesWithoutPut > 2L * reserve.blocks()) {
            victims.forceDrop(slab);
        } else {
            victims.copy(slab, keeps, indexIsFull, cause);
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
        if (indexIsFull) {
            drop(slabs.get(0));
        } else {
            victims.merge(slabs, cause);
        }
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
