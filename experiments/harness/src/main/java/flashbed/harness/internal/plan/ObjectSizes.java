package flashbed.harness.internal.plan;

import flashbed.trace.internal.RequestBatch;
import flashbed.trace.internal.TraceOptions;
import flashbed.trace.internal.TraceSource;
import flashbed.trace.internal.TraceStream;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleSupplier;
import java.util.function.IntSupplier;
import java.util.function.LongToDoubleFunction;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/** The sizes of the objects at the start of a trace. */
final class ObjectSizes {
    private static final int FIRST_REQUESTS = 1 << 18;
    private static final int KEPT_BITS = 10;

    /** A rejected object costs hits as well as room, so it counts for more. */
    private static final double WEIGHT_OF_REJECTED = 4;

    /** For each size, to three digits, the share of all the bytes that are in objects of that size. */
    private final Map<Long, Double> shares;

    private final double mean;
    private final Map<Object, Double> measured;

    private ObjectSizes(Map<Long, Double> shares, double mean, Map<Object, Double> measured) {
        this.measured = measured;
        this.shares = shares;
        this.mean = mean;
    }

    static ObjectSizes of(TraceSource source, TraceOptions options) {
        var batch = new RequestBatch();
        var seen = new HashSet<Long>();
        var bytesBySize = new TreeMap<Long, Double>();
        try (TraceStream stream = source.open(options, false)) {
            for (int read = 0; read < FIRST_REQUESTS && stream.next(batch); read += batch.count) {
                for (int i = 0; i < batch.count; i++) {
                    long size = batch.keySizes[i] + batch.valueSizes[i];
                    if (size > 0 && batch.isSized(i) && seen.add(batch.ids[i])) {
                        long step = Math.max(1, Long.highestOneBit(size) >> KEPT_BITS);
                        bytesBySize.merge(size / step * step, (double) size, Double::sum);
                    }
                }
            }
        }
        double bytes =
                bytesBySize.values().stream().mapToDouble(Double::doubleValue).sum();
        bytesBySize.replaceAll((size, ofSize) -> ofSize / bytes);
        return new ObjectSizes(bytesBySize, seen.isEmpty() ? 0 : bytes / seen.size(), new ConcurrentHashMap<>());
    }

    /** The same objects, by the room that each takes in a slab. */
    ObjectSizes inSlots(LongUnaryOperator slotOf) {
        var bySlot = new TreeMap<Long, Double>();
        shares.forEach((size, share) -> bySlot.merge(slotOf.applyAsLong(size), share, Double::sum));
        return new ObjectSizes(bySlot, mean, measured);
    }

    /** 0 if there are no objects. */
    double mean() {
        return mean;
    }

    /** The same random sizes each time, of those up to {@code largest}; null if there are none. */
    @Nullable
    IntSupplier draws(long largest) {
        var byCount = new TreeMap<Double, Integer>();
        double all = 0;
        for (Map.Entry<Long, Double> size : shares.entrySet()) {
            if (size.getKey() <= largest) {
                byCount.put(all, size.getKey().intValue());
                all += size.getValue() / (double) size.getKey();
            }
        }
        double total = all;
        var random = new SplittableRandom(1);
        return byCount.isEmpty()
                ? null
                : () -> Objects.requireNonNull(byCount.floorEntry(random.nextDouble(total)))
                        .getValue();
    }

    /** Something slow to measure with these sizes, which many runs of a sweep may ask for. */
    double remembered(Object what, DoubleSupplier measure) {
        return measured.computeIfAbsent(what, key -> measure.getAsDouble());
    }

    int distinct() {
        return shares.size();
    }

    /** The share of the bytes that slabs of this size lose at their ends, or by being too small for an object. */
    double lossIn(long slabBytes) {
        return wasteIn(slabBytes) + WEIGHT_OF_REJECTED * sum(size -> size > slabBytes ? 1 : 0);
    }

    /** The share of such slabs that is lost at their ends. */
    double wasteIn(long slabBytes) {
        return sum(size -> size > slabBytes ? 0 : (double) (slabBytes % size) / (double) slabBytes);
    }

    private double sum(LongToDoubleFunction weight) {
        double sum = 0;
        for (Map.Entry<Long, Double> size : shares.entrySet()) {
            sum += size.getValue() * weight.applyAsDouble(size.getKey());
        }
        return sum;
    }
}
