package flashbed.cache.internal.admission;

import flashbed.cache.parts.DigestMap;
import flashbed.cache.parts.Hashing;
import flashbed.cache.policy.AdmissionPolicy;
import flashbed.settings.Setting;
import flashbed.settings.Settings;
import java.util.Arrays;
import java.util.List;

/** Admits a key only if it was offered before, or was hit in DRAM. That keeps objects that are used once off the flash. */
public final class RejectFirstAdmission implements AdmissionPolicy {
    private static final Setting<Double> HISTORY = Setting.number(
                    "history",
                    "reject-first remembers this many times as many keys as objects of the mean size would fill the flash.",
                    0.001,
                    100)
            .byDefault("1");

    @Override
    public String name() {
        return "reject-first";
    }

    @Override
    public String summary() {
        return "Admits only keys that were offered before or hit in DRAM.";
    }

    @Override
    public List<Setting<?>> settings() {
        return List.of(HISTORY);
    }

    @Override
    public Filter open(Settings settings, Flash flash) {
        return new History(settings.get(HISTORY) * (double) flash.rawBytes(), flash.dramLimitBytes() / Long.BYTES);
    }

    /** A FIFO of key hashes. */
    private static final class History implements Filter, Lookahead {
        /** No cache stores an object in less, whatever size the trace gives it. */
        private static final int LEAST_OBJECT_BYTES = 32;

        private static final int AHEAD = DigestMap.TOUCHED_AT_ONCE;

        private final double spanBytes;
        private final long mostKeys;
        private final DigestMap seen = new DigestMap();
        private long[] ring = new long[1024];
        private int oldest;
        private int size;
        private double keys;
        private double keyBytes;

        History(double spanBytes, long mostKeys) {
            this.mostKeys = mostKeys;
            this.spanBytes = spanBytes;
        }

        @Override
        public boolean admits(long id, int objectSize, boolean hitInDram) {
            if (hitInDram || seen.put(Hashing.mix(id), 1) != DigestMap.ABSENT) {
                return true;
            }
            remember(id);
            keys++;
            keyBytes += Math.max(LEAST_OBJECT_BYTES, objectSize);
            while (size > 1 && (size > mostKeys || size * keyBytes > spanBytes * keys)) {
                if (oldest % AHEAD == 0) {
                    seen.touch(ring, oldest, oldest + AHEAD);
                }
                seen.remove(Hashing.mix(ring[oldest]));
                oldest = (oldest + 1) & (ring.length - 1);
                size--;
            }
            return false;
        }

        @Override
        public void prefetch(long[] ids, int from, int to) {
            seen.touch(ids, from, to);
        }

        private void remember(long id) {
            if (size == ring.length) {
                ring = Arrays.copyOf(ring, 2 * size);
                System.arraycopy(ring, 0, ring, size, oldest);
            }
            ring[(oldest + size++) & (ring.length - 1)] = id;
        }

        @Override
        public long dramBytes() {
            return (long) size * Long.BYTES;
        }
    }
}
