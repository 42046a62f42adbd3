package flashbed.cache.internal.slab;

import flashbed.cache.policy.Ranking;
import flashbed.cache.policy.SlabView;
import flashbed.cache.spi.Metric;
import flashbed.cache.spi.Readings;
import flashbed.device.Segments;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Takes slabs from being chosen to being erased: at once, or after a {@link CopyJob} has saved their items. */
final class Victims {
    final MemorySlabs memory;
    private final SlabState state;
    private final Reserve reserve;
    private final Consumer<CopyJob> onRead;
    private final @Nullable Ranking leastWorn;
    private final List<CopyJob> activeJobs = new ArrayList<>();
    private final ArrayDeque<CopyJob> idleJobs = new ArrayDeque<>();
    private final Segments.EraseListener onErased = this::erased;
    private long claimed;
    private long forcedDrops;
    private long levelled;
    private int peakBuffers;

    /** @param onRead resumes a job whose reads have ended */
    Victims(SlabState state, Reserve reserve, Consumer<CopyJob> onRead) {
        this.state = state;
        this.reserve = reserve;
        this.onRead = onRead;
        this.memory = new MemorySlabs(state, reserve, onErased);
        this.leastWorn = state.config.wearGap() == 0
                ? null
                : state.rankings.add(Rankings.Scores.FIXED, slab -> state.store.erases(slab.place));
    }

    void drop(SlabView slab) {
        erase(claim(slab));
    }

    /** A drop that the policy did not ask for. */
    void forceDrop(SlabView slab) {
        forcedDrops++;
        drop(slab);
    }

    /** Saves the items with at least {@code leastHits} in the open slabs. */
    void copy(SlabView slab, int leastHits) {
        CopyJob job = newJob();
        job.add(claim(slab));
        reserve.addPending(1);
        job.startCopy(leastHits);
    }

    void merge(List<SlabView> slabs) {
        CopyJob job = newJob();
        for (int i = 0; i < slabs.size(); i++) {
            job.add(claim(slabs.get(i)));
        }
        reserve.addPending(slabs.size() - 1);
        job.startMerge(-1);
    }

    boolean canCopy() {
        return buffersInUse() < state.config.gcJobs();
    }

    boolean isCopying() {
        return !activeJobs.isEmpty();
    }

    /** How many slabs have been chosen so far. */
    long claimed() {
        return claimed;
    }

    /** The most slab-sized buffers that GC has needed at once. */
    int peakBuffers() {
        return peakBuffers;
    }

    /** A job and its merge target count once: a real cache would stream the one into the other. */
    private int buffersInUse() {
        int buffers = memory.gcSlabs();
        for (int i = 0; i < activeJobs.size(); i++) {
            buffers += activeJobs.get(i).hasTarget() ? 0 : 1;
        }
        return buffers;
    }

    private CopyJob newJob() {
        if (!canCopy()) {
            throw new IllegalStateException("The GC policy asked for a copy while Round.canCopy() was false");
        }
        CopyJob job = idleJobs.isEmpty() ? new CopyJob(state, this, onRead) : idleJobs.pop();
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
        claimed++;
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
        state.wake.run();
    }

    /** Static wear levelling: data that has kept its block young moves to a worn one, where it lets that one rest. */
    private void levelWear(@Nullable SlabView coldest, int wornPlace) {
        if (coldest instanceof Slab slab
                && state.store.erases(wornPlace) - state.store.erases(slab.place) > state.config.wearGap()
                && canCopy()) {
            levelled++;
            CopyJob job = newJob();
            job.add(claim(slab));
            job.startMerge(wornPlace);
        }
    }

    void report(Readings readings) {
        readings.add(Metric.RECLAIMED_SLABS, claimed);
        readings.add(Metric.FORCED_DROPS, forcedDrops);
        readings.add(Metric.LEVELLED_SLABS, levelled);
        readings.add(Metric.GC_DROPPED_BYTES, state.droppedBytes);
    }
}
