package flashbed.cache.internal.sets;

import flashbed.cache.internal.setparts.Entries;
import flashbed.cache.internal.setparts.LogIndex;
import flashbed.common.internal.collect.IntStack;
import flashbed.device.Completion;
import flashbed.device.Scheduler;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Empties the oldest segment of one of KLog's partitions, in the background. It reads the segment, and then takes its
 * objects in batches: it reads what the moves to sets need, and makes those moves when the reads have ended. Requests
 * run in between, so a move takes only the objects that are still live, and is planned again if its set has changed.
 */
final class LogFlush implements Completion {
    /** @param threshold how many of a set's objects must be waiting for it to be rewritten */
    record Rules(int threshold, boolean readmits) {}

    private static final int BATCH = 64;
    private static final long RETRY_NS = 100_000;
    private static final int AT_HAND = -1;

    private final KLog log;
    private final LogIndex index;
    private final SetStore sets;
    private final PageIo io;
    private final LogPartition partition;
    private final Rules rules;
    private final Scheduler scheduler;
    private final Scheduler.Alarm retry;
    private final IntConsumer onMoved;

    /** A read's token is its place here. The first is the segment's. */
    private final List<@Nullable ByteBuffer> reads = new ArrayList<>();
    /** For each move its set, that set's generation and read, and the end of its members. */
    private final IntStack moves = new IntStack();
    /** For each object of a move its entry, and its read or {@link #AT_HAND}. */
    private final IntStack members = new IntStack();

    private final IntStack chain = new IntStack();
    private final Entries gathered = new Entries();

    private boolean running;
    private int segment;
    private int nextVictim;
    private int readsLeft;
    private long droppedBytes;
    private long copiedBytes;

    LogFlush(KLog log, SetStore sets, PageIo io, LogPartition partition, Rules rules, Scheduler scheduler) {
        this.log = log;
        this.index = log.index;
        this.sets = sets;
        this.io = io;
        this.partition = partition;
        this.rules = rules;
        this.scheduler = scheduler;
        this.retry = scheduler.alarm(this::proceed);
        this.onMoved = entry -> {
            copiedBytes += index.size(entry);
            log.moved(entry);
        };
    }

    boolean isRunning() {
        return running;
    }

    void start(int oldest) {
        IntStack victims = partition.entries[oldest];
        if (victims.isEmpty()) {
            return;
        }
        running = true;
        segment = oldest;
        nextVictim = 0;
        copiedBytes = 0;
        droppedBytes = 0;
        for (int i = 0; i < victims.size(); i++) {
            partition.reservedBytes += deservesReadmission(victims.get(i)) ? log.spaceOf(victims.get(i)) : 0;
        }
        fetch(log.firstPageOf(partition, segment), log.pagesPerSegment());
        if (readsLeft == 0) {
            proceed();
        }
    }

    /** Gives the read's token. */
    private int fetch(int firstPage, int pages) {
        int token = reads.size();
        ByteBuffer buffer = io.take(pages);
        reads.add(buffer);
        if (io.ssd().fetch(firstPage, pages, buffer, this, token)) {
            readsLeft++;
        } else {
            PageIo.spoil(buffer);
        }
        return token;
    }

    @Override
    public void done(int token, boolean succeeded) {
        if (!succeeded) {
            PageIo.spoil(reads.get(token));
        }
        if (--readsLeft == 0) {
            proceed();
        }
    }

    private void proceed() {
        IntStack victims = partition.entries[segment];
        while (readsLeft == 0) {
            boolean allMoved = makeMoves();
            while (nextVictim < victims.size() && !index.isLive(victims.get(nextVictim))) {
                nextVictim++;
            }
            if (nextVictim == victims.size()) {
                finish(victims);
                return;
            }
            if (!allMoved) {
                retry.setAt(scheduler.nowNs() + RETRY_NS);
                return;
            }
            plan(victims, Math.min(victims.size(), nextVictim + BATCH));
        }
    }

    private void plan(IntStack victims, int end) {
        sets.prefetcher.forFlush(victims, nextVictim, end, index);
        for (int i = nextVictim; i < end; i++) {
            int victim = victims.get(i);
            int set = sets.setOf(index.id(victim));
            if (!index.isLive(victim) || isPlanned(set)) {
                continue;
            }
            chain.clear();
            for (int entry = index.first(set); entry != LogIndex.END; entry = index.next(entry)) {
                if (index.segment(entry) != KLog.IN_DRAM && log.isUnexpired(entry)) {
                    chain.push(entry);
                }
            }
            if (log.isUnexpired(victim) && chain.size() >= rules.threshold()) {
                planMove(set);
            } else {
                settle(set, victim);
            }
        }
    }

    private boolean isPlanned(int set) {
        for (int move = 0; move < moves.size(); move += 4) {
            if (moves.get(move) == set) {
                return true;
            }
        }
        return false;
    }

    /** Reads the set, and its objects in other segments, oldest first. */
    private void planMove(int set) {
        while (!chain.isEmpty()) {
            int entry = chain.pop();
            members.push(entry);
            members.push(
                    index.segment(entry) == segment
                            ? AT_HAND
                            : fetch(log.firstPageOfEntry(partition, entry), log.pagesOf(entry)));
        }
        int pages = sets.config().pagesPerSet();
        moves.push(set);
        moves.push(sets.generation(set));
        moves.push(fetch(set * pages, pages));
        moves.push(members.size());
    }

    /** Tells whether all could be made: a request may have rewritten a set since it was read, or be using it. */
    private boolean makeMoves() {
        boolean allMoved = true;
        for (int move = 0; move < moves.size(); move += 4) {
            int set = moves.get(move);
            if (sets.isBusy(set) || sets.generation(set) != moves.get(move + 1)) {
                allMoved = false;
                continue;
            }
            gather(set, move == 0 ? 0 : moves.get(move - 1), moves.get(move + 3));
            if (gathered.count() > 0) {
                sets.insertInto(set, reads.get(moves.get(move + 2)), gathered, onMoved);
            }
            // What the set did not take of other segments stays for their own turn.
            int next;
            for (int entry = index.first(set); entry != LogIndex.END; entry = next) {
                next = index.next(entry);
                if (index.segment(entry) == segment) {
                    settle(set, entry);
                }
            }
        }
        moves.clear();
        members.clear();
        giveBackReads(1);
        return allMoved;
    }

    private void gather(int set, int from, int to) {
        gathered.clear();
        for (int member = from; member < to; member += 2) {
            int entry = members.get(member);
            int read = members.get(member + 1);
            if (!index.isLive(entry)) {
                continue;
            }
            ByteBuffer bytes = reads.get(read == AT_HAND ? 0 : read);
            int offset = read == AT_HAND
                    ? index.offset(entry)
                    : index.offset(entry) % io.ssd().pageBytes();
            if (log.isSound(entry, bytes, offset)) {
                gathered.add(index.id(entry), index.size(entry), index.expirySecond(entry), index.rank(entry), entry);
                gathered.storedAt(gathered.count() - 1, bytes, offset);
            } else {
                droppedBytes += log.drop(set, entry);
            }
        }
    }

    /** An object of this segment that has not gone to its set. */
    private void settle(int set, int entry) {
        if (deservesReadmission(entry)
                && log.isSound(entry, reads.get(0), index.offset(entry))
                && log.readmit(set, entry, reads.get(0))) {
            copiedBytes += index.size(entry);
        } else {
            droppedBytes += log.drop(set, entry);
        }
    }

    private boolean deservesReadmission(int entry) {
        return rules.readmits() && index.isLive(entry) && index.wasHit(entry) && log.isUnexpired(entry);
    }

    private void finish(IntStack victims) {
        for (int i = 0; i < victims.size(); i++) {
            index.release(victims.get(i));
        }
        victims.clear();
        giveBackReads(0);
        partition.lives[segment]++;
        partition.reservedBytes = 0;
        running = false;
        scheduler.events().gc("log-full", -1, partition.number, copiedBytes, droppedBytes, -1);
    }

    private void giveBackReads(int kept) {
        while (reads.size() > kept) {
            io.give(reads.remove(reads.size() - 1));
        }
    }
}
