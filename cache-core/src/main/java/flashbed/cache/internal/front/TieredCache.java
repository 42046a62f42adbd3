package flashbed.cache.internal.front;

import flashbed.cache.internal.admission.Lookahead;
import flashbed.cache.internal.dram.DramStore;
import flashbed.cache.parts.DigestMap;
import flashbed.cache.parts.Hashing;
import flashbed.cache.parts.Queues;
import flashbed.cache.parts.StripeLocks;
import flashbed.cache.policy.AdmissionPolicy;
import flashbed.cache.policy.EvictionPolicy;
import flashbed.cache.spi.Cache;
import flashbed.cache.spi.CacheContext;
import flashbed.cache.spi.FlashCache;
import flashbed.cache.spi.Item;
import flashbed.cache.spi.Metric;
import flashbed.cache.spi.Readings;
import org.jspecify.annotations.Nullable;

/**
 * A DRAM tier, which may be of size 0, over an admission filter over a flash cache, as in CacheLib. Writes go to DRAM
 * and remove the key from flash; what DRAM evicts is offered to flash. A flash hit is copied into DRAM, and is not
 * written again while flash still has it.
 */
final class TieredCache implements Cache {
    static final long NO_LIMIT = Long.MAX_VALUE;

    /** @param totalBytes for the tier, the admission policy and the flash cache together */
    record Limits(long tierBytes, long totalBytes) {}

    private final FlashCache flash;
    private final AdmissionPolicy.Filter admission;
    private final Lookahead admissionAhead;
    private final long capacityBytes;
    private final long totalBytes;
    private final boolean takesWhatIsLeft;
    private final CacheContext context;
    private final DramStore dram;
    private final Queues queues;
    private final StripeLocks keys;
    /** Null while an eviction is using it; one on another thread then makes its own. */
    private @Nullable Item spareCarrier;

    private final int[] nextVictims = new int[DigestMap.TOUCHED_AT_ONCE];
    private final long[] toCheck = new long[nextVictims.length];
    private final long[] toOffer = new long[nextVictims.length];

    private int victimQueue;
    private int evictedSincePrefetch;
    private long dramHits;
    private long notAdmitted;

    TieredCache(
            FlashCache flash, DramStore dram, AdmissionPolicy.Filter admission, Limits limits, CacheContext context) {
        this.flash = flash;
        this.dram = dram;
        this.queues = dram.queues();
        this.admission = admission;
        this.admissionAhead = admission instanceof Lookahead ahead ? ahead : (ids, from, to) -> {};
        this.capacityBytes = Math.min(limits.tierBytes(), limits.totalBytes());
        this.totalBytes = limits.totalBytes();
        this.takesWhatIsLeft = limits.tierBytes() == NO_LIMIT;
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
        int node = dram.find(item.id());
        boolean hit = node != Queues.NONE || flash.get(item);
        if (node != Queues.NONE) {
            dramHits++;

            dram.hit(node, item);
        } else if (hit && dram.accepts(item.size(), capacityBytes)) {
            dram.add(item, hasGhosts() ? dram.removeKey(item.id()) : Queues.NONE, true);
        }
        keys.unlock(key);
        evictOverflow(item.carriesBytes());
        return hit;
    }

    @Override
    public boolean contains(Item item) {
        long key = Hashing.mix(item.id());
        keys.lock(key);
        boolean found = dram.find(item.id()) != Queues.NONE || flash.contains(item);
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
        int lastQueue = capacityBytes > 0 ? dram.removeKey(item.id()) : Queues.NONE;
        if (capacityBytes > 0 && dram.accepts(item.size(), capacityBytes)) {
            flash.delete(item);
            dram.add(item, lastQueue, false);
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

    private boolean hasGhosts() {
        return queues.oldest(EvictionPolicy.GHOSTS) != Queues.NONE;
    }

    private void evictOverflow(boolean withBytes) {
        while (dram.bytes() > tierBytes()) {
            evictOne(withBytes);
        }
        boolean shed = totalBytes != NO_LIMIT;
        while (shed && tierBytes() + otherBytes() > totalBytes) {
            shed = flash.shedDram();
        }
    }

    /** The size of the tier now. */
    private long tierBytes() {
        return takesWhatIsLeft ? Math.max(0, totalBytes - otherBytes()) : capacityBytes;
    }

    private long otherBytes() {
        return flash.dramBytes() + admission.dramBytes();
    }

    /** Offers all that is in DRAM to the flash, before a live cache stops. */
    void evictAll() {
        while (dram.objects() > 0) {
            evictOne(true);
        }
    }

    FlashCache flash() {
        return flash;
    }

    private void evictOne(boolean withBytes) {
        int node = dram.victim(tierBytes());
        long id = queues.id(node);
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
        queues.load(node, carrier.key(queues.id(node), 0));
        boolean wasHit = dram.wasHit(node);
        boolean fromFlash = dram.isCopy(node);
        victimQueue = queues.queue(node);
        dram.evict(node, tierBytes());
        evictedSincePrefetch = Math.min(evictedSincePrefetch + 1, nextVictims.length);
        boolean stillOnFlash = fromFlash && flash.holds(carrier.id());
        if (!stillOnFlash && carrier.expirySecond() > context.nowSecond()) {
            offer(carrier, wasHit, !fromFlash);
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
            queues.prefetch(ids, from, to);
            prefetchVictims();
        } else {
            admissionAhead.prefetch(ids, from, to);
        }
        flash.prefetch(ids, from, to);
    }

    /** The coming requests will push about as many objects out as the last did, and those need their own slots. */
    private void prefetchVictims() {
        int victims = queues.oldest(victimQueue, nextVictims, evictedSincePrefetch);
        evictedSincePrefetch = 0;
        int checked = 0;
        int offered = 0;
        for (int i = 0; i < victims; i++) {
            int fromFlash = dram.isCopy(nextVictims[i]) ? 1 : 0;
            toCheck[checked] = queues.id(nextVictims[i]);
            toOffer[offered] = toCheck[checked];
            checked += fromFlash;
            offered += 1 - fromFlash;
        }
        flash.prefetchHolds(toCheck, checked);
        flash.prefetch(toOffer, 0, offered);
        admissionAhead.prefetch(toOffer, 0, offered);
    }

    @Override
    public void report(Readings readings) {
        flash.report(readings);
        admission.report(readings);
        readings.add(Metric.NOT_ADMITTED, notAdmitted);
        readings.add(Metric.DRAM_BYTES, tierBytes() + admission.dramBytes());
        if (capacityBytes > 0) {
            readings.add(Metric.DRAM_HITS, dramHits);
        }
        dram.report(readings);
        readings.add(Metric.STORED_BYTES, dram.bytes());
        // An object that was copied from flash is counted there.
        readings.add(
                Metric.OBJECTS,
                readings.isThorough()
                        ? dram.count(node -> !dram.isCopy(node) || !flash.holds(queues.id(node)))
                        : dram.objects() - dram.copies());
    }

    @Override
    public boolean fits(int size) {
        return flash.fits(size);
    }
}
