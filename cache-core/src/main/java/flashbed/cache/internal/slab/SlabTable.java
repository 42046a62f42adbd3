package flashbed.cache.internal.slab;

import flashbed.common.internal.collect.IntStack;
import java.util.Arrays;

/** All slabs by id. An unused one is taken again for the class that it last had, so that its arrays fit. */
final class SlabTable {
    private final SlabLayout layout;
    private final boolean keepsIds;
    private final IntStack[] unused;
    private Slab[] slabs = new Slab[0];
    private int count;
    private int unusedCount;
    private int hitLimit;
    private boolean keepsHistory;

    /** @param keepsIds whether slabs keep their items' keys, and do not leave that to the index */
    SlabTable(SlabLayout layout, boolean keepsIds) {
        this.keepsIds = keepsIds;
        this.layout = layout;
        this.unused = new IntStack[layout.classes()];
        Arrays.setAll(unused, sizeClass -> new IntStack());
    }

    Slab get(int id) {
        return slabs[id];
    }

    /** Ids run from 0 to one less than this. */
    int size() {
        return count;
    }

    /** Has every slab count each item's hits up to at least {@code limit}. Call it before any slab opens. */
    void countHitsTo(int limit) {
        hitLimit = Math.max(hitLimit, limit);
    }

    void keepHistory() {
        keepsHistory = true;
    }

    boolean keepsHistory() {
        return keepsHistory;
    }

    /** The bits that a real cache needs for such a count. */
    int hitBits() {
        return Integer.SIZE - Integer.numberOfLeadingZeros(hitLimit);
    }

    Slab open(int sizeClass) {
        Slab slab = unusedCount == 0 ? create() : reuse(sizeClass);
        slab.open(sizeClass, hitLimit);
        return slab;
    }

    /** Takes back a slab that has no live item. */
    void release(Slab slab) {
        slab.state = Slab.State.UNUSED;
        slab.onFlash = false;
        slab.life++;
        unused[slab.sizeClass].push(slab.id);
        unusedCount++;
    }

    private Slab create() {
        if (count == slabs.length) {
            slabs = Arrays.copyOf(slabs, count + Math.max(256, count / 8));
            // Made together, the descriptors lie together, and a hit finds its own without a TLB miss.
            for (int id = count; id < slabs.length; id++) {
                slabs[id] = new Slab(id, layout, keepsIds);
            }
        }
        return slabs[count++];
    }

    private Slab reuse(int sizeClass) {
        IntStack source = unused[sizeClass];
        if (source.isEmpty()) {
            // A few spare slabs for each class keep a steady mix of sizes from trading arrays for ever.
            if (unusedCount < count / 16) {
                return create();
            }
            for (IntStack other : unused) {
                source = other.size() > source.size() ? other : source;
            }
        }
        unusedCount--;
        return slabs[source.pop()];
    }
}
