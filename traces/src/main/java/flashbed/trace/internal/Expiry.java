package flashbed.trace.internal;

import flashbed.common.internal.Words;
import flashbed.trace.Op;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Works out when objects expire, once for all the runs that share a pass. A trace has no {@link Lifetimes} until its
 * first TTL. Those then learn which keys are present by reading the requests so far again.
 */
public final class Expiry {
    /** A pipe cannot be read again, so its keys are followed from the start, for this long if no TTL comes. */
    private static final long PIPE_REQUESTS = 1 << 20;

    private final TraceOptions.Fills fills;
    private final @Nullable Supplier<TraceStream> again;
    private @Nullable Lifetimes lifetimes;
    private long requests;
    private boolean hasTtls;
    private boolean forgot;

    /** {@code again} opens the same requests as they are written, unless they come from a pipe. */
    public Expiry(TraceOptions.Fills fills, @Nullable Supplier<TraceStream> again) {
        this.fills = fills;
        this.again = again;
        this.lifetimes = again == null ? new Lifetimes(fills) : null;
    }

    public void resolve(RequestBatch batch) {
        hasTtls = hasTtls || (!batch.ignoresExpiry && anyTtl(batch));
        if (hasTtls && lifetimes == null) {
            lifetimes = caughtUp();
        } else if (!hasTtls && requests >= PIPE_REQUESTS) {
            lifetimes = null;
        }
        if (lifetimes != null) {
            lifetimes.resolve(batch);
        }
        for (int i = 0; !batch.ignoresExpiry && i < batch.count; i++) {
            if (batch.ops[i] == Op.MODIFY) {
                batch.ops[i] = Op.REPLACE;
            }
        }
        requests += batch.count;
    }

    private static boolean anyTtl(RequestBatch batch) {
        int any = 0;
        for (int i = 0; i < batch.count; i++) {
            any |= batch.ttlSeconds[i];
        }
        return any != 0;
    }

    private Lifetimes caughtUp() {
        Lifetimes fresh = new Lifetimes(fills);
        forgot = again == null;
        if (again != null && requests > 0) {
            try (TraceStream stream = again.get()) {
                RequestBatch batch = new RequestBatch();
                for (long left = requests; left > 0 && stream.next(batch); left -= batch.count) {
                    batch.count = (int) Math.min(batch.count, left);
                    fresh.resolve(batch);
                }
            }
        }
        return fresh;
    }

    List<String> notices() {
        return forgot
                ? List.of("The first TTL comes after over " + Words.count(PIPE_REQUESTS, "request")
                        + " of a pipe, so the keys stored before it may expire wrongly; save the trace to a file.")
                : List.of();
    }
}
