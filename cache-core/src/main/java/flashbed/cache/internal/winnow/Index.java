package flashbed.cache.internal.winnow;

import flashbed.cache.parts.DigestMap;
import flashbed.cache.parts.Hashing;
import flashbed.cache.parts.LookAhead;
import flashbed.cache.parts.Residents;
import flashbed.cache.spi.Item;
import flashbed.cache.spi.Metric;
import flashbed.cache.spi.Readings;
import flashbed.device.Scheduler;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Finds the slot of each object on flash, and keeps the account of the DRAM that this takes. The modelled slot holds a
 * digest of the key, an offset and any expiry, and lasts until its segment is reclaimed; a hash table points at the live
 * ones. Keys with the same digest replace each other, and the whole id, which is stored on flash, tells them apart.
 */
final class Index {
    static final long ABSENT = DigestMap.ABSENT;
    static final int DIGEST_BITS = 40;
    static final long DIGEST_MASK = -1L << (Long.SIZE - DIGEST_BITS);

    private static final int POINTER_BYTES = Integer.BYTES;

    /** The most that one more object can add. */
    static final int MOST_ENTRY_BYTES = DIGEST_BITS / Byte.SIZE + 2 * Integer.BYTES + POINTER_BYTES;

    private final DigestMap entries = new DigestMap(DIGEST_MASK);
    private final Addresses addresses;
    private final @Nullable Segment[] segments;
    private final Layout layout;
    private final Scheduler clock;
    private final Residents residents;
    private final int slotBytes;
    private long slots;
    private long deaths;
    private long dramBytes;

    private final LookAhead ahead = new LookAhead(entries, -1L);
    private final long[] foreseen = new long[DigestMap.TOUCHED_AT_ONCE];

    @SuppressWarnings("UnusedVariable") // Keeps the compiler from removing the loads of foresee().
    private long touched;

    Index(Layout layout, int segments, Scheduler clock) {
        this.layout = layout;
        this.segments = new Segment[segments];
        this.addresses = new Addresses(segments, layout.segmentBytes(), layout.itemHeader());
        this.clock = clock;
        this.residents = new Residents(clock);
        this.slotBytes = DIGEST_BITS / Byte.SIZE + (layout.segmentBytes() <= 1 << 24 ? 3 : 4);
    }

    /** The entry of the key's object, or {@link #ABSENT} if it has none or that has expired. */
    long find(long id) {
        return unexpired(entries.get(Hashing.mix(id)));
    }

    /** The entry for a request whose key may have been foreseen, even if its object has expired. */
    long requested(long id) {
        return ahead.get(id);
    }

    long unexpired(long entry) {
        return addresses.size(entry) > 0 || entry == ABSENT || !hasExpired(segmentOf(entry), slotOf(entry))
                ? entry
                : ABSENT;
    }

    Segment segmentOf(long entry) {
        return Objects.requireNonNull(segments[numberOf(entry)]);
    }

    int numberOf(long entry) {
        return addresses.segment(entry);
    }

    int slotOf(long entry) {
        return addresses.slot(entry);
    }

    /** Describes the entry's object in {@code item}, and gives its offset in its segment. */
    int describe(long entry, Item item) {
        if (addresses.size(entry) > 0) {
            item.object(addresses.size(entry), Item.NEVER);
            return addresses.offset(entry);
        }
        Segment segment = segmentOf(entry);
        int slot = slotOf(entry);
        item.object(segment.size(slot), segment.expirySecond(slot));
        return segment.offset(slot);
    }

    /** How many objects have stopped being live so far. */
    long deaths() {
        return deaths;
    }

    boolean hasExpired(Segment segment, int slot) {
        return segment.expires(slot) && segment.expirySecond(slot) <= clock.nowSecond();
    }

    /** Makes the object in a new slot the one that its key finds. */
    void link(Segment segment, int slot) {
        segments[segment.number] = segment;
        long old = entries.put(ahead.changing(Hashing.mix(segment.id(slot))), addresses.of(segment, slot));
        if (old != ABSENT) {
            kill(segmentOf(old), slotOf(old));
        }
        segment.setState(slot, Segment.State.LIVE);
        segment.ownBytes += bytesWithin(segment, slot);
        residents.add(segment.size(slot), segment.expirySecond(slot));
        dramBytes += POINTER_BYTES + slotBytes(segment, slot);
        slots++;
    }

    /** Removes the key's object, and tells whether there was one that had not expired. */
    boolean remove(long id) {
        long entry = entries.remove(ahead.changing(Hashing.mix(id)));
        if (entry == ABSENT) {
            return false;
        }
        kill(segmentOf(entry), slotOf(entry));
        return !hasExpired(segmentOf(entry), slotOf(entry));
    }

    /** Removes the slot's object if it is live, and frees the slot. */
    void release(Segment segment, int slot) {
        if (segment.isLive(slot)) {
            entries.remove(ahead.changing(Hashing.mix(segment.id(slot))));
            kill(segment, slot);
        }
        if (segment.state(slot) == Segment.State.DEAD) {
            segment.setState(slot, Segment.State.RELEASED);
            dramBytes -= slotBytes(segment, slot);
            slots--;
        }
    }

    /** The same for every object that has bytes in the segment. */
    void releaseAll(Segment segment) {
        Segment.Head head = segment.liveHead();
        if (head != null) {
            release(head.owner(), head.slot());
        }
        for (int slot = 0; slot < segment.slots(); slot++) {
            release(segment, slot);
        }
    }

    private void kill(Segment segment, int slot) {
        deaths++;
        segment.setState(slot, Segment.State.DEAD);
        segment.ownBytes -= bytesWithin(segment, slot);
        residents.add(-segment.size(slot), segment.expirySecond(slot));
        dramBytes -= POINTER_BYTES;
    }

    private int bytesWithin(Segment segment, int slot) {
        return Math.min(layout.span(segment.size(slot)), layout.segmentBytes() - segment.offset(slot));
    }

    private int slotBytes(Segment segment, int slot) {
        return slotBytes + (segment.expires(slot) ? Integer.BYTES : 0);
    }

    /** The segment's bytes that belong to live objects, headers included. This may walk its slots. */
    int liveBytes(Segment segment) {
        Segment.Head head = segment.liveHead();
        int bytes = head == null || hasExpired(head.owner(), head.slot()) ? 0 : head.bytes();
        if (segment.firstExpirySecond() > clock.nowSecond()) {
            return bytes + segment.ownBytes;
        }
        for (int slot = 0; slot < segment.slots(); slot++) {
            bytes += segment.isLive(slot) && !hasExpired(segment, slot) ? bytesWithin(segment, slot) : 0;
        }
        return bytes;
    }

    /** Before these keys are written or removed. */
    void prefetch(long[] ids, int from, int to) {
        entries.touch(ids, from, to);
    }

    /** Before these keys are asked for. Puts those that are not here in {@code absent}, and gives their number. */
    int foresee(long[] ids, int from, int to, long[] absent) {
        int missing = 0;
        int bare = 0;
        for (int i = 0, count = ahead.foresee(ids, from, to); i < count; i++) {
            // Without branches, which could not be predicted.
            long entry = ahead.foreseen(i);
            int found = Long.signum(entry);
            absent[missing] = ids[from + i];
            missing += 1 - found;
            foreseen[bare] = entry;
            bare += found - Integer.signum(addresses.size(entry));
        }
        long sum = 0;
        for (int i = 0; i < bare; i++) {
            Segment segment = segmentOf(foreseen[i]);
            sum += segment.size(slotOf(foreseen[i])) + segment.expirySecond(slotOf(foreseen[i]));
        }
        touched = sum;
        return missing;
    }

    /** The slots that take DRAM, live or dead. */
    long slots() {
        return slots;
    }

    long dramBytes() {
        return dramBytes;
    }

    boolean isFull() {
        return dramBytes + MOST_ENTRY_BYTES > layout.indexBytes();
    }

    void report(Readings readings) {
        residents.report(readings);
        long objects = entries.size();
        for (int number = 0; readings.isThorough() && number < segments.length; number++) {
            Segment segment = segments[number];
            for (int slot = 0; segment != null && slot < segment.slots(); slot++) {
                objects -= segment.isLive(slot) && hasExpired(segment, slot) ? 1 : 0;
            }
        }
        readings.add(Metric.OBJECTS, objects);
    }
}
