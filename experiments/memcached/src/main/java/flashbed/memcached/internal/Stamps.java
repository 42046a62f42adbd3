package flashbed.memcached.internal;

import flashbed.cache.internal.live.LiveCache;
import java.util.List;

/**
 * Hands out cas values and keeps track of {@code flush_all}. A write takes its value before it reads, and a flush hides
 * all values taken so far, so an append that overlaps a flush cannot bring flushed data back.
 */
final class Stamps {
    private final LiveCache cache;
    private long next;
    private volatile long oldestLive;
    private volatile long flushAt = LiveCache.NEVER;

    /** Counting from the time of day keeps cas values unique even when a crash has lost the count. */
    Stamps(LiveCache cache, long unixNanos) {
        this.cache = cache;
        this.next = unixNanos;
        List<Long> memo = cache.savedMemo();
        if (!memo.isEmpty()) {
            next = Math.max(next, memo.get(0));
            oldestLive = memo.get(1);
            flushAt = memo.get(2);
        }
    }

    /** What a warm start needs. */
    synchronized List<Long> memo() {
        return List.of(next, oldestLive, flushAt);
    }

    synchronized long take() {
        return next++;
    }

    boolean isFlushed(long cas) {
        return cas < oldestLive;
    }

    /** As in memcached, this replaces a flush that is still to come. */
    synchronized void flushAt(long unixSecond) {
        flushIfDue();
        flushAt = unixSecond;
        flushIfDue();
    }

    /** Every request begins with this. */
    void flushIfDue() {
        if (isDue()) {
            flush();
        }
    }

    private boolean isDue() {
        long second = flushAt;
        return second != LiveCache.NEVER && second <= cache.nowUnixSecond();
    }

    private synchronized void flush() {
        if (isDue()) {
            oldestLive = next;
            cache.clear();
            flushAt = LiveCache.NEVER;
        }
    }
}
