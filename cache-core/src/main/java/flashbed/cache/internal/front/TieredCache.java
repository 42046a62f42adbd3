package flashbed.cache.internal.front;

import flashbed.cache.internal.admission.Lookahead;
import flashbed.cache.parts.DigestMap;
import flashbed.cache.parts.Hashing;
import flashbed.cache.parts.Queues;
import flashbed.cache.parts.StripeLocks;
import flashbed.cache.policy.AdmissionPolicy;
import flashbed.cache.spi.Cache;
import flashbed.cache.spi.CacheContext;
import flashbed.cache.spi.FlashCache;
import flashbed.cache.spi.Item;
import flashbed.cache.spi.Metric;
import flashbed.cache.spi.Readings;
import org.jspecify.annotations.Nullable;

/**
 * A DRAM LRU, which may be of size 0, over an admission filter over a flash cache, as in CacheLib. Writes go to DRAM
 * and remove the key from flash; what DRAM evicts is offered to flash. A flash hit is copied into DRAM, and is not
 * written again while flash still has it.
 */
final class TieredCache implements Cache {
    static final long NO_LIMIT = Long.MAX_VALUE;

    /** @param totalBytes for the LRU, the admission policy and the flash cache together */
    record Limits(long lruBytes, long totalBytes) {}

    private static final int WAS_HIT = 1;
    private static final int FROM_FLASH = 2;

    private final FlashCache flash;
    private final AdmissionPolicy.Filter admission;
    private final Lookahead admissionAhead;
    private final long capacityBytes;
    private final long totalBytes;
    private final boolean takesWhatIsLeft;
    private final CacheContext context;
    private final Queues dram = new Queues(1);
    private final StripeLocks keys;
    /** Null while an eviction is using it; one on another thread then makes its own. */
    private @Nullable Item spareCarrier;

    private final int[] nextVictims = new int[DigestMap.TOUCHED_AT_ONCE];
    private final long[] toCheck = new long[nextVictims.length];
    private final long[] toOffer = new long[nextVictims.length];
    private int evictedSincePrefetch;
    private long dramHits;
    private long notAdmitted;

    TieredCache(FlashCache flash, AdmissionPolicy.Filter admission, Limits limits, CacheContext context) {
        this.flash = flash;
        this.admission = admission;
        this.admissionAhead = admission instanceof Lookahead ahead ? ahead : (ids, from, to) -> {};
        this.capacityBytes = Math.min(limits.lruBytes(), limits.totalBytes());
        this.totalBytes = limits.totalBytes();
        this.takesWhatIsLeft = limits.lruBytes() == NO_LIMIT;
        this.context = context;
        this.keys = new StripeLocks(context.scheduler());
    }

    @Override
    public boolean get(Item item) {
        if (capacityBytes == 0) {
            return flash.get(item);
        }
        long key = Hashing.mix(item.id());
        keys.lock(key);
        int node = dram.findLive(item.id(), context);
        boolean hit = node != Queues.NONE || flash.get(item);
        if (node != Queues.NONE) {
            dramHits++;
            dram.mark(node, dram.mark(node) | WAS_HIT);
            dram.move(node, 0);
            dram.load(node, item);
        } else if (hit && item.size() <= capacityBytes) {
            dram.mark(dram.add(0, item), FROM_FLASH | WAS_HIT);
        }
        keys.unlock(key);
        evictOverflow(item.carriesBytes());
        return hit;
    }

    @Override
    public boolean contains(Item item) {
        long key = Hashing.mix(item.id());
        keys.lock(key);
        boolean found = dram.findLive(item.id(), context) != Queues.NONE || flash.contains(item);
        keys.unlock(key);
        return found;
    }

    @Override
    public boolean put(Item item) {
        if (!flash.fits(item.size())) {
            delete(item);
            return false;
        }
        long key = Hashing.mix(item.id());
        keys.lock(key);
        if (capacityBytes > 0) {
            dram.removeKey(item.id());
        }
        if (capacityBytes > 0 && item.size() <= capacityBytes) {
            flash.delete(item);
            dram.add(0, item);
        } else if (!offer(item, false, true)) {
            flash.delete(item);
        }
        keys.unlock(key);
        evictOverflow(item.carriesBytes());
        return true;
    }

    @Override
    public void delete(Item item) {
        long key = Hashing.mix(item.id());
        keys.lock(key);
        dram.removeKey(item.id());
        flash.delete(item);
        keys.unlock(key);
    }

    private void evictOverflow(boolean withBytes) {
        while (dram.bytes(0) > lruBytes()) {
            evictOldest(withBytes);
        }
        boolean shed = totalBytes != NO_LIMIT;
        while (shed && lruBytes() + otherBytes() > totalBytes) {
            shed = flash.shedDram();
        }
    }

    /** The size of the LRU now. */
    private long lruBytes() {
        return takesWhatIsLeft ? Math.max(0, totalBytes - otherBytes()) : capacityBytes;
    }

    private long otherBytes() {
        return flash.dramBytes() + admission.dramBytes();
    }

    /** Offers all that is in DRAM to the flash, before a live cache stops. */
    void evictAll() {
        while (dram.oldest(0) != Queues.NONE) {
            evictOldest(true);
        }
    }

    FlashCache flash() {
        return flash;
    }

    private void evictOldest(boolean withBytes) {
        int node = dram.oldest(0);
        long id = dram.id(node);
        if (keys.lock(Hashing.mix(id))) {
            node = dram.find(id);
        }
        if (node != Queues.NONE) {
            Item carrier = spareCarrier == null ? new Item(withBytes) : spareCarrier;
            spareCarrier = null;
            evict(node, carrier);
            spareCarrier = carrier;
        }
        keys.unlock(Hashing.mix(id));
    }

    private void evict(int node, Item carrier) {
        dram.load(node, carrier.key(dram.id(node), 0));
        int mark = dram.mark(node);
        dram.remove(node);
        evictedSincePrefetch = Math.min(evictedSincePrefetch + 1, nextVictims.length);
        boolean stillOnFlash = (mark & FROM_FLASH) != 0 && flash.holds(carrier.id());
        if (!stillOnFlash && carrier.expirySecond() > context.nowSecond()) {
            offer(carrier, (mark & WAS_HIT) != 0, (mark & FROM_FLASH) == 0);
        }
    }

    private boolean offer(Item item, boolean wasHit, boolean fresh) {
        if (admission.admits(item.id(), item.size(), wasHit)) {
            return flash.put(item, fresh);
        }
        notAdmitted++;
        return false;
    }

    @Override
    public void prefetch(long[] ids, int from, int to) {
        if (capacityBytes > 0) {
            dram.prefetch(ids, from, to);
            prefetchVictims();
        } else {
            admissionAhead.prefetch(ids, from, to);
        }
        flash.prefetch(ids, from, to);
    }

    /** The coming requests will push about as many objects out as the last did, and those need their own slots. */
    private void prefetchVictims() {
        int victims = dram.oldest(0, nextVictims, evictedSincePrefetch);
        evictedSincePrefetch = 0;
        int checked = 0;
        int offered = 0;
        for (int i = 0; i < victims; i++) {
            int fromFlash = dram.mark(nextVictims[i]) / FROM_FLASH;
            toCheck[checked] = dram.id(nextVictims[i]);
            toOffer[offered] = toCheck[checked];
            checked += fromFlash;
            offered += 1 - fromFlash;
        }
        dram.prefetch(toCheck, 0, checked);
        dram.prefetch(toOffer, 0, offered);
        flash.prefetchHolds(toCheck, checked);
        flash.prefetch(toOffer, 0, offered);
        admissionAhead.prefetch(toOffer, 0, offered);
    }

    @Override
    public void report(Readings readings) {
        flash.report(readings);
        admission.report(readings);
        readings.add(Metric.NOT_ADMITTED, notAdmitted);
        readings.add(Metric.DRAM_BYTES, lruBytes() + admission.dramBytes());
        if (capacityBytes > 0) {
            readings.add(Metric.DRAM_HITS, dramHits);
        }
        if (readings.isThorough()) {
            int now = context.nowSecond();
            readings.add(
                    Metric.OBJECTS,
                    dram.count(
                            0,
                            node -> dram.expirySecond(node) > now
                                    && !((dram.mark(node) & FROM_FLASH) != 0 && flash.holds(dram.id(node)))));
        } else {
            readings.add(Metric.OBJECTS, dram.marked(0) + dram.marked(WAS_HIT));
        }
    }

    @Override
    public boolean fits(int size) {
        return flash.fits(size);
    }
}
