package flashbed.cache.internal.zoned;

import flashbed.cache.internal.setparts.Entries;
import flashbed.cache.internal.setparts.LogIndex;
import flashbed.cache.internal.setparts.Replacement;
import flashbed.cache.internal.setparts.SetHeaders;
import flashbed.cache.spi.Readings;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites FairyWREN's sets. Whatever the cause, a rewrite takes in all that the log has for the set, so the copying
 * that cleans the inflow ring also does the log's work. Only one request at a time may be here.
 */
final class WrenRewriter {
    static final int RANK_BITS = 3;
    static final int FARTHEST = (1 << RANK_BITS) - 1;
    static final int ENTERING = FARTHEST - 1;
    private static final int REWRITES_PER_DIVISION = 5;

    /** When a rewrite also moves the best objects to the kept half. */
    enum Division {
        /** When the kept half is among the oldest of its ring, which spares the ring from copying it. */
        WHEN_DUE,
        EVERY_FIFTH
    }

    private final Slots slots;
    private final Stock stock;
    private final WrenLog log;
    private final LogIndex index;
    private final WrenSets sets;
    private final Division division;
    private final double spare;
    private final Replacement byRank;

    private final List<ByteBuffer> pages = new ArrayList<>();
    private final Entries candidates = new Entries();
    private final Entries loaded = new Entries();
    private final Entries newcomers = new Entries();
    private final Entries kept = new Entries();
    private final Entries inflow = new Entries();
    private final Entries evicted = new Entries();
    private long rewrites;
    private long logCausedRewrites;
    private long movedObjects;

    WrenRewriter(Slots slots, Stock stock, WrenLog log, WrenSets sets, Division division, double spare) {
        this.slots = slots;
        this.stock = stock;
        this.log = log;
        this.index = log.index;
        this.sets = sets;
        this.division = division;
        this.spare = spare;
        this.byRank = new Replacement(RANK_BITS, slots.spaceBytes, slots.itemHeader);
    }

    /** How many halves a ring may hold. At least one slot stays dead, which is why cleaning ends. */
    static int mostHalves(Ring ring, double spare) {
        return Math.min(ring.capacity() - 1, (int) (ring.capacity() * (1 - spare)));
    }

    /**
     * Cleans a ring up to its oldest dead slot. Cleaning the inflow ring may write to the kept ring, but not the other
     * way round, or the two could feed each other for ever.
     */
    void makeRoom(Halves halves) {
        Ring ring = halves.ring;
        while (ring.room() < 1 && !ring.isEmpty()) {
            int set = halves.oldest();
            if (set == Halves.NO_SET) {
                ring.advance();
            } else if (ring.room() < 0 || halves.live() > mostHalves(ring, spare)) {
                lose(halves, set);
            } else if (halves == sets.inflow) {
                rewrite(set, false);
            } else {
                slots.ssd.awaitWriteRoom();
                open(halves, set, false, kept);
                write(halves, set, kept);
                returnPages();
            }
        }
    }

    /** Afterwards the set has no older version of any key in the log. The inflow ring must have room, or be cleaning it. */
    void rewrite(int set, boolean forLog) {
        boolean divides = isDivisionDue(set);
        boolean keptIsStale = staysStale(sets.kept, set);
        if (divides || keptIsStale) {
            makeRoom(sets.kept);
        }
        slots.ssd.awaitWriteRoom();
        gather(set);
        open(sets.kept, set, divides, kept);
        open(sets.inflow, set, true, inflow);

        // Nothing waits from here on, so no get sees the set half changed.
        boolean isUseful = !forLog || divides || newcomers.count() > 0;
        boolean writesInflow = isUseful || staysStale(sets.inflow, set);
        if (divides || keptIsStale) {
            weed(set, kept);
        }
        if (writesInflow) {
            weed(set, inflow);
        }
        if (divides) {
            fill(kept, inflow, kept, inflow);
        }
        if (divides || keptIsStale) {
            write(sets.kept, set, kept);
            slots.staleWriteBytes += !divides && kept.count() > 0 ? slots.bytes : 0;
        }
        if (writesInflow) {
            admit(set, forLog);
            slots.staleWriteBytes += !isUseful && inflow.count() > 0 ? slots.bytes : 0;
        }
        clearLog(set);
        addAll(inflow, kept);
        kept.fill(sets.blooms, set);
        returnPages();
    }

    private boolean isDivisionDue(int set) {
        Halves halves = sets.kept;
        if (halves.ring.capacity() < 2) {
            return false;
        }
        if (division == Division.EVERY_FIFTH || halves.place(set) == Ring.NOWHERE) {
            return (sets.inflow.headers.generation(set) + set) % REWRITES_PER_DIVISION == 0;
        }
        // A half waits about half a rewrite for its turn, so this lead makes it one in five where the spare allows.
        int lead = Math.min(halves.ring.capacity() - halves.live(), halves.live() / (2 * REWRITES_PER_DIVISION));
        return halves.ring.head() - halves.place(set) >= halves.live() - lead;
    }

    /** Strikes the older versions of the log's keys out of a half, and tells whether any need a write instead. */
    private boolean staysStale(Halves halves, int set) {
        boolean stale = false;
        for (int entry = index.first(set); entry != LogIndex.END; entry = index.next(entry)) {
            int older = halves.find(set, index.id(entry));
            stale |= older != SetHeaders.ABSENT && !halves.strike(set, older);
        }
        return stale;
    }

    /** Reads the set's entries in the log, newest first. Those that are expired or damaged are not newcomers. */
    private void gather(int set) {
        newcomers.clear();
        for (int entry = index.first(set); entry != LogIndex.END; entry = index.next(entry)) {
            ByteBuffer page = borrowPage();
            if (log.read(entry, page, null) && stock.isUnexpired(index.expirySecond(entry))) {
                newcomers.add(index.id(entry), index.size(entry), index.expirySecond(entry), index.rank(entry), entry);
                newcomers.storedAt(newcomers.count() - 1, page, index.offset(entry));
            }
        }
    }

    private void open(Halves halves, int set, boolean ages, Entries into) {
        ByteBuffer page = borrowPage();
        if (halves.place(set) != Ring.NOWHERE && !halves.read(set, page, null)) {
            lose(halves, set);
        }
        halves.load(set, page, ages, into);
    }

    /** Leaves out what the log hides and what has expired. */
    private void weed(int set, Entries entries) {
        for (int entry = entries.count() - 1; entry >= 0; entry--) {
            if (index.find(set, entries.id(entry)) != LogIndex.END) {
                entries.remove(entry);
            } else if (!stock.isUnexpired(entries.expirySecond(entry))) {
                stock.drop(entries.size(entry), entries.expirySecond(entry));
                entries.remove(entry);
            }
        }
    }

    /** Fills one half with the lowest RRIP values of two lists, of which the first wins ties. */
    private void fill(Entries first, Entries second, Entries half, Entries rest) {
        candidates.clear();
        addAll(first, candidates);
        addAll(second, candidates);
        half.clear();
        rest.clear();
        byRank.choose(candidates, 0, 0, Integer.MIN_VALUE, half, rest);
    }

    /** A newcomer that the inflow half refuses stays in the log. */
    private void admit(int set, boolean forLog) {
        fill(newcomers, inflow, inflow, evicted);
        dropResidents(evicted);
        write(sets.inflow, set, inflow);
        for (int entry = 0; entry < inflow.count(); entry++) {
            if (inflow.tag(entry) != Entries.RESIDENT) {
                index.unlink(set, inflow.tag(entry));
                movedObjects++;
            }
        }
        rewrites++;
        logCausedRewrites += forLog ? 1 : 0;
    }

    /** Removes the entries that only hid older versions. */
    private void clearLog(int set) {
        int next;
        for (int entry = index.first(set); entry != LogIndex.END; entry = next) {
            next = index.next(entry);
            if (!isNewcomer(entry)) {
                stock.drop(index.size(entry), index.expirySecond(entry));
                index.unlink(set, entry);
            }
        }
    }

    private boolean isNewcomer(int entry) {
        for (int i = 0; i < newcomers.count(); i++) {
            if (newcomers.tag(i) == entry) {
                return true;
            }
        }
        return false;
    }

    /** If the write fails, the list is emptied like the half. */
    private void write(Halves halves, int set, Entries entries) {
        if (halves.write(set, entries)) {
            for (int entry = 0; entry < entries.count(); entry++) {
                stock.copiedBytes += entries.size(entry);
            }
        } else {
            for (int entry = 0; entry < entries.count(); entry++) {
                dropUnlessInLog(set, entries, entry);
            }
            entries.clear();
        }
    }

    /** Gives up a half that is damaged, or for which worn flash has no room. */
    private void lose(Halves halves, int set) {
        halves.load(set, null, false, loaded);
        for (int entry = 0; entry < loaded.count(); entry++) {
            dropUnlessInLog(set, loaded, entry);
        }
        loaded.clear();
        halves.write(set, loaded);
    }

    private void dropUnlessInLog(int set, Entries entries, int entry) {
        if (index.find(set, entries.id(entry)) == LogIndex.END) {
            stock.drop(entries.size(entry), entries.expirySecond(entry));
        }
    }

    private void dropResidents(Entries entries) {
        for (int entry = 0; entry < entries.count(); entry++) {
            if (entries.tag(entry) == Entries.RESIDENT) {
                stock.drop(entries.size(entry), entries.expirySecond(entry));
            }
        }
    }

    private static void addAll(Entries from, Entries to) {
        for (int entry = 0; entry < from.count(); entry++) {
            to.add(from, entry);
        }
    }

    private @Nullable ByteBuffer borrowPage() {
        ByteBuffer page = slots.take();
        if (page != null) {
            pages.add(page);
        }
        return page;
    }

    private void returnPages() {
        while (!pages.isEmpty()) {
            slots.give(pages.remove(pages.size() - 1));
        }
    }

    void report(Readings readings) {
        readings.count("set_rewrites", (double) rewrites);
        readings.count("log_caused_rewrites", (double) logCausedRewrites);
        readings.count("moved_objects", (double) movedObjects);
    }
}
