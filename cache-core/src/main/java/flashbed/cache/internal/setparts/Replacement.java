package flashbed.cache.internal.setparts;

import java.util.Arrays;

/** Chooses which objects a set keeps when it is rewritten: by FIFO, or by Kangaroo's RRIParoo. */
public final class Replacement {
    private final int rripBits;
    private final int spaceBytes;
    private final int itemHeader;
    private final boolean newcomersWin;
    // For a counting sort by RRIP value.
    private final int[] starts;
    private int[] order = new int[64];

    /** Residents win ties. */
    public Replacement(int rripBits, int spaceBytes, int itemHeader) {
        this(rripBits, spaceBytes, itemHeader, false);
    }

    /** @param newcomersWin whether a newcomer stays rather than a resident with the same RRIP value */
    public Replacement(int rripBits, int spaceBytes, int itemHeader, boolean newcomersWin) {
        this.newcomersWin = newcomersWin;
        this.rripBits = rripBits;
        this.spaceBytes = spaceBytes;
        this.itemHeader = itemHeader;
        this.starts = new int[farthest() + 2];
    }

    public int rripBits() {
        return rripBits;
    }

    public int spaceBytes() {
        return spaceBytes;
    }

    public int itemHeader() {
        return itemHeader;
    }

    /** The value of an object that is not expected to be read again. */
    private int farthest() {
        return (1 << rripBits) - 1;
    }

    /** The value with which an object enters the cache. */
    public int entering() {
        return Math.max(0, farthest() - 1);
    }

    /**
     * Fills {@code kept} and {@code evicted} from {@code all}, in which the residents come before the newcomers.
     *
     * @param hits a bit for each resident that was hit, the last resident in bit 0
     */
    public void choose(Entries all, int residents, long hits, int nowSecond, Entries kept, Entries evicted) {
        long total = 0;
        long unexpired = 0;
        for (int entry = 0; entry < all.count(); entry++) {
            total += itemHeader + all.size(entry);
            unexpired += all.expirySecond(entry) > nowSecond ? itemHeader + all.size(entry) : 0;
        }
        // Expired objects are cleared only when room is needed.
        int expiredBy = total > spaceBytes ? nowSecond : Integer.MIN_VALUE;
        if (rripBits == 0) {
            keepNewest(all, total > spaceBytes ? unexpired : total, expiredBy, kept, evicted);
        } else {
            age(all, residents, hits);
            sortByRank(all, newcomersWin ? residents : 0);
            keepNearest(all, expiredBy, kept, evicted);
        }
    }

    private void keepNewest(Entries all, long bytes, int expiredBy, Entries kept, Entries evicted) {
        long excess = bytes - spaceBytes;
        for (int entry = 0; entry < all.count(); entry++) {
            boolean expired = all.expirySecond(entry) <= expiredBy;
            (expired || excess > 0 ? evicted : kept).add(all, entry);
            excess -= expired ? 0 : itemHeader + all.size(entry);
        }
    }

    /** Hit residents go to 0. The others rise equally until one of them is at the farthest value. */
    private void age(Entries all, int residents, long hits) {
        int highest = 0;
        for (int entry = 0; entry < residents; entry++) {
            highest = Math.max(highest, all.rank(entry) & unlessHit(residents - 1 - entry, hits));
        }
        int rise = farthest() - highest;
        for (int entry = 0; entry < residents; entry++) {
            all.setRank(entry, (all.rank(entry) + rise) & unlessHit(residents - 1 - entry, hits));
        }
    }

    /** A mask that is 0 for a hit, and else all ones: a branch on this could not be predicted. */
    private static int unlessHit(int bit, long hits) {
        return bit < Long.SIZE ? (int) (hits >>> bit & 1) - 1 : -1;
    }

    /** From the lowest value up. */
    private void keepNearest(Entries all, int expiredBy, Entries kept, Entries evicted) {

        int room = spaceBytes;
        for (int i = 0; i < all.count(); i++) {
            int entry = order[i];
            if (all.expirySecond(entry) > expiredBy && itemHeader + all.size(entry) <= room) {
                kept.add(all, entry);
                room -= itemHeader + all.size(entry);
            } else {
                evicted.add(all, entry);
            }
        }
    }

    /** Among equals, the entries from {@code first} on come before the others. */
    private void sortByRank(Entries all, int first) {
        if (order.length < all.count()) {
            order = new int[2 * all.count()];
        }
        Arrays.fill(starts, 0);
        for (int entry = 0; entry < all.count(); entry++) {
            starts[all.rank(entry) + 1]++;
        }
        for (int rank = 1; rank < starts.length; rank++) {
            starts[rank] += starts[rank - 1];
        }
        for (int entry = first; entry < all.count(); entry++) {
            order[starts[all.rank(entry)]++] = entry;
        }
        for (int entry = 0; entry < first; entry++) {
            order[starts[all.rank(entry)]++] = entry;
        }
    }
}
