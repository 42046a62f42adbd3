package flashbed.cache.internal.front;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import flashbed.cache.internal.TestCache;
import flashbed.cache.spi.Cache;
import flashbed.cache.spi.CacheContext;
import flashbed.cache.spi.CacheDesign;
import flashbed.cache.spi.Disk;
import flashbed.cache.spi.Item;
import flashbed.cache.spi.Metric;
import flashbed.cache.spi.Readings;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EvictionTest {
    /** SIEVE as its paper gives it: one list from old to new, and a hand. */
    private static final class ListSieve {
        private final List<Long> keys = new ArrayList<>();
        private final Set<Long> visited = new HashSet<>();
        private int hand;

        boolean request(long key, int capacity) {
            if (keys.contains(key)) {
                visited.add(key);
                return true;
            }
            if (keys.size() == capacity) {
                while (visited.remove(keys.get(hand))) {
                    hand = (hand + 1) % keys.size();
                }
                keys.remove(hand);
                hand = hand == keys.size() ? 0 : hand;
            }
            keys.add(key);
            return false;
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 7, 100})
    void sieveHitsExactlyWhenThePapersListDoes(int capacity) {
        try (var cache = new TestCache("--cache sieve --dram " + 10 * capacity)) {
            var model = new ListSieve();
            var random = new SplittableRandom(capacity);
            for (int i = 0; i < 10_000; i++) {
                long key = (long) (4 * capacity * Math.pow(random.nextDouble(), 2));
                assertThat(cache.getOrFill(key, 10)).isEqualTo(model.request(key, capacity));
            }
        }
    }

    @Test
    void sieveMissesExactlyAsLibCacheSimDoes() throws IOException {
        Path folder = Path.of(System.getProperty("flashbed.testTraces", "none"));
        assumeTrue(Files.isDirectory(folder), "the public traces are not in " + folder);
        ByteBuffer records = ByteBuffer.wrap(Files.readAllBytes(folder.resolve("cloudPhysicsIO.oracleGeneral.bin")))
                .order(java.nio.ByteOrder.LITTLE_ENDIAN);

        Map.of("64MiB", 92_965, "256MiB", 86_720, "1GiB", 64_376).forEach((size, expected) -> {
            try (var cache = new TestCache("--cache sieve --dram " + size)) {
                var item = new Item(false);
                int misses = 0;
                for (int at = 0; at < records.limit(); at += 24) {
                    if (!cache.cache.get(item.key(records.getLong(at + 4), 0))) {
                        misses++;
                        cache.cache.put(item.object(records.getInt(at + 12), Item.NEVER));
                    }
                }
                assertThat(misses).as(size).isEqualTo(expected);
            }
        });
    }

    @ParameterizedTest
    @CsvSource({"lru, 0", "fifo, 0", "s3fifo, 50", "sieve, 50"})
    void onlyAScanResistantTierKeepsPopularObjectsThroughAScan(String policy, int kept) {
        try (var cache = new TestCache(
                "--flash 16MiB --admission random --admit-probability 0% --dram 100000 --dram-policy " + policy)) {
            cache.putRange(0, 50, 100);
            cache.hitsIn(0, 50);
            cache.hitsIn(0, 50);
            cache.putRange(1000, 4000, 100);

            assertThat(cache.hitsIn(0, 50)).isEqualTo(kept);
        }
    }

    /** A design that knows only {@link Disk} and {@link Cache}: a page for each key. */
    public static final class OnDisk implements CacheDesign {
        @Override
        public String name() {
            return "mine";
        }

        @Override
        public String summary() {
            return "A test's.";
        }

        @Override
        public Cache build(CacheContext context) {
            Disk disk = context.disk();
            var sizes = new HashMap<Long, Integer>();
            return new Cache() {
                @Override
                public boolean get(Item item) {
                    item.object(sizes.getOrDefault(item.id(), 0), Item.NEVER);
                    return contains(item);
                }

                @Override
                public boolean contains(Item item) {
                    return sizes.containsKey(item.id());
                }

                @Override
                public boolean put(Item item) {
                    sizes.put(item.id(), item.size());
                    return disk.write((int) item.id(), 1);
                }

                @Override
                public void delete(Item item) {
                    sizes.remove(item.id());
                }

                @Override
                public void report(Readings readings) {
                    readings.add(Metric.DRAM_BYTES, 100L * sizes.size());
                }
            };
        }
    }

    @ParameterizedTest
    @CsvSource({"--admission all, 1000", "--admission reject-first, 0", "--dram 40000, 600", "--dram-budget 200000, 0"})
    void aDesignOnAPlainDiskGetsTheTierAndAdmission(String flags, int writes, @TempDir Path folder) throws IOException {
        try (var cache =
                TestCache.withPlugin("--cache mine --flash 64MiB " + flags, folder, CacheDesign.class, OnDisk.class)) {
            cache.putRange(0, 1000, 100);

            assertThat(cache.read(Metric.HOST_WRITE_BYTES)).isEqualTo(writes * 4096.0);
        }
    }
}
