package flashbed.cache.internal.zoned;

import flashbed.cache.internal.setparts.Entries;
import flashbed.cache.internal.setparts.LogIndex;
import flashbed.cache.internal.setparts.SetHeaders;
import flashbed.cache.parts.BloomFilters;
import flashbed.cache.parts.ItemCodec;
import flashbed.cache.spi.Item;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * FairyWREN's sets. Each has an inflow half, which takes every newcomer, and a kept half for objects that have proved
 * popular, which is written far less often. A key is in at most one, and one filter serves both.
 */
final class WrenSets {
    /** How a search of flash ended. */
    enum Found {
        NOTHING,
        OBJECT,
        /** The set was rewritten during a read, so the search must start again from the log. */
        CHANGED
    }

    final Halves kept;
    final Halves inflow;
    final BloomFilters blooms;
    final int count;

    private final Slots slots;
    private final Stock stock;

    WrenSets(Slots slots, Stock stock, Ring keptRing, Ring inflowRing, int count, int bloomBytes) {
        this.slots = slots;
        this.stock = stock;
        this.count = count;
        this.kept = new Halves(slots, keptRing, count, true);
        this.inflow = new Halves(slots, inflowRing, count, false);
        this.blooms = new BloomFilters(slots.rows(count), bloomBytes);
    }

    /** @param isGet whether to deliver the object and count this as a use of it */
    Found search(int set, Item item, boolean isGet) {
        if (!blooms.mayContain(set, item.id())) {
            slots.bloomNegatives += isGet ? 1 : 0;
            return Found.NOTHING;
        }
        Found found = search(kept, set, item, isGet);
        found = found == Found.NOTHING ? search(inflow, set, item, isGet) : found;
        slots.bloomFalsePositives += isGet && found == Found.NOTHING ? 1 : 0;
        return found;
    }

    private Found search(Halves halves, int set, Item item, boolean isGet) {
        long place = halves.place(set);
        if (place == Ring.NOWHERE) {
            return Found.NOTHING;
        }
        ByteBuffer page = slots.take();
        slots.getReads += isGet ? 1 : 0;
        boolean sound = halves.read(set, page, item);
        int entry = halves.find(set, item.id());
        boolean found =
                sound && entry != SetHeaders.ABSENT && stock.isUnexpired(halves.headers.expirySecond(set, entry));
        if (found && isGet) {
            slots.setHits++;
            halves.countHit(set, entry);
            item.object(halves.headers.size(set, entry), halves.headers.expirySecond(set, entry));
            if (page != null) {
                page.get(halves.offsetOf(set, entry) + ItemCodec.HEADER_BYTES, item.bytes(), 0, item.size());
            }
        }
        slots.give(page);
        return halves.place(set) != place ? Found.CHANGED : found ? Found.OBJECT : Found.NOTHING;
    }

    /** Which half has the key, for the accounts alone: a real cache would have to read them. */
    private @Nullable Halves halfWith(int set, long id) {
        if (!blooms.mayContain(set, id)) {
            return null;
        }
        if (inflow.find(set, id) != SetHeaders.ABSENT) {
            return inflow;
        }
        return kept.find(set, id) != SetHeaders.ABSENT ? kept : null;
    }

    /** Whether a half has any version of the key, even an expired one. */
    boolean has(int set, long id) {
        return halfWith(set, id) != null;
    }

    boolean holds(int set, long id) {
        Halves halves = halfWith(set, id);
        return halves != null && stock.isUnexpired(halves.headers.expirySecond(set, halves.find(set, id)));
    }

    /** Takes the key's object, if there is one, out of the accounts, since the log is about to hide it. */
    void supersede(int set, long id) {
        Halves halves = halfWith(set, id);
        if (halves != null) {
            int entry = halves.find(set, id);
            stock.remove(halves.headers.size(set, entry), halves.headers.expirySecond(set, entry));
        }
    }

    /** How many objects have neither expired nor been hidden by the log. */
    long countLive(LogIndex log) {
        var entries = new Entries();
        long found = 0;
        for (int half = 0; half < 2 * count; half++) {
            (half % 2 == 0 ? kept : inflow).load(half / 2, null, false, entries);
            for (int entry = 0; entry < entries.count(); entry++) {
                boolean hidden = log.find(half / 2, entries.id(entry)) != LogIndex.END;
                found += !hidden && stock.isUnexpired(entries.expirySecond(entry)) ? 1 : 0;
            }
        }
        return found;
    }

    long dramBytes() {
        return (long) count * blooms.bytesPerSet() + kept.dramBytes() + inflow.dramBytes();
    }
}
