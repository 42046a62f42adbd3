package flashbed.cache.internal.slab;

import flashbed.cache.policy.GcPolicy;
import flashbed.cache.policy.Ranking;
import flashbed.cache.policy.Round;
import flashbed.cache.policy.SlabView;
import flashbed.cache.spi.Metric;
import flashbed.cache.spi.Readings;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The background work: it runs the GC policy's rounds, carries out what they ask for, and starts flushes between. */
final class Reclaimer implements Round {
    final MemorySlabs memory;
    private final SlabState state;
    private final SlabConfig config;
    private final Reserve reserve;
    private final GcPolicy.Collector policy;
    private final Ranking oldest;
    private final @Nullable Ranking leastWorn;
    private final List<CopyJob> activeJobs = new ArrayList<>();
    private final ArrayDeque<CopyJob> idleJobs = new ArrayDeque<>();
    private final SlabStore.EraseListener onErased = this::erased;
    /** Set while state is being changed, so that a wake-up from inside does not start a round on half-done work. */
    private boolean running;

    private final GcPeriod period;

    private boolean quick;
    private long victims;
    private long putsAtLastCopy;
    private long copiesWithoutPut;
    private int peakBuffers;
    private long quickRuns;
    private long normalRuns;
    private long forcedDrops;
    private long indexDrops;
    private long levelled;

    Reclaimer(SlabState state, Reserve reserve, GcPolicy.Collector policy) {
        this.state = state;
        this.config = state.config;
        this.reserve = reserve;
        this.policy = policy;
        this.memory = new MemorySlabs(state, reserve, onErased);
        this.period = new GcPeriod(state.scheduler, config.gcPeriodNs(), this::run);
        this.oldest = reserve.oldest();
        this.leastWorn = config.wearGap() == 0
                ? null
                : state.rankings.add(Rankings.Scores.FIXED, slab -> state.store.wear(slab.place));
    }

    /** Does all that can be done now. GC looks before each flush, so it sees garbage before it sees pressure. */
    void run() {
        if (running) {
            return;
        }
        running = true;
        try {
            boolean progressed = true;
            while (progressed) {
                progressed = round() || memory.flushOne() || unblock();
            }
        } finally {
            running = false;
        }
    }

    /** Lets a job commit with no round in between. */
    void atomically(CopyJob job) {
        running = true;
        job.resume();
        running = false;
        run();
    }

    private boolean round() {
        boolean due = needsRoom() || (config.backgroundGc() && reserve.freeBlocks() < reserve.highWatermark());
        boolean mustWaitToReinsert = config.reinsertHits() > 0 && !canCopy() && !writersWait();
        if (!due || mustWaitToReinsert || state.draining || !(period.allowsRound() || writersWait())) {
            reserve.afterRound(false);
            return false;
        }
        boolean underLow = reserve.underLow();
        long before = victims;
        quick = false;
        policy.collect(this);
        reserve.afterRound(underLow);
        if (victims == before) {
            return false;
        }
        quickRuns += quick ? 1 : 0;
        normalRuns += quick ? 0 : 1;
        return true;
    }

    /** The last resort, so that no policy and no amount of wear leaves a writer waiting for ever. */
    private boolean unblock() {
        if (!writersWait()) {
            return false;
        }
        SlabView victim = oldest.first();
        if (victim != null) {
            forcedDrops++;
            erase(claim(victim));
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
        while (!memory.isEmpty() || !activeJobs.isEmpty()) {
            boolean sealed = memory.sealStalest();
            run();
            if (!sealed && (!memory.isEmpty() || !activeJobs.isEmpty())) {
                state.scheduler.await();
            }
        }
    }

    /** Drops a slab, or at least its items, so that a full index gets smaller. */
    void shrinkIndex() {
        indexDrops++;
        SlabView victim = oldest.first();
        if (victim != null) {
            erase(claim(victim));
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

    @Override
    public boolean needsRoom() {
        return (config.backgroundGc() && reserve.needsRoom()) || writersWait();
    }

    @Override
    public boolean writersWait() {
        if (!activeJobs.isEmpty()) {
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
        return buffersInUse() < config.gcJobs();
    }

    /** A job and its merge target count once: a real cache would stream the one into the other. */
    private int buffersInUse() {
        int buffers = memory.gcSlabs();
        for (int i = 0; i < activeJobs.size(); i++) {
            buffers += activeJobs.get(i).hasTarget() ? 0 : 1;
        }
        return buffers;
    }

    @Override
    public void drop(SlabView slab) {
        if (config.reinsertHits() > 0 && slab.readBytes() > 0 && canCopy()) {
            copy(slab, config.reinsertHits());
        } else {
            erase(claim(slab));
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
            forcedDrops++;
            erase(claim(slab));
            return;
        }
        CopyJob job = newJob();
        job.add(claim(slab));
        reserve.addPending(1);
        job.startCopy(leastHits);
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
        CopyJob job = newJob();
        for (int i = 0; i < slabs.size(); i++) {
            job.add(claim(slabs.get(i)));
        }
        reserve.addPending(slabs.size() - 1);
        job.startMerge(-1);
    }

    @Override
    public void countAsQuickGc() {
        quick = true;
    }

    private CopyJob newJob() {
        if (!canCopy()) {
            throw new IllegalStateException("The GC policy asked for a copy while Round.canCopy() was false");
        }
        CopyJob job = idleJobs.isEmpty() ? new CopyJob(state, memory, this) : idleJobs.pop();
        activeJobs.add(job);
        peakBuffers = Math.max(peakBuffers, buffersInUse());
        return job;
    }

    private Slab claim(SlabView view) {
        if (!(view instanceof Slab slab) || slab.state != Slab.State.FULL) {
            throw new IllegalArgumentException("The GC policy chose a slab that is not on flash, or is already taken");
        }
        slab.state = Slab.State.COLLECTING;
        state.rankings.stateChanged(slab);
        reserve.beginReclaim();
        victims++;
        return slab;
    }

    /** A job has moved what it wants out of the victim. */
    void saved(Slab victim) {
        reserve.addPending(-1);
        erase(victim);
    }

    void finished(CopyJob job) {
        reserve.addPending(job.merges() ? 1 : 0);
        activeJobs.remove(job);
        idleJobs.push(job);
    }

    private void erase(Slab victim) {
        state.discard(victim);
        state.store.erase(victim.place, onErased);
    }

    private void erased(int place, boolean usable) {
        reserve.endReclaim();
        if (usable && leastWorn != null && !state.draining) {
            levelWear(leastWorn.first(), place);
        }
        run();
    }

    /** Static wear levelling: data that has kept its block young moves to a worn one, where it lets that one rest. */
    private void levelWear(@Nullable SlabView coldest, int wornPlace) {
        if (coldest instanceof Slab slab
                && state.store.wear(wornPlace) - state.store.wear(slab.place) > config.wearGap()
                && canCopy()) {
            levelled++;
            CopyJob job = newJob();
            job.add(claim(slab));
            job.startMerge(wornPlace);
        }
    }

    /** The most slab-sized buffers that GC has needed at once. */
    int peakBuffers() {
        return peakBuffers;
    }

    void report(Readings readings) {
        readings.add(Metric.QUICK_GC_RUNS, quickRuns);
        readings.add(Metric.NORMAL_GC_RUNS, normalRuns);
        readings.add(Metric.RECLAIMED_SLABS, victims);
        readings.add(Metric.FORCED_DROPS, forcedDrops);
        readings.add(Metric.INDEX_DROPPED_SLABS, indexDrops);
        readings.add(Metric.LEVELLED_SLABS, levelled);
        readings.add(Metric.GC_DROPPED_BYTES, state.droppedBytes);
    }
}
