package flashbed.cache.internal.slab;

import flashbed.cache.parts.DigestMap;
import flashbed.cache.parts.Hashing;
import flashbed.cache.parts.LiveBytes;
import flashbed.cache.parts.LookAhead;
import flashbed.cache.spi.Item;

/**
 * Maps a key's digest to its slab and slot. Every change of an item from live to dead goes through here, so an item is
 * marked live in its slab exactly when an entry points to it. A slab keeps only enough of a key to find that entry,
 * which has the rest.
 */
final class SlabIndex {
    static final long ABSENT = DigestMap.ABSENT;

    private final DigestMap map = new DigestMap();
    private final LookAhead ahead;
    private final long digestMask;
    private final SlabTable table;
    private final Rankings rankings;
    private final LiveBytes liveOnFlash;
    private final long[] starts = new long[DigestMap.TOUCHED_AT_ONCE];
    private long expiringItems;

    @SuppressWarnings("UnusedVariable") // Keeps the compiler from removing the loads that prefetch.
    private int touched;

    SlabIndex(int digestBits, SlabTable table, Rankings rankings, LiveBytes liveOnFlash) {
        this.digestMask = -1L << (Long.SIZE - digestBits);
        this.ahead = new LookAhead(map, digestMask);
        this.table = table;
        this.rankings = rankings;
        this.liveOnFlash = liveOnFlash;
    }

    /** The entry with this key's digest, which may be another key's; or {@link #ABSENT}. */
    long find(long id) {
        return map.get(digest(id));
    }

    /** Like {@link #find}, for a request whose key may have been prefetched. */
    long findRequested(long id) {
        return ahead.get(id);
    }

    Slab slabOf(long entry) {
        return table.get((int) (entry >>> 32) - 1);
    }

    /** For {@link Slab#slotAt} and {@link Slab#sizeAt}. */
    static int addressOf(long entry) {
        return (int) entry;
    }

    /** Whether the entry that {@link #find} gave is for this very key. */
    boolean matches(Slab slab, int slot, long id) {
        return digestMask == -1L || slab.ids[slot] == id;
    }

    /** Points the key's entry at an item just appended; whatever it pointed to is dead. */
    void link(Slab slab, int slot, long id, int size) {
        long old = map.put(ahead.changing(digest(id)), entry(slab, slot, size));
        if (slab.expirySecond(slot) != Item.NEVER) {
            expiringItems++;
        }
        if (old != ABSENT) {
            kill(old);
        }
    }

    private static long entry(Slab slab, int slot, int size) {
        return (slab.id + 1L) << 32 | slab.address(slot, size);
    }

    /** The key of a live item. */
    long id(Slab slab, int slot) {
        return slab.keepsIds ? slab.ids[slot] : Hashing.unmix(digest(slab, slot));
    }

    /** The size of a live item. */
    int size(Slab slab, int slot) {
        return slab.sizeAt(addressOf(map.get(digest(slab, slot))));
    }

    /** Removes a live item's entry, and gives its size. */
    int remove(Slab slab, int slot) {
        return kill(removeEntry(slab, slot));
    }

    /** Removes the entry with this key's digest, and gives the size of its item or else 0. */
    int remove(long id) {
        long old = map.remove(ahead.changing(digest(id)));
        return old == ABSENT ? 0 : kill(old);
    }

    /** Removes the entries that point into the slab, and gives the key and value bytes that are lost. */
    long evict(Slab slab) {
        int lost = slab.liveObjectBytes;
        if (slab.liveItems == 0) {
            return 0;
        }
        for (int from = 0; from < slab.used; from += DigestMap.TOUCHED_AT_ONCE) {
            unlink(slab, from, Math.min(slab.used, from + DigestMap.TOUCHED_AT_ONCE));
        }
        slab.killAll();
        changed(slab, lost);
        return lost;
    }

    private void unlink(Slab slab, int from, int to) {
        prefetch(slab, from, to);
        for (int slot = from; slot < to; slot++) {
            if (slab.isLive(slot)) {
                removeEntry(slab, slot);
                expiringItems -= slab.expirySecond(slot) == Item.NEVER ? 0 : 1;
            }
        }
    }

    /** Like {@link #evict}, but also removes the keys of the slab's dead items, wherever their entries point. */
    long evictByKey(Slab slab) {
        long lost = 0;
        for (int slot = 0; slot < slab.used; slot++) {
            lost += remove(slab.ids[slot]);
        }
        return lost;
    }

    /** Looks the keys up, and touches the slabs of those that are here and then their hit counts. */
    void prefetch(long[] ids, int from, int to) {
        int count = table.size() == 0 ? 0 : ahead.foresee(ids, from, to);
        int sum = 0;
        for (int i = 0; i < count; i++) {
            sum += table.get(Math.max(0, (int) (ahead.foreseen(i) >>> 32) - 1)).place;
        }
        for (int i = 0; i < count && table.hitBits() > 0; i++) {
            long entry = ahead.foreseen(i);
            sum += entry == ABSENT ? 0 : slabOf(entry).hits(slabOf(entry).slotAt(addressOf(entry)));
        }
        touched = sum;
    }

    /** For at most {@link DigestMap#TOUCHED_AT_ONCE} slots. */
    void prefetch(Slab slab, int from, int to) {
        for (int slot = from; slot < to; slot++) {
            starts[slot - from] = slab.digestStart(slot) & digestMask;
        }
        map.touchKeys(starts, to - from);
    }

    long size() {
        return map.size();
    }

    /** How many live items have an expiry. */
    long expiringItems() {
        return expiringItems;
    }

    private int kill(long entry) {
        Slab slab = slabOf(entry);
        int slot = slab.slotAt(addressOf(entry));
        int size = slab.sizeAt(addressOf(entry));
        slab.kill(slot, size);
        if (slab.expirySecond(slot) != Item.NEVER) {
            expiringItems--;
        }
        changed(slab, size);
        return size;
    }

    private void changed(Slab slab, int lostBytes) {
        if (slab.onFlash) {
            liveOnFlash.add(-lostBytes);
            rankings.contentsChanged(slab);
        }
    }

    private long removeEntry(Slab slab, int slot) {
        return map.remove(ahead.changing(slab.digestStart(slot) & digestMask), entry(slab, slot, 0), slab.sizeBits);
    }

    private long digest(Slab slab, int slot) {
        return map.keyOf(slab.digestStart(slot) & digestMask, entry(slab, slot, 0), slab.sizeBits);
    }

    private long digest(long id) {
        return Hashing.mix(id) & digestMask;
    }
}
