package flashbed.trace.internal.workload;

import flashbed.trace.Op;
import java.util.List;

/**
 * A workload file's content.
 *
 * @param block whether keys are pages of a disk
 * @param ttlOnGets whether the row of a get carries its key's TTL
 */
public record Workload(String summary, boolean block, boolean ttlOnGets, List<KeySet> keySets, List<Phase> phases) {
    static final int KEY_INDEX_BITS = 40;

    public long requests() {
        long requests = 0;
        for (Phase phase : phases) {
            requests += phase.requests;
        }
        return requests;
    }

    /** Keys that no other set has. The id of a key is its set's number times 2^40, plus its place in the set. */
    record KeySet(int number, long count, Quantity keyBytes) {}

    /** Evenly spaced requests, each drawn from one kind of traffic. */
    record Phase(long requests, double rate, List<Traffic> traffic) {}

    /**
     * One kind of request.
     *
     * @param opWeights by {@link Op} code
     * @param sizePerWrite whether each write draws a new size, rather than a key keeping one
     * @param fill whether a get gives its size, so that a miss inserts the object
     */
    record Traffic(
            double share,
            KeySet keys,
            List<Double> opWeights,
            Popularity popularity,
            Quantity valueBytes,
            Quantity ttlSeconds,
            boolean sizePerWrite,
            boolean fill) {}
}
