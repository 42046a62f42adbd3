package flashbed.cache.internal.zoned;

import flashbed.cache.internal.setparts.Entries;
import flashbed.cache.internal.setparts.SetCodec;
import flashbed.cache.parts.ItemCodec;
import flashbed.cache.spi.Item;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Nemo's queue of groups on flash. After every so many groups come the index pages with their filters. A key may be in
 * several groups, and the newest decides.
 */
final class NemoFlash {
    /** Every group whose age is a multiple of this forgets its hits, in the sets that are not in the index cache. */
    private static final int COOLING_AGE = 60;

    /** Why a key is searched for. */
    enum Purpose {
        GET,
        CONTAINS,
        /** To learn whether an older value could come back, or a newer one be hidden. */
        CHECK
    }

    enum Found {
        NOTHING,
        OBJECT,
        /** The newest copy is a tombstone or has expired. */
        HIDDEN,
        /** A set that may have the key could not be read, so no older one can be trusted. */
        DAMAGE
    }

    final NemoIndexCache cached;

    private final Slots slots;
    private final Stock stock;
    private final Ring ring;
    private final SetCodec codec;
    private final int sets;
    private final int groupsPerIndex;

    // Both oldest first. The last filters may still be in DRAM.
    private final List<NemoGroup> groups = new ArrayList<>();
    private final List<NemoFilters> indexes = new ArrayList<>();

    private long firstGroup;
    private long entries;
    private long indexBytesPerSet;
    private long indexWrites;

    NemoFlash(Slots slots, Stock stock, Ring ring, int sets, int groupsPerIndex, NemoIndexCache cached) {
        this.slots = slots;
        this.stock = stock;
        this.ring = ring;
        this.codec = new SetCodec(slots.itemHeader);
        this.sets = sets;
        this.groupsPerIndex = groupsPerIndex;
        this.cached = cached;
    }

    /** Reads the sets whose filters match, newest first, until one has the key. Groups may come and go meanwhile. */
    Found search(int set, long id, Purpose purpose, @Nullable Item request, long downToGroup) {
        readIndex(set, purpose, request);
        long afterNs = request == null ? 0 : request.readyNs();
        int matched = 0;
        Found found = Found.NOTHING;
        NemoGroup group = nextMatch(set, id, Long.MAX_VALUE);
        while (group != null && group.number >= downToGroup) {
            matched++;
            found = examine(group, set, id, purpose, request, afterNs);
            group = found == Found.NOTHING ? nextMatch(set, id, group.number) : null;
        }
        if (purpose == Purpose.GET && found == Found.NOTHING) {
            slots.bloomFalsePositives += matched;
            slots.bloomNegatives += Math.max(0, groups.size() - matched);
        }
        return found;
    }

    /** The filters are taken from memory on every device, as headers are; the reads are for their time. */
    private void readIndex(int set, Purpose purpose, @Nullable Item request) {
        if (cached.has(set)) {
            return;
        }
        cached.add(set);
        ByteBuffer page = slots.take();
        for (int i = 0; i < indexes.size(); i++) {
            if (indexes.get(i).firstPosition != Ring.NOWHERE) {
                count(purpose);
                ring.read(indexes.get(i).firstPosition + set, page, request, 0);
            }
        }
        slots.give(page);
    }

    /** The newest group before {@code before} whose filter matches. */
    private @Nullable NemoGroup nextMatch(int set, long id, long before) {
        for (int i = indexes.size() - 1; i >= 0; i--) {
            NemoFilters filters = indexes.get(i);
            long earlier = Math.min(filters.groups, before - filters.firstGroup);
            long matches = earlier <= 0 ? 0 : filters.matches(set, id) & ((1L << earlier) - 1);
            if (matches != 0) {
                long number = filters.firstGroup + Long.SIZE - 1 - Long.numberOfLeadingZeros(matches);
                return number < firstGroup ? null : groups.get((int) (number - firstGroup));
            }
        }
        return null;
    }

    private Found examine(NemoGroup group, int set, long id, Purpose purpose, @Nullable Item request, long afterNs) {
        ByteBuffer page = slots.take();
        count(purpose);
        boolean sound = read(group, set, page, request, afterNs);
        int entry = group.find(set, id);
        Found found = !sound
                ? Found.DAMAGE
                : entry == NemoBuffer.ABSENT
                        ? Found.NOTHING
                        : stock.isUnexpired(group.entries.expirySecond(entry)) ? Found.OBJECT : Found.HIDDEN;
        if (found == Found.OBJECT && purpose == Purpose.GET && request != null) {
            slots.setHits++;
            group.mark(entry, NemoGroup.HIT);
            request.object(group.entries.size(entry), group.entries.expirySecond(entry));
            if (page != null) {
                int offset = group.offsetOf(set, entry, slots.itemHeader) + ItemCodec.HEADER_BYTES;
                page.get(offset, request.bytes(), 0, request.size());
            }
        }
        slots.give(page);
        return found;
    }

    private void count(Purpose purpose) {
        slots.getReads += purpose == Purpose.GET ? 1 : 0;
        slots.staleReads += purpose == Purpose.CHECK ? 1 : 0;
    }

    /** False if the set is damaged, or its group was evicted during the read. */
    boolean read(NemoGroup group, int set, @Nullable ByteBuffer page, @Nullable Item request, long afterNs) {
        slots.setReads++;
        boolean wasRead = ring.read(group.firstPosition + set, page, request, afterNs);
        if (group.number < firstGroup) {
            return false;
        }
        boolean sound = wasRead && (page == null || codec.isSound(set, (int) group.number, page));
        slots.damagedReads += sound ? 0 : 1;
        return sound;
    }

    /** The newest group with an entry for the key. It reads nothing, and so is for the accounts alone. */
    private @Nullable NemoGroup newestWith(int set, long id) {
        NemoGroup group = nextMatch(set, id, Long.MAX_VALUE);
        while (group != null && group.find(set, id) == NemoBuffer.ABSENT) {
            group = nextMatch(set, id, group.number);
        }
        return group;
    }

    boolean holds(int set, long id) {
        NemoGroup group = newestWith(set, id);
        return group != null && stock.isUnexpired(group.entries.expirySecond(group.find(set, id)));
    }

    /** Takes the key's object, if there is one, out of the accounts, since a newer entry is about to hide it. */
    void supersede(int set, long id) {
        NemoGroup group = newestWith(set, id);
        int entry = group == null ? NemoBuffer.ABSENT : group.find(set, id);
        if (group != null && !group.has(entry, NemoGroup.SUPERSEDED)) {
            group.mark(entry, NemoGroup.SUPERSEDED);
            stock.remove(group.entries.size(entry), group.entries.expirySecond(entry));
        }
    }

    /** Whether the next group fits, with the index pages that it may complete. */
    boolean hasRoom() {
        NemoFilters open = openFilters();
        return ring.room() >= ((open == null ? 0 : open.groups) + 1 == groupsPerIndex ? 2 : 1) * (long) sets;
    }

    private @Nullable NemoFilters openFilters() {
        NemoFilters last = indexes.isEmpty() ? null : indexes.get(indexes.size() - 1);
        return last != null && last.groups < groupsPerIndex ? last : null;
    }

    /** Writes a whole group, empty space included, without waiting. There must be room. */
    void append(NemoBuffer buffer) {
        var group = new NemoGroup(firstGroup + groups.size(), ring.head(), sets);
        long liveBytes = 0;
        boolean isWhole = true;
        for (int set = 0; set < sets; set++) {
            Entries objects = buffer.entries(set);
            ByteBuffer page = slots.take();
            if (page != null) {
                codec.write(set, (int) group.number, objects, page);
            }
            boolean written = ring.append(page) != Ring.NOWHERE;
            slots.setWrites += written ? 1 : 0;
            isWhole &= written;
            for (int entry = 0; entry < objects.count(); entry++) {
                int size = objects.size(entry);
                group.entries.add(objects.id(entry), size, objects.expirySecond(entry), objects.rank(entry), 0);
                boolean fresh = (objects.rank(entry) & NemoGroup.FRESH) != 0;
                stock.admittedBytes += written && fresh ? size : 0;
                stock.copiedBytes += written && !fresh ? size : 0;
                slots.staleWriteBytes += objects.expirySecond(entry) == Stock.TOMBSTONE ? slots.stored(0) : 0;
                liveBytes += size;
            }
            group.starts[set + 1] = group.entries.count();
        }
        slots.clock.events().flush("overflow", -1, 0, liveBytes);
        groups.add(group);
        entries += group.entries.count();
        addToIndex(group);
        cool();
        // A set that worn flash refused may have hidden values in any older group.
        while (!isWhole && !groups.isEmpty()) {
            evict();
        }
    }

    private void addToIndex(NemoGroup group) {
        NemoFilters filters = openFilters();
        if (filters == null) {
            filters = new NemoFilters(group, sets, slots.bytes * Byte.SIZE / groupsPerIndex);
            indexes.add(filters);
        }
        filters.groups++;
        for (int set = 0; set < sets; set++) {
            for (int entry = group.starts[set]; entry < group.starts[set + 1]; entry++) {
                filters.add(set, group.entries.id(entry));
            }
        }
        if (filters.groups == groupsPerIndex) {
            filters.firstPosition = ring.head();
            for (int set = 0; set < sets; set++) {
                ByteBuffer page = slots.take();
                if (page != null) {
                    filters.write(set, page);
                }
                indexWrites += ring.append(page) == Ring.NOWHERE ? 0 : 1;
            }
            indexBytesPerSet += filters.bytesFor(groupsPerIndex);
        }
    }

    private void cool() {
        for (int age = COOLING_AGE; age < groups.size(); age += COOLING_AGE) {
            for (int set = 0; set < sets; set++) {
                if (!cached.has(set)) {
                    groups.get(groups.size() - 1 - age).clearHits(set);
                }
            }
        }
    }

    @Nullable
    NemoGroup oldest() {
        return groups.isEmpty() ? null : groups.get(0);
    }

    /** Evicts the oldest group, and its index pages if it is the last that they cover. */
    void evict() {
        NemoGroup group = groups.remove(0);
        firstGroup++;
        entries -= group.entries.count();
        for (int entry = 0; entry < group.entries.count(); entry++) {
            if (!group.has(entry, NemoGroup.SUPERSEDED)) {
                stock.drop(group.entries.size(entry), group.entries.expirySecond(entry));
            }
        }
        if (indexes.get(0).firstGroup + indexes.get(0).groups == firstGroup) {
            NemoFilters filters = indexes.remove(0);
            indexBytesPerSet -= filters.firstPosition == Ring.NOWHERE ? 0 : filters.bytesFor(groupsPerIndex);
        }
        long end = groups.isEmpty() ? ring.head() : groups.get(0).firstPosition;
        while (ring.tail() < end) {
            ring.advance();
        }
    }

    long countLive() {
        long found = 0;
        for (NemoGroup group : groups) {
            for (int entry = 0; entry < group.entries.count(); entry++) {
                boolean isLive = stock.isUnexpired(group.entries.expirySecond(entry));
                found += isLive && !group.has(entry, NemoGroup.SUPERSEDED) ? 1 : 0;
            }
        }
        return found;
    }

    /** The index cache, the buffer for the index pages that are being filled, and a hit bit for each entry. */
    long dramBytes() {
        long filling = indexes.isEmpty() ? 0 : indexes.get(indexes.size() - 1).bytesFor(groupsPerIndex);
        return cached.capacity() * indexBytesPerSet + sets * filling + (entries + 7) / 8;
    }

    long indexWriteBytes() {
        return indexWrites * slots.bytes;
    }
}
