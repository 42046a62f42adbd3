package flashbed.cache.internal.zoned;

import flashbed.cache.internal.setparts.Entries;
import flashbed.cache.parts.ItemCodec;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/** A group of Nemo's sets that is being filled in DRAM. A set's objects stand oldest first. */
final class NemoBuffer {
    static final int ABSENT = -1;

    private final Slots slots;
    private final @Nullable Entries[] sets;
    private final int[] usedBytes;
    private int usedSets;

    NemoBuffer(Slots slots, int sets) {
        this.slots = slots;
        this.sets = new Entries[sets];
        this.usedBytes = new int[sets];
    }

    Entries entries(int set) {
        Entries entries = sets[set];
        if (entries == null) {
            entries = new Entries();
            sets[set] = entries;
        }
        return entries;
    }

    int usedBytes(int set) {
        return usedBytes[set];
    }

    /** How many sets are not empty. */
    int usedSets() {
        return usedSets;
    }

    int find(int set, long id) {
        if (usedBytes[set] == 0) {
            return ABSENT;
        }
        Entries entries = entries(set);
        int entry = entries.count() - 1;
        while (entry != ABSENT && entries.id(entry) != id) {
            entry--;
        }
        return entry;
    }

    /** What the set would hold without this key. */
    int usedBytesWithout(int set, long id) {
        int entry = find(set, id);
        return usedBytes[set] - (entry == ABSENT ? 0 : slots.stored(entries(set).size(entry)));
    }

    /** Adds an object, and gives the memory for its stored form if the device keeps bytes. */
    @Nullable
    ByteBuffer add(int set, long id, int size, int expirySecond, int flags) {
        Entries entries = entries(set);
        entries.add(id, size, expirySecond, flags, Entries.RESIDENT);
        usedSets += usedBytes[set] == 0 ? 1 : 0;
        usedBytes[set] += slots.stored(size);
        ByteBuffer stored = slots.ssd.keepsBytes()
                ? ByteBuffer.allocate(ItemCodec.HEADER_BYTES + size).order(ByteOrder.LITTLE_ENDIAN)
                : null;
        entries.storedAt(entries.count() - 1, stored, 0);
        return stored;
    }

    void remove(int set, int entry) {
        usedBytes[set] -= slots.stored(entries(set).size(entry));
        usedSets -= usedBytes[set] == 0 ? 1 : 0;
        entries(set).remove(entry);
    }

    void clear() {
        for (int set = 0; set < sets.length; set++) {
            entries(set).clear();
            usedBytes[set] = 0;
        }
        usedSets = 0;
    }
}
