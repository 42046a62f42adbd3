package flashbed.cache.internal.slab;

import flashbed.cache.policy.OpsPolicy;
import flashbed.cache.policy.Ranking;
import flashbed.cache.policy.SlabView;
import flashbed.cache.policy.Slabs;
import flashbed.cache.spi.Metric;
import flashbed.cache.spi.Readings;
import flashbed.device.Scheduler;
import flashbed.device.Segments;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * The account of erased blocks: how many are free and how many are the pool, as the OPS policy sizes it.
 *
 * <p>The pool is a number, not a separate list, so any erased block can serve and wear stays even. When flushes borrow
 * from it, it keeps its size, and the next erased blocks pay it back first.
 */
final class Reserve implements Slabs {

    private static final long TICK_NS = 100_000_000;

    private final SlabState state;
    private final Segments store;
    private final Scheduler.Alarm tick;
    private final Ranking oldest;
    /** Null for a cache that keeps no reserve. */
    private OpsPolicy.@Nullable Tuner tuner;

    private int streams = 1;
    private boolean ticking;
    private boolean pressed;
    private int pool;
    private int poolTarget;
    private int low;
    private int high;
    private int pending;
    private long written;
    private long borrowed;
    private long writerWaits;
    private long reclaimed;
    private int reclaiming;
    private long reclaimingSinceNs;
    private long reclaimNs;

    Reserve(SlabState state) {
        this.state = state;
        this.store = state.store;
        this.oldest = state.rankings.add(Rankings.Scores.FIXED, Slab::sequence);
        this.tick = state.scheduler.alarm(this::onTick);
    }

    void startTuning(Function<Slabs, OpsPolicy.Tuner> policy) {
        tuner = policy.apply(this);
        retune();
        pool = poolTarget;
        state.scheduler.events().reserve("start", pool, low, high);
    }

    /** How many erased blocks flushes can count on, now or when their erases end. */
    int forFlushes(boolean countErasing) {
        // Without background GC nothing would pay a loan back, so the writer reclaims instead of borrowing.
        int kept = state.config.backgroundGc() || state.draining ? Math.min(1, pool) : pool;
        return store.erased() + (countErasing ? store.erasing() : 0) - kept;
    }

    boolean needsRoom() {
        return available() + pending <= low + poolTarget;
    }

    boolean underLow() {
        return freeBlocks() < low;
    }

    /** Tells the policy of pressure that has just begun, and gives the pool what it may have. */
    void afterRound(boolean wasUnderLow) {
        if (wasUnderLow && !pressed && tuner != null) {
            tuner.onPressure();
        }
        retune(wasUnderLow ? "pressure" : "refill");
        pressed = wasUnderLow && underLow();
    }

    private void retune(String cause) {
        int poolBefore = pool;
        int lowBefore = low;
        int highBefore = high;
        retune();
        if (pool != poolBefore || low != lowBefore || high != highBefore) {
            state.scheduler.events().reserve(cause, pool, low, high);
        }
    }

    private void retune() {
        if (tuner != null) {
            low = Math.max(OpsPolicy.LEAST_BLOCKS, tuner.lowWatermark());
            high = Math.max(low, tuner.highWatermark());
            poolTarget = Math.max(OpsPolicy.LEAST_BLOCKS, tuner.poolBlocks());
            pool = Math.min(poolTarget, Math.max(pool, available() - low));
        }
    }

    private void onTick() {
        ticking = false;
        if (tuner != null && tuner.onTick(TICK_NS / 1e9)) {
            keepTicking();
        }
        retune("tick");
        state.wake.run();
    }

    private void keepTicking() {
        if (!ticking && tuner != null) {
            ticking = true;
            tick.setAt(state.scheduler.nowNs() + TICK_NS);
        }
    }

    /** Counts a slab on its way to flash, and gives its sequence number. */
    long countWrite() {
        keepTicking();
        borrowed += store.erased() < pool ? 1 : 0;
        return written++;
    }

    void setStreams(int count) {
        streams = count;
    }

    void countWait() {
        writerWaits++;
    }

    void resumeAt(long sequence) {
        written = sequence;
    }

    void addPending(int blocks) {
        pending += blocks;
    }

    /** A slab has been chosen as a victim. */
    void beginReclaim() {
        if (reclaiming++ == 0) {
            reclaimingSinceNs = state.scheduler.nowNs();
        }
    }

    /** A victim's block has been erased. */
    void endReclaim() {
        reclaimed++;
        if (--reclaiming == 0) {
            reclaimNs += state.scheduler.nowNs() - reclaimingSinceNs;
        }
        keepTicking();
    }

    void report(Readings readings) {
        int inPool = Math.min(pool, store.erased());
        readings.add(Metric.FREE_BLOCKS, store.erased() - inPool);
        readings.add(Metric.OPS_BLOCKS, inPool);
        readings.add(Metric.LOW_WATERMARK, low);
        readings.add(Metric.HIGH_WATERMARK, high);
        if (tuner != null) {
            tuner.report(readings);
        }
    }

    private int available() {
        return store.erased() + store.erasing();
    }

    @Override
    public int blocks() {
        return store.usable();
    }

    @Override
    public int slabBytes() {
        return state.layout.spaceBytes();
    }

    @Override
    public int sizeClasses() {
        return state.layout.classes();
    }

    @Override
    public int freeBlocks() {
        return Math.max(0, available() - pool);
    }

    @Override
    public int pendingBlocks() {
        return pending;
    }

    @Override
    public int poolBlocks() {
        return pool;
    }

    @Override
    public int lowWatermark() {
        return low;
    }

    @Override
    public int highWatermark() {
        return high;
    }

    @Override
    public long written() {
        return written;
    }

    @Override
    public long borrowed() {
        return borrowed;
    }

    @Override
    public long writerWaits() {
        return writerWaits;
    }

    @Override
    public long reclaimed() {
        return reclaimed;
    }

    @Override
    public long reclaimNs() {
        return reclaimNs + (reclaiming > 0 ? state.scheduler.nowNs() - reclaimingSinceNs : 0);
    }

    @Override
    public Ranking rank(int groups, ToIntFunction<SlabView> group, ToLongFunction<SlabView> score) {
        return state.rankings.add(Rankings.Scores.BY_CONTENTS, groups, group, score);
    }

    @Override
    public Ranking oldest() {
        return oldest;
    }

    @Override
    public Ranking leastRecentlyUsed() {
        return state.rankings.add(Rankings.Scores.RISING, slab -> slab.lastUse);
    }

    @Override
    public void trackHits() {
        state.table.countHitsTo(1);
    }

    @Override
    public void trackHistory() {
        state.table.keepHistory();
    }

    @Override
    public int streams() {
        return streams;
    }

    @Override
    public long nowNs() {
        return state.scheduler.traceNs();
    }
}
