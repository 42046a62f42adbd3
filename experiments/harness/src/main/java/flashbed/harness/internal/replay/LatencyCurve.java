package flashbed.harness.internal.replay;

import java.util.Arrays;

/**
 * A histogram small enough to keep for each row of the time series, so that rows can be merged with their percentiles
 * intact. A bucket is under 0.8% wide and goes by the longest latency in it. Only buckets in use are stored, each as two
 * numbers of seven bits a byte: how far it lies beyond the last, and its count.
 */
final class LatencyCurve {
    static final LatencyCurve EMPTY = new Builder().build();

    private static final int KEPT_BITS = 8;

    private final byte[] packed;
    private final long total;

    private LatencyCurve(byte[] packed, long total) {
        this.packed = packed;
        this.total = total;
    }

    /** Takes latencies, in steps of {@link Latencies#STEP_NS}, from the shortest to the longest. */
    static final class Builder {
        private byte[] packed = new byte[64];
        private int length;
        private long packedSteps;
        private long openSteps;
        private long openCount;
        private long total;

        Builder add(long steps, long count) {
            int shift = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(steps) - KEPT_BITS);
            if (steps >> shift != openSteps >> shift) {
                closeBucket();
            }
            openSteps = steps;
            openCount += count;
            total += count;
            return this;
        }

        private void closeBucket() {
            if (openCount > 0) {
                pack(openSteps - packedSteps);
                pack(openCount);
                packedSteps = openSteps;
                openCount = 0;
            }
        }

        private void pack(long number) {
            if (length + 10 > packed.length) {
                packed = Arrays.copyOf(packed, 2 * length);
            }
            long rest = number;
            for (; rest >= 0x80; rest >>= 7) {
                packed[length++] = (byte) (rest | 0x80);
            }
            packed[length++] = (byte) rest;
        }

        LatencyCurve build() {
            closeBucket();
            return new LatencyCurve(Arrays.copyOf(packed, length), total);
        }
    }

    /** Walks the buckets, starting before the first. */
    final class Cursor {
        long steps;
        long count;
        private int at;

        boolean next() {
            if (at == packed.length) {
                return false;
            }
            steps += unpack();
            count = unpack();
            return true;
        }

        private long unpack() {
            long number = 0;
            for (int shift = 0; ; shift += 7) {
                number |= (packed[at] & 0x7fL) << shift;
                if (packed[at++] >= 0) {
                    return number;
                }
            }
        }
    }

    Cursor buckets() {
        return new Cursor();
    }

    LatencyCurve plus(LatencyCurve other) {
        if (total == 0 || other.total == 0) {
            return total == 0 ? other : this;
        }
        var both = new Builder();
        Cursor left = buckets();
        Cursor right = other.buckets();
        boolean hasLeft = left.next();
        boolean hasRight = right.next();
        while (hasLeft || hasRight) {
            if (hasLeft && (!hasRight || left.steps <= right.steps)) {
                both.add(left.steps, left.count);
                hasLeft = left.next();
            } else {
                both.add(right.steps, right.count);
                hasRight = right.next();
            }
        }
        return both.build();
    }

    /** A curve of the one bucket that holds this percentile. */
    LatencyCurve only(int percentile) {
        return total == 0 ? EMPTY : new Builder().add(stepsAt(percentile), 1).build();
    }

    /** NaN if it is empty. */
    double percentileUs(int percentile) {
        return total == 0 ? Double.NaN : Latencies.micros(stepsAt(percentile));
    }

    private long stepsAt(int percentile) {
        Cursor bucket = buckets();
        long seen = 0;
        while (100 * seen < percentile * total && bucket.next()) {
            seen += bucket.count;
        }
        return bucket.steps;
    }
}
