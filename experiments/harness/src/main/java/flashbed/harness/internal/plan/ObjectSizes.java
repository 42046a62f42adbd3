package flashbed.harness.internal.plan;

import flashbed.cache.parts.ItemCodec;
import flashbed.trace.internal.RequestBatch;
import flashbed.trace.internal.TraceOptions;
import flashbed.trace.internal.TraceSource;
import flashbed.trace.internal.TraceStream;
import java.util.HashSet;

/** The sizes of the objects at the start of a trace, as stored on flash, in steps of about 4%. */
final class ObjectSizes {
    private static final int FIRST_REQUESTS = 1 << 18;
    private static final double STEP = Math.pow(2, 1 / 16.0);

    /** A rejected object costs hits as well as room, so it counts for more. */
    private static final double WEIGHT_OF_REJECTED = 4;

    private final double[] bytesByStep = new double[1024];
    private double bytes;
    private long objects;

    ObjectSizes(TraceSource source, TraceOptions options) {
        var batch = new RequestBatch();
        var seen = new HashSet<Long>();
        try (TraceStream stream = source.open(options, false)) {
            for (int read = 0; read < FIRST_REQUESTS && stream.next(batch); read += batch.count) {
                for (int i = 0; i < batch.count; i++) {
                    if (batch.isSized(i) && seen.add(batch.ids[i])) {
                        add((double) (batch.keySizes[i] + batch.valueSizes[i] + ItemCodec.HEADER_BYTES));
                    }
                }
            }
        }
    }

    private void add(double size) {
        bytesByStep[(int) (Math.log(size) / Math.log(STEP))] += size;
        bytes += size;
        objects++;
    }

    /** 0 if there are none. */
    double mean() {
        return objects == 0 ? 0 : bytes / (double) objects;
    }

    /** The share of the bytes that slabs of this size would lose: half an object at the end, or all of one too large. */
    double lossIn(long slabBytes) {
        double lost = 0;
        for (int step = 0; step < bytesByStep.length; step++) {
            if (bytesByStep[step] > 0) {
                double share = Math.pow(STEP, step + 1) / (double) slabBytes;
                lost += bytesByStep[step] * (share > 1 ? WEIGHT_OF_REJECTED : share / 2);
            }
        }
        return objects == 0 ? 0 : lost / bytes;
    }

    /** About how many size classes, each this much larger than the last, the objects fall into. */
    int classes(double growth) {
        var classes = new HashSet<Long>();
        for (int step = 0; step < bytesByStep.length; step++) {
            if (bytesByStep[step] > 0) {
                classes.add((long) (step * Math.log(STEP) / Math.log(growth)));
            }
        }
        return classes.size() + 1;
    }
}
