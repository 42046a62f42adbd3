package flashbed.trace.internal.workload;

import flashbed.trace.RequestSink;
import flashbed.trace.internal.read.Bits;

/** How a request chooses among the keys of a set. */
sealed interface Popularity {
    /** Starts choosing among {@code keys}. {@code cursor} holds the set's next key in sequence. */
    Picker picker(long keys, long[] cursor);

    interface Picker {
        /** A place in the set, for random {@code bits} and the time since the phase began. */
        long pick(long bits, long phaseNs);
    }

    record Uniform() implements Popularity {
        @Override
        public Picker picker(long keys, long[] cursor) {
            return (bits, phaseNs) -> Bits.below(bits, keys);
        }
    }

    /** Each key in turn, going on from where the set's last sequential request was. */
    record Sequential() implements Popularity {
        @Override
        public Picker picker(long keys, long[] cursor) {
            return (bits, phaseNs) -> {
                long key = cursor[0];
                cursor[0] = key + 1 == keys ? 0 : key + 1;
                return key;
            };
        }
    }

    /** A window of keys that gets a share of the requests and slides through the set. The others get the rest. */
    record HotSpot(double keyShare, double requestShare, double keysPerSecond) implements Popularity {
        @Override
        public Picker picker(long keys, long[] cursor) {
            long hot = Math.max(1, Math.round(keys * keyShare));
            long threshold = hot == keys ? Long.MAX_VALUE : (long) (requestShare * Long.MAX_VALUE);
            double keysPerNs = keysPerSecond / RequestSink.SECOND_NS;
            return (bits, phaseNs) -> {
                long place =
                        Bits.mix(bits) >>> 1 <= threshold ? Bits.below(bits, hot) : hot + Bits.below(bits, keys - hot);
                return ((long) (phaseNs * keysPerNs) % keys + place) % keys;
            };
        }
    }

    /**
     * The key of rank r is chosen in proportion to r^-alpha. Ranks are grouped into bands, one rank each up to 1,024 and
     * then at most a 512th of the rank wide. A band is drawn by its weight, and a rank evenly within it, so a key's
     * chance is off by at most about alpha / 1,000.
     */
    record Zipf(double alpha) implements Popularity {
        private static final int BAND_SHIFT = 9;

        @Override
        public Picker picker(long keys, long[] cursor) {
            int bands = 0;
            for (long start = 0; start < keys; start += width(start)) {
                bands++;
            }
            long[] starts = new long[bands + 1];
            double[] weights = new double[bands];
            for (int band = 0; band < bands; band++) {
                long width = Math.min(keys - starts[band], width(starts[band]));
                starts[band + 1] = starts[band] + width;
                weights[band] = width * StrictMath.pow(starts[band] + (width + 1) / 2.0, -alpha);
            }
            AliasTable table = new AliasTable(weights);
            return (bits, phaseNs) -> {
                int band = table.pick(bits);
                return starts[band] + Bits.below(bits * Bits.GOLDEN, starts[band + 1] - starts[band]);
            };
        }

        private static long width(long start) {
            return Math.max(1, start >>> BAND_SHIFT);
        }
    }
}
