package flashbed.cache.internal.zoned;

import flashbed.cache.internal.setparts.Entries;
import flashbed.cache.internal.setparts.SetCodec;

/**
 * The item headers of a group on flash, set after set. A real cache finds them in the page that it has read, so they are
 * not charged as DRAM; the flag that says an object was hit is.
 */
final class NemoGroup {
    // An entry's flags, kept where other designs keep its RRIP value.
    static final int HIT = 1;
    /** It has not been on flash before. */
    static final int FRESH = 2;
    /** A newer group has the key. This is for the accounts alone: a real cache has to search those groups. */
    static final int SUPERSEDED = 4;

    final long number;
    final long firstPosition;
    final Entries entries = new Entries();

    /** Where each set's entries start, and the last one's end. */
    final int[] starts;

    NemoGroup(long number, long firstPosition, int sets) {
        this.number = number;
        this.firstPosition = firstPosition;
        this.starts = new int[sets + 1];
    }

    int find(int set, long id) {
        for (int entry = starts[set]; entry < starts[set + 1]; entry++) {
            if (entries.id(entry) == id) {
                return entry;
            }
        }
        return NemoBuffer.ABSENT;
    }

    int offsetOf(int set, int entry, int itemHeader) {
        int offset = SetCodec.HEADER_BYTES;
        for (int before = starts[set]; before < entry; before++) {
            offset += itemHeader + entries.size(before);
        }
        return offset;
    }

    boolean has(int entry, int flag) {
        return (entries.rank(entry) & flag) != 0;
    }

    void mark(int entry, int flag) {
        entries.setRank(entry, entries.rank(entry) | flag);
    }

    void clearHits(int set) {
        for (int entry = starts[set]; entry < starts[set + 1]; entry++) {
            entries.setRank(entry, entries.rank(entry) & ~HIT);
        }
    }
}
