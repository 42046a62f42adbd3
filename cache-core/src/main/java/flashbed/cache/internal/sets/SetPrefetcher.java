package flashbed.cache.internal.sets;

import flashbed.cache.internal.setparts.HitBits;
import flashbed.cache.internal.setparts.LogIndex;
import flashbed.cache.internal.setparts.SetHeaders;
import flashbed.cache.parts.BloomFilters;
import flashbed.cache.parts.DigestMap;
import flashbed.common.internal.collect.IntStack;
import flashbed.device.LogicalPages;

/**
 * Loads what coming requests will need of their sets. Each kind of load has a short loop of its own, so that the
 * processor overlaps the cache misses. It changes no result.
 */
final class SetPrefetcher {
    static final int AT_ONCE = DigestMap.TOUCHED_AT_ONCE;

    private final SetStore.Config config;
    private final BloomFilters blooms;
    private final SetHeaders headers;
    private final HitBits hits;
    private final LogicalPages ssd;
    private final int[] sets = new int[AT_ONCE];

    @SuppressWarnings("UnusedVariable") // Keeps the compiler from removing the loads.
    private long touched;

    SetPrefetcher(SetStore.Config config, BloomFilters blooms, SetHeaders headers, HitBits hits, LogicalPages ssd) {
        this.config = config;
        this.blooms = blooms;
        this.headers = headers;
        this.hits = hits;
        this.ssd = ssd;
    }

    /** Before requests to a cache without a log, where a key that misses is soon written to its set. */
    void forLookUpsAndWrites(long[] ids, int from, int to) {
        int count = findSets(ids, from, to);
        touched = touchFilters(count);
        touchSets(count);
    }

    /** Before look-ups of these keys: their chain heads and filters, and the sets that the filters do not rule out. */
    void forLookUps(long[] ids, int from, int to, LogIndex log) {
        int count = findSets(ids, from, to);
        touched = touchFilters(count) + log.touchHeads(sets, count);
        int likely = 0;
        for (int i = 0; i < count; i++) {
            long missing = blooms.missingBits(sets[i], ids[from + i]);
            sets[likely] = sets[i];
            likely += 1 - (int) ((missing | -missing) >>> 63);
        }
        touchSets(likely);
    }

    /** Before asking whether these keys are still here, which most will be. */
    void forHolds(long[] ids, int count) {
        touched = headers.touch(sets, findSets(ids, 0, count));
    }

    /** Before some of the log's entries, at most {@link #AT_ONCE}, move to their sets. */
    void forFlush(IntStack victims, int from, int to, LogIndex log) {
        long sum = log.touchEntries(victims, from, to);
        int count = 0;
        for (int i = from; i < to; i++) {
            sets[count] = config.setOf(log.id(victims.get(i)));
            count += log.isLive(victims.get(i)) ? 1 : 0;
        }
        touched = sum + log.touchHeads(sets, count) + log.touchFirst(sets, count) + touchFilters(count);
        touchSets(count);
    }

    private int findSets(long[] ids, int from, int to) {
        int count = Math.min(AT_ONCE, to - from);
        for (int i = 0; i < count; i++) {
            sets[i] = config.setOf(ids[from + i]);
        }
        return count;
    }

    private long touchFilters(int count) {
        long sum = 0;
        for (int i = 0; i < count; i++) {
            sum += blooms.touch(sets[i]);
        }
        return sum;
    }

    private void touchSets(int count) {
        long sum = 0;
        for (int i = 0; i < count; i++) {
            sum += hits.of(sets[i]) + (ssd.holds(sets[i] * config.pagesPerSet()) ? 1 : 0);
        }
        touched += sum + headers.touch(sets, count);
    }
}
