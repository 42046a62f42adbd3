package flashbed.cache.internal.slab;

import flashbed.cache.parts.DigestMap;
import flashbed.cache.parts.ItemCodec;
import flashbed.cache.policy.ItemView;
import flashbed.common.internal.collect.IntStack;
import flashbed.device.Completion;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Saves the items of victims, one victim after another. Each step plans which slots to keep, reads their pages in the
 * background, and commits those that are still live then. Gets go on reading the victim until that moment.
 */
final class CopyJob implements Completion {
    private final SlabState state;
    private final MemorySlabs memory;
    private final Placement placement;
    private final Victims owner;
    private final Consumer<CopyJob> onRead;
    private final ArrayDeque<Slab> victims = new ArrayDeque<>();
    private final IntStack plan = new IntStack();
    private @Nullable Predicate<ItemView> keeps;
    private boolean dropsRestAtOnce;
    private String cause = "";
    private long copiedBytes;
    private long droppedBytes;

    private int preferredPlace;
    private @Nullable Slab mergeTarget;
    private @Nullable ByteBuffer bytes;
    private int readsLeft;
    private boolean readFailed;

    CopyJob(SlabState state, MemorySlabs memory, Placement placement, Victims owner, Consumer<CopyJob> onRead) {
        this.state = state;
        this.memory = memory;
        this.placement = placement;
        this.owner = owner;
        this.onRead = onRead;
    }

    void add(Slab victim) {
        victims.add(victim);
    }

    /**
     * Copies the items that {@code chosen} accepts into the open slabs.
     *
     * @param atOnce whether the others leave the index now, rather than when the copy ends
     */
    void startCopy(Predicate<ItemView> chosen, boolean atOnce, String why) {
        keeps = chosen;
        dropsRestAtOnce = atOnce;
        start(-1, why);
    }

    /** Copies all live items into one new slab. With a {@code place} to prefer, that slab keeps the victim's age. */
    void startMerge(int place, String why) {
        keeps = null;
        start(place, why);
    }

    private void start(int place, String why) {
        cause = why;
        preferredPlace = place;
        bytes = state.buffers.take();
        proceed();
    }

    boolean merges() {
        return keeps == null;
    }

    /** Whether the job has a slab of its own in memory. */
    boolean hasTarget() {
        return mergeTarget != null;
    }

    private void proceed() {
        while (!victims.isEmpty()) {
            planAndRead(victims.element());
            if (readsLeft > 0) {
                return;
            }
            commit(victims.remove());
        }
        if (mergeTarget != null) {
            memory.seal(mergeTarget);
            mergeTarget = null;
        }
        state.buffers.give(bytes);
        bytes = null;
        owner.finished(this);
    }

    private void planAndRead(Slab victim) {
        plan.clear();
        readFailed = false;
        copiedBytes = 0;
        droppedBytes = 0;
        int pageBytes = state.store.pageBytes();
        int runStart = 0;
        int runEnd = 0;
        for (int slot = 0; slot < victim.used; slot++) {
            if (!victim.isLive(slot)) {
                continue;
            }
            if (keeps == null || keeps.test(placement.show(victim, slot))) {
                plan.push(slot);
                int offset = victim.offset(slot);
                if (offset / pageBytes > runEnd) {
                    read(victim, runStart, runEnd);
                    runStart = offset / pageBytes;
                }
                runEnd = (offset + victim.span(slot) - 1) / pageBytes + 1;
            } else if (dropsRestAtOnce) {
                droppedBytes += state.evict(victim, slot);
            }
        }
        read(victim, runStart, runEnd);
    }

    private void read(Slab victim, int fromPage, int toPage) {
        if (toPage > fromPage) {
            int pageBytes = state.store.pageBytes();
            int pages = toPage - fromPage;

            ByteBuffer target = bytes == null ? null : bytes.slice(fromPage * pageBytes, pages * pageBytes);
            boolean queued = state.store.fetch(victim.place, fromPage, pages, target, this, 0);
            readsLeft += queued ? 1 : 0;
            readFailed |= !queued;
        }
    }

    @Override
    public void done(int token, boolean succeeded) {
        readFailed |= !succeeded;
        state.damagedReads += succeeded ? 0 : 1;
        if (--readsLeft == 0) {
            onRead.accept(this);
        }
    }

    /** Commits the victim that has been read, and goes on to the next. */
    void resume() {
        commit(victims.remove());
        proceed();
    }

    private void commit(Slab victim) {
        int touched = plan.size() * 4 > victim.used ? Math.min(victim.used, 4096) : 0;
        for (int from = 0; from < touched; from += DigestMap.TOUCHED_AT_ONCE) {
            state.index.prefetch(victim, from, Math.min(touched, from + DigestMap.TOUCHED_AT_ONCE));
        }
        for (int i = 0; i < plan.size() && !readFailed; i++) {
            if (victim.isLive(plan.get(i))) {
                move(victim, plan.get(i));
            }
        }
        owner.saved(victim, cause, copiedBytes, droppedBytes);
    }

    private void move(Slab victim, int slot) {
        long id = state.index.id(victim, slot);
        int size = state.index.size(victim, slot);
        Slab target = merges() ? mergeTarget(victim, slot) : memory.forGc(laneFor(victim, slot), size);
        int newSlot = target.append(id, size, victim.expirySecond(slot));
        target.copiedBytes += size;
        copiedBytes += size;
        placement.copied(victim, slot, target, newSlot);
        if (merges()) {
            target.inheritHits(newSlot, victim.hits(slot));
        }
        if (bytes != null && target.bytes != null) {
            target.bytes.put(target.offset(newSlot), bytes, victim.offset(slot), ItemCodec.HEADER_BYTES + size);
        }
        state.index.link(target, newSlot, id, size);
        if (!merges() && !target.hasRoomFor(0)) {
            memory.seal(target);
        }
    }

    /** A stream that has no memory to spare would push another's slab out part full, so the survivor then stays in its own. */
    private int laneFor(Slab victim, int slot) {
        int lane = memory.laneOf(victim.sizeClass, placement.streamOfSurvivor(victim, slot));
        int own = memory.laneOf(victim.sizeClass, victim.stream);
        return lane == own || memory.findsPlaceFor(lane) ? lane : own;
    }

    private Slab mergeTarget(Slab victim, int slot) {
        if (mergeTarget == null) {
            mergeTarget = memory.forMerge(memory.laneOf(
                    victim.sizeClass, preferredPlace >= 0 ? victim.stream : placement.streamOfSurvivor(victim, slot)));
            mergeTarget.place = preferredPlace;
            mergeTarget.sequence = victim.sequence;
        }
        return mergeTarget;
    }
}
