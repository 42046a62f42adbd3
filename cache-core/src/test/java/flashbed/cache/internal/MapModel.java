package flashbed.cache.internal;

import static org.assertj.core.api.Assertions.assertThat;

import flashbed.cache.spi.Item;
import flashbed.cache.spi.Metric;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;

/** Sends random requests to a cache and to a plain map, and checks each hit against the map. */
public final class MapModel {
    private record Written(int size, long version, int expirySecond) {}

    private final Map<Long, Written> latest = new HashMap<>();
    private final TestCache cache;
    private final SplittableRandom random;
    private final int keys;
    private final int largestSize;
    private long version;
    public long hits;
    /** Sums up which gets hit, so that two runs can be compared request by request. */
    public long history;

    public MapModel(TestCache cache, long seed, int keys, int largestSize) {
        this.cache = cache;
        this.random = new SplittableRandom(seed);
        this.keys = keys;
        this.largestSize = largestSize;
    }

    public void run(int requests) {
        for (int i = 0; i < requests; i++) {
            // Skewed, so that some slabs empty quickly and others never do.
            long key = (long) (keys * Math.pow(random.nextDouble(), 2.5));
            int choice = random.nextInt(1000);
            if (choice < 500) {
                put(key);
            } else if (choice < 900) {
                get(key);
            } else if (choice < 930) {
                boolean contained = cache.contains(key);
                assertThat(!contained || latest.containsKey(key))
                        .as("contains of absent key %d", key)
                        .isTrue();
            } else if (choice < 998) {
                cache.delete(key);
                latest.remove(key);
            } else {
                cache.idle(random.nextDouble());
                cache.at(random.nextBoolean() ? 2_000 : 200_000);
            }
        }
    }

    private void put(long key) {
        int size = random.nextInt(200) == 0
                ? random.nextInt(40 * largestSize)
                : (int) (largestSize * Math.pow(random.nextDouble(), 3));
        int expiry = random.nextInt(4) == 0 ? cache.clock.nowSecond() + 1 + random.nextInt(4) : Item.NEVER;
        if (cache.put(key, size, ++version, expiry)) {
            latest.put(key, new Written(size, version, expiry));
        } else {
            latest.remove(key);
        }
    }

    private void get(long key) {
        int second = cache.clock.nowSecond();
        boolean hit = cache.get(key);
        history = history * 31 + (hit ? 1 : 0);
        if (hit) {
            hits++;
            Written written = latest.get(key);
            boolean right = written != null
                    && written.expirySecond() > second
                    && written.size() == cache.item.size()
                    && written.expirySecond() == cache.item.expirySecond()
                    && cache.lastHitIs(written.version());
            assertThat(right).as("key %d is %s", key, written).isTrue();
        }
    }

    /** The cache's count of objects is the number of keys that it can show. */
    public void checkObjectCount() {
        cache.idle(6);
        double objects = cache.read(Metric.OBJECTS);
        long found = 0;
        for (long key = 0; key < keys; key++) {
            found += cache.contains(key) ? 1 : 0;
        }
        assertThat(objects).isEqualTo((double) found);
    }
}
