package flashbed.trace.internal.workload;

import flashbed.trace.Op;
import flashbed.trace.RequestSink;
import flashbed.trace.internal.read.Bits;
import flashbed.trace.internal.read.Feed;
import java.util.List;

/** Streams a workload's requests. A seed gives the same ones on every JVM. */
public final class Generator implements Feed {
    private static final int REQUESTS_PER_STEP = 256;

    private final Workload workload;
    private final long[][] cursors;
    private final long keySalt;
    private final boolean ttlOnGets;
    private long randomState;
    private int nextPhase;
    private Flow[] flows = new Flow[0];
    private AliasTable shares = AliasTable.of(List.of(1.0));
    private long phaseStartNs;
    private long phaseRequests;
    private long doneInPhase;
    private long doneBefore;
    private double gapNs;

    /** With {@code fillsKnowTtls}, a get has its key's TTL even if its row has none, as the key may never be written. */
    public Generator(Workload workload, long seed, boolean fillsKnowTtls) {
        this.ttlOnGets = fillsKnowTtls || workload.ttlOnGets();
        this.workload = workload;
        this.cursors = new long[workload.keySets().size()][1];
        this.randomState = Bits.mix(seed);
        this.keySalt = random();
    }

    @Override
    public boolean advance(RequestSink out) {
        if (doneInPhase == phaseRequests) {
            if (nextPhase == workload.phases().size()) {
                return false;
            }
            start(workload.phases().get(nextPhase++));
        }
        int requests = (int) Math.min(REQUESTS_PER_STEP, phaseRequests - doneInPhase);
        for (int i = 0; i < requests; i++) {
            long phaseNs = (long) ((doneInPhase + i) * gapNs);
            out.at(phaseStartNs + phaseNs, 1);
            flows[flows.length == 1 ? 0 : shares.pick(random())].report(phaseNs, out);
        }
        doneInPhase += requests;
        return true;
    }

    private void start(Workload.Phase phase) {
        phaseStartNs += Math.round(phaseRequests * gapNs);
        doneBefore += phaseRequests;
        phaseRequests = phase.requests();
        doneInPhase = 0;
        gapNs = RequestSink.SECOND_NS / phase.rate();
        flows = new Flow[phase.traffic().size()];
        double[] weights = new double[flows.length];
        for (int i = 0; i < flows.length; i++) {
            flows[i] = new Flow(phase.traffic().get(i));
            weights[i] = phase.traffic().get(i).share();
        }
        shares = new AliasTable(weights);
    }

    /** SplitMix64. */
    private long random() {
        randomState += Bits.GOLDEN;
        return Bits.mix(randomState);
    }

    @Override
    public long position() {
        return doneBefore + doneInPhase;
    }

    @Override
    public void close() {}

    /** One kind of traffic, with its tables built. */
    private final class Flow {
        private final Workload.Traffic traffic;
        private final Workload.KeySet keys;
        private final Popularity.Picker picker;
        private final AliasTable ops;
        private final int onlyOp;

        Flow(Workload.Traffic traffic) {
            this.traffic = traffic;
            this.keys = traffic.keys();
            this.picker = traffic.popularity().picker(keys.count(), cursors[keys.number()]);
            this.ops = AliasTable.of(traffic.opWeights());
            this.onlyOp = traffic.opWeights().indexOf(1.0);
        }

        void report(long phaseNs, RequestSink out) {
            byte op = (byte) (onlyOp < 0 ? ops.pick(random()) : onlyOp);
            long place = picker.pick(random(), phaseNs);
            if (workload.block()) {
                long pageBytes = traffic.valueBytes().draw(0);
                out.blocks(op, keys.number(), place * pageBytes, pageBytes);
                return;
            }
            long id = ((long) keys.number() << Workload.KEY_INDEX_BITS) + place;
            // A key's sizes and TTL are independent draws, each fixed by its id.
            long name = keySalt + 3 * id * Bits.GOLDEN;
            long keyBytes = keys.keyBytes().of(name + Bits.GOLDEN);
            if (op == Op.DELETE || (op == Op.GET && !traffic.fill())) {
                out.request(op, id, keyBytes, 0, 0);
            } else {
                long valueBytes = traffic.valueBytes().of(traffic.sizePerWrite() ? random() : name);
                boolean hasTtl = op == Op.GET ? ttlOnGets : op != Op.MODIFY;
                out.request(
                        op,
                        id,
                        keyBytes,
                        valueBytes,
                        hasTtl ? traffic.ttlSeconds().of(name - Bits.GOLDEN) : 0);
            }
        }
    }
}
