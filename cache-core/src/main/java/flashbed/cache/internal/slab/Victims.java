package flashbed.cache.internal.slab;

import flashbed.cache.policy.ItemView;
import flashbed.cache.policy.Ranking;
import flashbed.cache.policy.SlabView;
import flashbed.cache.spi.Metric;
import flashbed.cache.spi.Readings;
import flashbed.device.Segments;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Takes slabs from being chosen to being erased: at once, or after a {@link CopyJob} has saved their items. */
final class Victims {

    private final SlabState state;
    private final Reserve reserve;
    private final MemorySlabs memory;
    private final Placement placement;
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
    Victims(SlabState state, Reserve reserve, MemorySlabs memory, Placement placement, Consumer<CopyJob> onRead) {
        this.state = state;
        this.reserve = reserve;
        this.onRead = onRead;
        this.memory = memory;
        this.placement = placement;
        this.leastWorn = state.config.wearGap() == 0
                ? null
                : state.rankings.add(Rankings.Scores.FIXED, slab -> state.store.erases(slab.place));
    }

    /** @param cause why GC runs, for {@code --events} */
    void drop(SlabView slab, String cause) {
        erase(claim(slab), cause, 0, 0);
    }

    /** A drop that the policy did not ask for. */
    void forceDrop(SlabView slab) {
        forcedDrops++;
        drop(slab, "forced");
    }

    /** Saves the items that {@code keeps} accepts in the open slabs; see {@link CopyJob#startCopy}. */
    void copy(SlabView slab, Predicate<ItemView> keeps, boolean dropsRestAtOnce, String cause) {
        CopyJob job = newJob();
        job.add(claim(slab));
        reserve.addPending(1);
        job.startCopy(keeps, dropsRestAtOnce, cause);
    }

    void merge(List<SlabView> slabs, String cause) {
        CopyJob job = newJob();
        for (int i = 0; i < slabs.size(); i++) {
            job.add(claim(slabs.get(i)));
        }
        reserve.addPending(slabs.size() - 1);
        job.startMerge(-1, cause);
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
        CopyJob job = idleJobs.isEmpty() ? new CopyJob(state, memory, placement, this, onRead) : idleJobs.pop();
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
        placement.onVictim(slab);
        return slab;
    }

    /** A job has moved what it wants out of the victim. */
    void saved(Slab victim, String cause, long copiedBytes, long droppedBytes) {
        reserve.addPending(-1);
        erase(victim, cause, copiedBytes, droppedBytes);
    }

    void finished(CopyJob job) {
        reserve.addPending(job.merges() ? 1 : 0);
        activeJobs.remove(job);
        idleJobs.push(job);
    }

    private void erase(Slab victim, String cause, long copiedBytes, long droppedBefore) {
        long droppedBytes = droppedBefore + victim.liveObjectBytes;
        state.discard(victim);
        state.store.erase(victim.place, onErased);
        state.scheduler
                .events()
                .gc(cause, victim.place, victim.stream, copiedBytes, droppedBytes, reserve.freeBlocks());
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
            job.startMerge(wornPlace, "wear");
        }
    }

    void report(Readings readings) {
        readings.add(Metric.RECLAIMED_SLABS, claimed);
        readings.add(Metric.EVICTIONS, state.evictions);
        readings.add(Metric.FORCED_DROPS, forcedDrops);
        readings.add(Metric.LEVELLED_SLABS, levelled);
        readings.add(Metric.GC_DROPPED_BYTES, state.droppedBytes);
    }
}
