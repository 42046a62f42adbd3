package flashbed.cache.internal.zoned;

import flashbed.cache.internal.setparts.Entries;
import flashbed.cache.internal.setparts.HitBits;
import flashbed.cache.internal.setparts.SetCodec;
import flashbed.cache.internal.setparts.SetHeaders;
import flashbed.cache.spi.Item;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One half of each of FairyWREN's sets, on a ring of their own, with the DRAM table that says where each is. */
final class Halves {
    static final int NO_SET = -1;

    /** How many of a half's last positions have bits in DRAM. */
    private static final int MARKED_POSITIONS = 32;

    final Ring ring;
    final SetHeaders headers;

    private final Slots slots;
    private final SetCodec codec;
    private final Entries none = new Entries();
    private final long[] places;
    private final HitBits hits;

    /** Marks objects that have been overwritten or deleted, so that the half need not be written out of turn. */
    private final HitBits struck;

    private final Entries stored = new Entries();

    /** The set in each slot, modulo the length. A real cache finds it by walking the table of places. */
    private final int[] owners;

    private final long dramBytes;
    private int live;

    Halves(Slots slots, Ring ring, int sets, boolean canStrike) {
        this.slots = slots;
        this.ring = ring;
        this.headers = new SetHeaders(slots.rows(sets));
        this.hits = new HitBits(slots.rows(sets), MARKED_POSITIONS);
        this.struck = new HitBits(slots.rows(sets), canStrike ? MARKED_POSITIONS : 0);
        this.codec = new SetCodec(slots.itemHeader);
        this.places = new long[slots.rows(sets)];
        this.owners = new int[slots.rows(ring.capacity())];
        int placeBits = Integer.SIZE - Integer.numberOfLeadingZeros(ring.capacity() + slots.perSegment);
        this.dramBytes = ((long) sets * placeBits + 7) / 8 + hits.bytes(sets) + struck.bytes(sets);
        Arrays.fill(places, Ring.NOWHERE);
    }

    /** The half's position in the ring, which is new at each write; {@link Ring#NOWHERE} if it is empty. */
    long place(int set) {
        return places[set];
    }

    /** How many halves are not empty. */
    int live() {
        return live;
    }

    /** The set whose half is in the ring's oldest slot, or {@link #NO_SET} if that has been written anew since. */
    int oldest() {
        int set = owners[(int) (ring.tail() % owners.length)];
        return places[set] == ring.tail() ? set : NO_SET;
    }

    /** Reads a half that is not empty. False if it is damaged, or if its place changed during the read. */
    boolean read(int set, @Nullable ByteBuffer page, @Nullable Item request) {
        long place = places[set];
        slots.setReads++;
        boolean wasRead = ring.read(place, page, request, request == null ? 0 : request.readyNs());
        if (places[set] != place) {
            return false;
        }
        boolean sound = wasRead && (page == null || codec.isSound(set, headers.generation(set), page));
        slots.damagedReads += sound ? 0 : 1;
        return sound;
    }

    /** The key's position in the half, or {@link SetHeaders#ABSENT}. */
    int find(int set, long id) {
        int entry = headers.find(set, id);
        return entry == SetHeaders.ABSENT || isMarked(struck, set, entry) ? SetHeaders.ABSENT : entry;
    }

    void countHit(int set, int entry) {
        hits.mark(set, headers.count(set) - 1 - entry);
    }

    /** Takes an object out of the half without a write, and tells whether its position has a bit for that. */
    boolean strike(int set, int entry) {
        struck.mark(set, headers.count(set) - 1 - entry);
        return isMarked(struck, set, entry);
    }

    private boolean isMarked(HitBits bits, int set, int entry) {
        int bit = headers.count(set) - 1 - entry;
        return bit < MARKED_POSITIONS && (bits.of(set) >>> bit & 1) != 0;
    }

    /** Lists the half's objects, whose bytes are in {@code page}. Those that were hit get RRIP value 0; others may age. */
    void load(int set, @Nullable ByteBuffer page, boolean ages, Entries into) {
        headers.copyInto(set, stored);
        into.clear();
        int offset = SetCodec.HEADER_BYTES;
        for (int entry = 0; entry < stored.count(); entry++) {
            if (!isMarked(struck, set, entry)) {
                int aged = Math.min(WrenRewriter.FARTHEST, stored.rank(entry) + (ages ? 1 : 0));
                stored.setRank(entry, isMarked(hits, set, entry) ? 0 : aged);
                stored.storedAt(entry, page, offset);
                into.add(stored, entry);
            }
            offset += slots.itemHeader + stored.size(entry);
        }
    }

    int offsetOf(int set, int entry) {
        int offset = SetCodec.HEADER_BYTES;
        for (int before = 0; before < entry; before++) {
            offset += slots.itemHeader + headers.size(set, before);
        }
        return offset;
    }

    /** Makes these the half's objects, without waiting. False if they could not be written; the half is then empty. */
    boolean write(int set, Entries entries) {
        ByteBuffer page = entries.count() == 0 ? null : slots.take();
        if (page != null) {
            codec.write(set, headers.generation(set) + 1, entries, page);
        }
        release(set);
        if (entries.count() > 0) {
            places[set] = ring.append(page);
        }
        if (places[set] == Ring.NOWHERE) {
            headers.store(set, none);
            return entries.count() == 0;
        }
        owners[(int) (places[set] % owners.length)] = set;
        live++;
        slots.setWrites++;
        headers.store(set, entries);
        return true;
    }

    private void release(int set) {
        if (places[set] == ring.tail()) {
            ring.advance();
        }
        live -= places[set] == Ring.NOWHERE ? 0 : 1;
        places[set] = Ring.NOWHERE;
        hits.clear(set);
        struck.clear(set);
    }

    /** For each set its place and its bits. */
    long dramBytes() {
        return dramBytes;
    }
}
