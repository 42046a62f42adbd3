package flashbed.cache.internal.sets;

/** Chooses which objects a set keeps when it is rewritten: by FIFO, or by Kangaroo's RRIParoo. */
record Replacement(int rripBits, int spaceBytes, int itemHeader) {
    /** The value of an object that is not expected to be read again. */
    int farthest() {
        return (1 << rripBits) - 1;
    }

    /** The value with which an object enters the cache. */
    int entering() {
        return Math.max(0, farthest() - 1);
    }

    /**
     * Fills {@code kept} and {@code evicted} from {@code all}, in which the residents come before the newcomers.
     *
     * @param hits a bit for each resident that was hit, the last resident in bit 0
     */
    void choose(Entries all, int residents, long hits, int nowSecond, Entries kept, Entries evicted) {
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
            highest = wasHit(entry, residents, hits) ? highest : Math.max(highest, all.rank(entry));
        }
        for (int entry = 0; entry < residents; entry++) {
            all.setRank(entry, wasHit(entry, residents, hits) ? 0 : all.rank(entry) + farthest() - highest);
        }
    }

    private static boolean wasHit(int entry, int residents, long hits) {
        int bit = residents - 1 - entry;
        return bit < Long.SIZE && (hits >>> bit & 1) != 0;
    }

    /** From the lowest value up. Residents come first in {@code all}, and so win ties. */
    private void keepNearest(Entries all, int expiredBy, Entries kept, Entries evicted) {
        int room = spaceBytes;
        int next;
        for (int rank = 0; rank <= farthest(); rank = next) {
            next = Integer.MAX_VALUE;
            for (int entry = 0; entry < all.count(); entry++) {
                if (all.rank(entry) == rank) {
                    boolean stays = all.expirySecond(entry) > expiredBy && itemHeader + all.size(entry) <= room;
                    (stays ? kept : evicted).add(all, entry);
                    room -= stays ? itemHeader + all.size(entry) : 0;
                } else if (all.rank(entry) > rank) {
                    next = Math.min(next, all.rank(entry));
                }
            }
        }
    }
}
