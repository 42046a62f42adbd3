package flashbed.cache.internal.slab;

import flashbed.cache.parts.DigestMap;
import flashbed.cache.parts.Hashing;
import flashbed.cache.parts.LiveBytes;
import flashbed.cache.spi.Item;

/**
 * Maps a key's digest to its slab and slot. Every change of an item from live to dead goes through here, so an item is
 * marked live in its slab exactly when an entry points to it. A slab keeps only enough of a key to find that entry,
 * which has the rest.
 */
final class SlabIndex {
    static final long ABSENT = DigestMap.ABSENT;

    private final DigestMap map = new DigestMap();
    private final long digestMask;
    private final SlabTable table;
    private final Rankings rankings;
    private final LiveBytes liveOnFlash;
    private final long[] found = new long[DigestMap.TOUCHED_AT_ONCE];
    private long expiringItems;

    @SuppressWarnings("UnusedVariable") // Keeps the compiler from removing the loads that prefetch.
    private int touched;

    SlabIndex(int digestBits, SlabTable table, Rankings rankings, LiveBytes liveOnFlash) {
        this.digestMask = -1L << (Long.SIZE - digestBits);
        this.table = table;
        this.rankings = rankings;
        this.liveOnFlash = liveOnFlash;
    }

    /** The entry with this key's digest, which may be another key's; or {@link #ABSENT}. */
    long find(long id) {
        return map.get(digest(id));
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
        long old = map.put(digest(id), entry(slab, slot, size));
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
        long old = map.remove(digest(id));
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

    void prefetch(long[] ids, int from, int to) {
        map.touch(ids, from, to, digestMask);
    }

    /** For at most {@link DigestMap#TOUCHED_AT_ONCE} slots. */
    void prefetch(Slab slab, int from, int to) {
        for (int slot = from; slot < to; slot++) {
            found[slot - from] = slab.digestStart(slot) & digestMask;
        }
        map.touchKeys(found, to - from);
    }

    /** After {@link #prefetch}, touches the slabs of those keys that are here, and then their hit counts. */
    void prefetchSlabs(long[] ids, int from, int to) {
        int count = 0;
        for (int i = from; i < Math.min(to, from + found.length); i++) {
            found[count] = find(ids[i]);
            count += found[count] == ABSENT ? 0 : 1;
        }
        int sum = 0;
        for (int i = 0; i < count; i++) {
            sum += slabOf(found[i]).place;
        }
        for (int i = 0; i < count && table.hitBits() > 0; i++) {
            Slab slab = slabOf(found[i]);
            sum += slab.hits(slab.slotAt(addressOf(found[i])));
        }
        touched = sum;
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
        return map.remove(slab.digestStart(slot) & digestMask, entry(slab, slot, 0), slab.sizeBits);
    }

    private long digest(Slab slab, int slot) {
        return map.keyOf(slab.digestStart(slot) & digestMask, entry(slab, slot, 0), slab.sizeBits);
    }

    private long digest(long id) {
        return Hashing.mix(id) & digestMask;
    }
}
