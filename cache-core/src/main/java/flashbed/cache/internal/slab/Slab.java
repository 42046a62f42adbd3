package flashbed.cache.internal.slab;

import flashbed.cache.parts.Hashing;
import flashbed.cache.policy.SlabView;
import flashbed.cache.spi.Item;
import java.util.Arrays;

/** One slab, from memory to flash to its erase, with the headers of its items. The object is then used again. */
final class Slab extends SlabHead implements SlabView {
    enum State {
        UNUSED,
        /** In memory and taking items. */
        OPEN,
        /** In memory and waiting for a block. */
        SEALED,
        /** In memory, and being programmed. */
        FLUSHING,
        /** On flash, and open to GC. */
        FULL,
        /** On flash, and being read by GC. */
        COLLECTING
    }

    static final int MAX_ITEM_SIZE = (1 << 28) - 1;
    static final int MAX_HITS = 7;
    private static final int LIVE = Integer.MIN_VALUE;
    private static final int DIGEST_SHIFT = Integer.SIZE + 1;
    private static final long[] NO_WORDS = new long[0];
    private static final int[] NONE = new int[0];

    final int id;
    final boolean keepsIds;
    private final SlabLayout layout;
    State state = State.UNUSED;
    long sequence;

    long openedNs;
    long writtenNs;
    int stream;

    /** From sealing on. */
    int lastExpirySecond;
    /** Key and value bytes appended by writers, and by GC. */
    long freshBytes;

    long copiedBytes;
    /** Whether it is the target of a merge, and so takes a GC buffer rather than slab memory. */
    boolean merged;
    /** Whether it was sealed with room left. */
    boolean partial;

    /** Whether the rankings have yet to see its last change. */
    boolean changed;
    /** Slots of expiring items, soonest first, from sealing on; and how many of them have been handled. */
    int[] expiryOrder = NONE;

    int expiryCursor;

    int sizeClass;
    int used;
    int liveItems;
    /** Key and value bytes of the live items. */
    int liveObjectBytes;

    /** Each item's key, live or dead; empty unless the index cannot tell it. */
    long[] ids = NO_WORDS;

    /** For each slot, what {@link Placement} keeps of its item's past; empty unless a policy asks for that. */
    int[] history = NONE;

    /** For each slot the top bits of its key's digest, which lead to the index, and in the sign bit whether it is live. */
    private int[] headers = NONE;
    /** Empty unless some item expires. */
    private int[] expiries = NONE;
    // In a log: where each item starts, and its size.
    private int[] offsets = NONE;
    private int[] sizes = NONE;
    /** One bit for each slot, or four: packed, so that a hit finds them in the processor's cache. */
    private long[] hitCounts = NO_WORDS;

    private int hitLimit;

    private int endOffset;
    private int readBytes;

    Slab(int id, SlabLayout layout, boolean keepsIds) {
        this.keepsIds = keepsIds;
        this.id = id;
        this.layout = layout;
        this.firstOffset = layout.slabHeader;
    }

    /** @param countsHitsTo 0 to count no hits, 1 for a hit bit, or up to {@link #MAX_HITS} */
    void open(int newClass, int countsHitsTo) {
        sizeClass = newClass;
        slotBytes = layout.slotBytes(newClass);
        sizeBits = Integer.SIZE - Integer.numberOfLeadingZeros(slotBytes);
        int slots = slotBytes == SlabLayout.PACKED ? Math.max(16, slots()) : layout.spaceBytes() / slotBytes;
        if (slots() != slots) {
            ids = keepsIds ? new long[slots] : NO_WORDS;
            headers = new int[slots];
            expiries = NONE;
            expiryOrder = NONE;
            offsets = slotBytes == SlabLayout.PACKED ? new int[slots] : NONE;
            sizes = offsets.clone();
        }
        hitLimit = countsHitsTo;

        if (hitLimit > 0) {
            hitCounts = hitCounts.length == hitWords(slots) ? hitCounts : new long[hitWords(slots)];
            Arrays.fill(hitCounts, 0);
        }
        state = State.OPEN;
        place = -1;
        endOffset = layout.slabHeader;
        used = 0;
        freshBytes = 0;
        copiedBytes = 0;
        merged = false;
        partial = false;
        expires = false;
        lastExpirySecond = Item.NEVER;
    }

    boolean hasRoomFor(int size) {
        return space(size) <= layout.slabBytes - endOffset;
    }

    /** Adds a live item and gives its slot. */
    int append(long itemId, int size, int expirySecond) {
        int slot = used++;
        if (slotBytes == SlabLayout.PACKED) {
            appendPacked(slot, size);
        }
        if (keepsIds) {
            ids[slot] = itemId;
        }
        headers[slot] = LIVE | (int) (Hashing.mix(itemId) >>> DIGEST_SHIFT);
        if (expires || expirySecond != Item.NEVER) {
            setExpiry(slot, expirySecond);
        }
        endOffset += space(size);
        liveItems++;
        liveObjectBytes += size;
        return slot;
    }

    private void appendPacked(int slot, int size) {
        if (slot == slots()) {
            int slots = slot + slot / 4;
            ids = keepsIds ? Arrays.copyOf(ids, slots) : NO_WORDS;
            sizes = Arrays.copyOf(sizes, slots);
            headers = Arrays.copyOf(headers, slots);
            offsets = Arrays.copyOf(offsets, slots);
            hitCounts = Arrays.copyOf(hitCounts, hitWords(slots));
        }
        offsets[slot] = endOffset;
        sizes[slot] = size;
    }

    private void setExpiry(int slot, int expirySecond) {
        if (expiries.length != slots()) {
            expiries = Arrays.copyOf(expiries, slots());
        }
        if (!expires) {
            Arrays.fill(expiries, 0, slot, Item.NEVER);
            expires = true;
        }
        expiries[slot] = expirySecond;
    }

    /** Marks a live item dead. */
    void kill(int slot, int size) {
        if (hits(slot) > 0) {
            readBytes -= space(size);
        }
        headers[slot] = 0;
        liveItems--;
        liveObjectBytes -= size;
    }

    void killAll() {
        Arrays.fill(headers, 0, used, 0);
        liveItems = 0;
        liveObjectBytes = 0;
        readBytes = 0;
    }

    /** Tells whether it is the item's first. */
    boolean countHit(int slot) {
        int hits = hits(slot);
        if (hits == hitLimit) {
            return false;
        }
        readBytes += hits == 0 ? span(slot) : 0;
        int bit = slot * hitWidth();
        hitCounts[bit >>> 6] += 1L << bit;
        return hits == 0;
    }

    /** Gives a slot just appended the hits that its item had elsewhere. */
    void inheritHits(int slot, int hits) {
        for (int hit = 0; hit < hits; hit++) {
            countHit(slot);
        }
    }

    int sizeAt(int address) {
        return slotBytes == SlabLayout.PACKED ? sizes[address] : address & ((1 << sizeBits) - 1);
    }

    boolean isLive(int slot) {
        return headers[slot] < 0;
    }

    /** The top bits of a live item's digest, followed by zeros. */
    long digestStart(int slot) {
        return (long) headers[slot] << DIGEST_SHIFT;
    }

    int slots() {
        return headers.length;
    }

    int hits(int slot) {
        if (hitLimit == 0) {
            return 0;
        }
        int bit = slot * hitWidth();
        return (int) (hitCounts[bit >>> 6] >>> bit) & ((1 << hitWidth()) - 1);
    }

    private int hitWidth() {
        return hitLimit > 1 ? 4 : 1;
    }

    private int hitWords(int slots) {
        return slots * hitWidth() / Long.SIZE + 1;
    }

    int expirySecond(int slot) {
        return expires ? expiries[slot] : Item.NEVER;
    }

    int offset(int slot) {
        return slotBytes == SlabLayout.PACKED ? offsets[slot] : firstOffset + slot * slotBytes;
    }

    /** The bytes that a read of the slot covers. The index knows an item's slot, not its size. */
    int span(int slot) {
        return slotBytes == SlabLayout.PACKED ? space(sizes[slot]) : slotBytes;
    }

    private int space(int size) {
        return slotBytes == SlabLayout.PACKED ? Math.max(1, layout.itemHeader + size) : slotBytes;
    }

    @Override
    public int sizeClass() {
        return sizeClass;
    }

    @Override
    public int liveBytes() {
        return slotBytes == SlabLayout.PACKED
                ? Math.max(liveItems, liveObjectBytes + liveItems * layout.itemHeader)
                : liveItems * slotBytes;
    }

    @Override
    public int capacityBytes() {
        return slotBytes == SlabLayout.PACKED ? endOffset - layout.slabHeader : slots() * slotBytes;
    }

    @Override
    public int readBytes() {
        return readBytes;
    }

    @Override
    public long sequence() {
        return sequence;
    }

    @Override
    public int stream() {
        return stream;
    }

    @Override
    public long openedNs() {
        return openedNs;
    }

    @Override
    public long writtenNs() {
        return writtenNs;
    }

    @Override
    public int nextExpirySecond() {
        return expires && expiryOrder[expiryCursor] != Expiry.END ? expiries[expiryOrder[expiryCursor]] : Item.NEVER;
    }

    @Override
    public int lastExpirySecond() {
        return lastExpirySecond;
    }
}
