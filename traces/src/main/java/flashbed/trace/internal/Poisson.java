package flashbed.trace.internal;

import flashbed.trace.internal.read.Bits;

/** Random arrivals. The pages of a block request count as one arrival. A seed gives the same on every JVM. */
final class Poisson {
    private static final long SALT = 0x706f6973736f6e21L;

    private long state;
    private long evenNs;
    private double nowNs;

    /** Each {@code stream} of one seed has numbers of its own. */
    Poisson(long seed, long stream) {
        state = Bits.mix(Bits.mix(seed ^ SALT) + stream);
    }

    /** Replaces each gap between requests by an exponential one of that mean. */
    void scatter(RequestBatch batch) {
        for (int i = 0; i < batch.count; i++) {
            if (!batch.continues(i)) {
                nowNs -= (batch.timesNs[i] - evenNs) * StrictMath.log(uniform());
                evenNs = batch.timesNs[i];
            }
            batch.timesNs[i] = (long) nowNs;
        }
    }

    /** How far into a span the first of {@code arrivals} falls, each of which may fall anywhere: from 0 to under 1. */
    double firstOf(int arrivals) {
        return 1 - StrictMath.pow(uniform(), 1.0 / arrivals);
    }

    /** Over 0, and at most 1. */
    private double uniform() {
        state += Bits.GOLDEN;
        return ((Bits.mix(state) >>> 11) + 1) * 0x1p-53;
    }
}
