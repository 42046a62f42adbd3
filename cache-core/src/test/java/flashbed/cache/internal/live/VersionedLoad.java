package flashbed.cache.internal.live;

import flashbed.cache.KeyValueCache;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;

/**
 * Threads that put, delete and get. Each write of a key has the next version, a delete included, and a hit must be a
 * put that was not yet superseded when the get began, with exactly that put's bytes.
 */
final class VersionedLoad {
    private final int keys;
    private final int largestValue;
    private final AtomicLongArray finished;
    private final Object[] writers;
    private final AtomicLong seeds = new AtomicLong();
    private KeyValueCache cache;

    VersionedLoad(KeyValueCache cache, int keys, int largestValue) {
        this.cache = cache;
        this.keys = keys;
        this.largestValue = largestValue;
        this.finished = new AtomicLongArray(keys);
        this.writers = new Object[keys];
        Arrays.setAll(writers, key -> new Object());
    }

    void moveTo(KeyValueCache reopened) {
        cache = reopened;
    }

    /** Gives the number of hits. */
    long run(int threads, int requestsEach) throws Exception {
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        try {
            var tasks = new ArrayList<Callable<Long>>();
            for (int thread = 0; thread < threads; thread++) {
                var random = new SplittableRandom(seeds.incrementAndGet());
                tasks.add(() -> work(random, requestsEach));
            }
            long hits = 0;
            for (Future<Long> result : pool.invokeAll(tasks)) {
                hits += result.get();
            }
            return hits;
        } finally {
            pool.shutdownNow();
        }
    }

    private long work(SplittableRandom random, int requests) {
        long hits = 0;
        for (int i = 0; i < requests; i++) {
            int key = (int) (keys * Math.pow(random.nextDouble(), 3));
            int choice = random.nextInt(100);
            if (choice < 50) {
                hits += check(key) ? 1 : 0;
                continue;
            }
            synchronized (writers[key]) {
                long version = finished.get(key) + 1;
                if (choice < 95) {
                    cache.put(keyOf(key), value(key, version));
                } else {
                    cache.delete(keyOf(key));
                }
                finished.set(key, version);
            }
        }
        return hits;
    }

    /** Whether the key hit. */
    boolean check(int key) {
        long oldestAllowed = finished.get(key);
        byte[] found = cache.get(keyOf(key));
        if (found == null) {
            return false;
        }
        long version = ByteBuffer.wrap(found).getLong();
        if (version < oldestAllowed || version > finished.get(key) + 1 || !Arrays.equals(found, value(key, version))) {
            throw new AssertionError("key " + key + " gave version " + version + " after version " + oldestAllowed);
        }
        return true;
    }

    private static byte[] keyOf(int key) {
        return ("key" + key).getBytes(StandardCharsets.UTF_8);
    }

    private byte[] value(int key, long version) {
        var random = new SplittableRandom(key * 1_000_003L + version);
        byte[] value = new byte[Long.BYTES + random.nextInt(largestValue - Long.BYTES)];
        random.nextBytes(value);
        return ByteBuffer.wrap(value).putLong(version).array();
    }
}
