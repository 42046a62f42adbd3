package flashbed.harness.internal.replay;

import flashbed.cache.parts.Hashing;
import flashbed.trace.Op;
import flashbed.trace.internal.Expiry;
import flashbed.trace.internal.RequestBatch;
import flashbed.trace.internal.TraceOptions.Fills;
import flashbed.trace.internal.TraceStream;
import java.util.BitSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Picks the requests that a scaled run plays, and estimates the whole trace's counts from theirs.
 *
 * <p>As in SHARDS (Waldspurger et al., FAST 2015), a key is kept or not by a hash of its id, and misses are taken over the true
 * number of gets, so that it matters little whether a very hot key was drawn. That does not mend such a key's writes. So
 * very hot keys are not drawn at all: every 1 ÷ share of them have one stand-in, which gets that share of their requests.
 */
final class Sampler {
    /** A key is very hot if, were it drawn, it would have about this share of the sample's requests or more. */
    private static final double HOT_SHARE = 0.003;

    private static final int VOTES_TO_BE_HOT = 32;
    private static final int MOST_VOTES = 2 * VOTES_TO_BE_HOT;
    /** 2⁶⁴ over the golden ratio. Its multiples spread evenly, so any run of numbered keys gives just its share. */
    private static final long GOLDEN = 0x9e37_79b9_7f4a_7c15L;

    private static final long SALT = 0x7363616c696e67L;

    private final double share;
    private final Fills fills;
    private final long threshold;
    private final Tally whole = new Tally();
    private final double[] creditByOp = new double[Op.MODIFY + 1];

    // Each slot holds a majority vote among the keys that hash to it, which only a very hot key goes on winning.
    private final long[] candidates;
    private final byte[] votes;
    /** The number of each slot's stand-in; 0 until its key is very hot and has shown a size. */
    private final int[] standIns;

    private final BitSet introduced = new BitSet();

    private long hotKeys;
    private @Nullable Expiry expiry;

    Sampler(double share, Fills fills) {
        this.fills = fills;
        this.share = share;
        this.threshold = (long) (share * Long.MAX_VALUE);
        int slots = Integer.highestOneBit((int) Math.min(1 << 18, 1 / (HOT_SHARE * share)));
        this.candidates = new long[slots];
        this.votes = new byte[slots];
        this.standIns = new int[slots];
    }

    /**
     * Has it work out when the picked requests' objects expire, so that this takes memory for the sample's keys alone.
     *
     * @param written opens the trace before expiry has been worked out
     */
    Sampler withExpiry(Supplier<TraceStream> written) {
        expiry = new Expiry(
                fills, () -> new SampledStream(written.get(), new Sampler(share, fills), new RequestBatch()));
        return this;
    }

    /** Refills {@code picked}, perhaps with nothing. */
    void pick(RequestBatch batch, int from, int to, RequestBatch picked) {
        picked.count = 0;
        for (int i = from; i < to; i++) {
            count(batch, i);
            long hash = Hashing.mix(batch.ids[i] ^ SALT);
            int slot = (int) hash & (votes.length - 1);
            if (!isHot(slot, hash)) {
                if ((batch.ids[i] * GOLDEN + SALT) >>> 1 < threshold) {
                    keep(batch, i, batch.ids[i], picked);
                }
                continue;
            }
            if (standIns[slot] == 0 && batch.isSized(i)) {
                standIns[slot] = 1 + (int) ((double) hotKeys++ * share);
            }
            creditByOp[batch.ops[i]] += share;
            if (creditByOp[batch.ops[i]] >= 1) {
                creditByOp[batch.ops[i]]--;
                keepHot(batch, i, standIns[slot], picked);
            }
        }
        if (expiry != null) {
            expiry.resolve(picked);
        }
    }

    /** A key that is asked for but never stored has no stand-in, since it must go on missing. */
    private void keepHot(RequestBatch batch, int i, int standIn, RequestBatch picked) {
        keep(batch, i, standIn == 0 ? batch.ids[i] : Hashing.mix(SALT + standIn - 1) | 1, picked);
        if (standIn != 0 && !introduced.get(standIn)) {
            introduced.set(standIn);
            // The keys that it stands for have had their first miss, and have been filled.
            if (fills != Fills.OFF && batch.ops[i] == Op.GET && batch.valueSizes[i] > 0) {
                picked.ops[picked.count - 1] = Op.SET;
            }
        }
    }

    private boolean isHot(int slot, long hash) {
        if (candidates[slot] == hash) {
            votes[slot] = (byte) Math.min(MOST_VOTES, votes[slot] + 1);
            return votes[slot] >= VOTES_TO_BE_HOT || standIns[slot] != 0;
        }
        if (votes[slot] > 1) {
            votes[slot]--;
        } else {
            candidates[slot] = hash;
            votes[slot] = 1;
            standIns[slot] = 0;
        }
        return false;
    }

    private void count(RequestBatch batch, int i) {
        if (batch.ops[i] == Op.GET) {
            whole.gets++;
            whole.getBytes += batch.keySizes[i] + batch.valueSizes[i];
        } else if (batch.ops[i] == Op.DELETE) {
            whole.deletes++;
        } else {
            whole.sets++;
        }
    }

    private static void keep(RequestBatch batch, int i, long id, RequestBatch picked) {
        picked.set(picked.count, batch, i);
        picked.ids[picked.count++] = id;
    }

    /** What the whole trace would have counted so far, given the counts of the requests that were picked. */
    Tally estimate(Tally sample) {
        Tally all = whole.copy();
        all.hits = whole.gets - missed(whole.gets, sample.gets, sample.hits);
        all.hitBytes = whole.getBytes - missed(whole.getBytes, sample.getBytes, sample.hitBytes);
        all.inserts = up(sample.inserts);
        all.insertedBytes = up(sample.insertedBytes);
        all.rejected = up(sample.rejected);
        all.rejectedBytes = up(sample.rejectedBytes);
        all.delayed = up(sample.delayed);
        all.stallNs = sample.stallNs;
        return all;
    }

    /**
     * The gets that the sample has too few or too many are mostly those of popular keys, and SHARDS takes them all for
     * hits. That fails where nearly everything misses, so they miss at the square of the sample's miss ratio.
     */
    private long missed(long all, long asked, long hit) {
        double missRatio = asked == 0 ? 0 : 1 - (double) hit / (double) asked;
        return up(asked - hit) + Math.round(missRatio * missRatio * (double) (all - up(asked)));
    }

    private long up(long count) {
        return Math.round((double) count / share);
    }
}
