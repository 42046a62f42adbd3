package flashbed.cache.internal.slab;

import flashbed.cache.policy.ItemView;
import flashbed.cache.policy.PlacementPolicy;
import flashbed.cache.policy.Slabs;
import flashbed.cache.spi.Item;
import flashbed.cache.spi.Readings;
import flashbed.device.Scheduler;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Asks the placement policy for streams, and shows it and the GC policy one item at a time. */
final class Placement implements ItemView {
    // An item's history is one int: the count of slabs written when a request wrote it, its overwrites and its copies.
    private static final int HISTORY_BYTES = Integer.BYTES;
    private static final int TIME_SHIFT = 8;
    private static final int OVERWRITES_SHIFT = 4;
    private static final int MOST = 15;

    private final SlabTable table;
    private final SlabIndex index;
    private final Scheduler clock;
    private final Slabs slabs;
    private final PlacementPolicy.Placer placer;
    private final int streams;

    /** Null while an item of a victim is shown. */
    private @Nullable Item newcomer;

    private int expirySecond;
    /** Where the item or its last version lies. */
    private @Nullable Slab slab;

    private int slot;

    Placement(SlabState state, Slabs slabs, PlacementPolicy.Placer placer) {
        this.table = state.table;
        this.index = state.index;
        this.clock = state.scheduler;
        this.slabs = slabs;
        this.placer = placer;
        this.streams = placer.streams();
        if (streams < 1 || streams > PlacementPolicy.MOST_STREAMS) {
            throw new IllegalArgumentException(
                    "A placement policy has 1 to " + PlacementPolicy.MOST_STREAMS + " streams, not " + streams);
        }
    }

    int streams() {
        return streams;
    }

    int streamOf(Item item) {
        return streams == 1 ? 0 : checked(placer.place(show(item)));
    }

    int streamOfSurvivor(Slab victim, int victimSlot) {
        return streams == 1 ? 0 : checked(placer.placeSurvivor(show(victim, victimSlot)));
    }

    private int checked(int stream) {
        if (stream < 0 || stream >= streams) {
            throw new IllegalArgumentException(
                    "The placement policy chose stream " + stream + ", but its streams are 0 to " + (streams - 1));
        }
        return stream;
    }

    void onVictim(Slab victim) {
        placer.onVictim(victim);
    }

    private ItemView show(Item item) {
        newcomer = item;
        expirySecond = item.expirySecond();
        long entry = index.find(item.id());
        Slab holder = entry == SlabIndex.ABSENT ? null : index.slabOf(entry);
        slab = holder;
        slot = holder == null ? 0 : holder.slotAt(SlabIndex.addressOf(entry));
        return this;
    }

    ItemView show(Slab holder, int itemSlot) {
        newcomer = null;
        expirySecond = holder.expirySecond(itemSlot);
        slab = holder;
        slot = itemSlot;
        return this;
    }

    /** Notes a request's write, while the index still points to the last version. */
    void written(Item item, Slab target, int targetSlot) {
        if (table.keepsHistory()) {
            int overwrites = show(item).stream() == NO_STREAM ? 0 : Math.min(MOST, overwrites() + 1);
            setHistory(target, targetSlot, (int) slabs.written() << TIME_SHIFT | overwrites << OVERWRITES_SHIFT);
        }
    }

    void copied(Slab victim, int victimSlot, Slab target, int targetSlot) {
        if (table.keepsHistory()) {
            int history = victim.history[victimSlot];
            setHistory(target, targetSlot, (history & MOST) == MOST ? history : history + 1);
        }
    }

    /** A saved cache has no histories, so an item is as old as its slab. */
    void loaded(Slab target, int targetSlot) {
        if (table.keepsHistory()) {
            setHistory(target, targetSlot, (int) target.sequence << TIME_SHIFT);
        }
    }

    private static void setHistory(Slab target, int targetSlot, int history) {
        if (target.history.length <= targetSlot) {
            target.history = Arrays.copyOf(target.history, target.slots());
        }
        target.history[targetSlot] = history;
    }

    private int history() {
        if (!table.keepsHistory()) {
            throw new IllegalStateException(
                    "An item's age, overwrites and copies need a call of Slabs.trackHistory() when the policy opens");
        }
        return slab == null ? (int) slabs.written() << TIME_SHIFT : slab.history[slot];
    }

    long dramBytes() {
        return (table.keepsHistory() ? index.size() * HISTORY_BYTES : 0) + placer.dramBytes();
    }

    void report(Readings readings) {
        placer.report(readings);
    }

    @Override
    public long id() {
        return newcomer != null ? newcomer.id() : index.id(Objects.requireNonNull(slab), slot);
    }

    @Override
    public int size() {
        return newcomer != null ? newcomer.size() : index.size(Objects.requireNonNull(slab), slot);
    }

    @Override
    public int secondsToLive() {
        return expirySecond == Item.NEVER ? Item.NEVER : expirySecond - clock.nowSecond();
    }

    @Override
    public int stream() {
        return slab == null ? NO_STREAM : slab.stream;
    }

    @Override
    public int hits() {
        if (table.hitBits() == 0) {
            throw new IllegalStateException("An item's hits need a call of Slabs.trackHits() when the policy opens");
        }
        return slab == null ? 0 : slab.hits(slot);
    }

    @Override
    public long age() {
        return (slabs.written() - (history() >>> TIME_SHIFT)) & (-1 >>> TIME_SHIFT);
    }

    @Override
    public int overwrites() {
        return history() >>> OVERWRITES_SHIFT & MOST;
    }

    @Override
    public int copies() {
        return history() & MOST;
    }
}
