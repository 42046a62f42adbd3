package flashbed.harness.internal.replay;

import flashbed.trace.internal.RequestBatch;
import org.jspecify.annotations.Nullable;

/**
 * Decoded batches on their way to several runs. The decoder fills a batch again once every run has played it, and a
 * worker takes whichever run is furthest behind, so slow and fast runs share the cores evenly.
 */
final class BatchRing {
    private static final int TURNS = 4;
    private static final long LEFT = Long.MAX_VALUE;

    /** Batches {@code from} to {@code to} for one run; none means that the trace has ended. */
    record Turn(int run, long from, long to) {}

    private final int batchesPerTurn;
    private final RequestBatch[] slots;
    private final long[] played;
    private final boolean[] taken;
    private long decoded;
    private boolean ended;
    private boolean aborted;

    BatchRing(int runs) {
        // A change of run empties the processor's caches, so runs that share a core take long turns.
        this.batchesPerTurn = runs == 1 ? 8 : 64;
        this.slots = new RequestBatch[TURNS * batchesPerTurn];
        this.played = new long[runs];
        this.taken = new boolean[runs];
    }

    RequestBatch batch(long number) {
        return slots[(int) (number % slots.length)];
    }

    /** The batch to decode into next, or null if no run wants more. */
    synchronized @Nullable RequestBatch awaitEmpty() throws InterruptedException {
        while (!aborted && decoded - slowest() >= slots.length) {
            wait();
        }
        if (aborted || slowest() == LEFT) {
            return null;
        }
        if (decoded < slots.length) {
            slots[(int) decoded] = new RequestBatch();
        }
        return batch(decoded);
    }

    synchronized void publish() {
        decoded++;
        notifyAll();
    }

    synchronized void end() {
        ended = true;
        notifyAll();
    }

    synchronized void abort() {
        aborted = true;
        notifyAll();
    }

    /** The next thing to do, or null when there is nothing more for this worker. */
    synchronized @Nullable Turn awaitTurn() throws InterruptedException {
        while (!aborted && slowest() != LEFT) {
            int next = -1;
            for (int run = 0; run < played.length; run++) {
                boolean ready = !taken[run] && played[run] != LEFT && (ended || played[run] < decoded);
                next = ready && (next < 0 || played[run] < played[next]) ? run : next;
            }
            if (next >= 0) {
                taken[next] = true;
                return new Turn(next, played[next], Math.min(decoded, played[next] + batchesPerTurn));
            }
            wait();
        }
        return null;
    }

    /** @param more false if the run has finished or failed */
    synchronized void endTurn(Turn turn, boolean more) {
        played[turn.run()] = more ? turn.to() : LEFT;
        taken[turn.run()] = false;
        notifyAll();
    }

    private long slowest() {
        long least = LEFT;
        for (long count : played) {
            least = Math.min(least, count);
        }
        return least;
    }
}
