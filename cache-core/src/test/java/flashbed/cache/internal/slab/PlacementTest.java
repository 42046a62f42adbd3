package flashbed.cache.internal.slab;

import static org.assertj.core.api.Assertions.assertThat;

import flashbed.cache.internal.TestCache;
import flashbed.cache.policy.GcPolicy;
import flashbed.cache.policy.Round;
import flashbed.cache.policy.SlabView;
import flashbed.cache.policy.Slabs;
import flashbed.cache.spi.Metric;
import flashbed.cache.spi.Readings;
import flashbed.device.Events;
import flashbed.settings.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.HashSet;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PlacementTest {
    private static final String LOG =
            "--cache log --reinsert-hits 0 --flash 16MiB --block-size 64KiB --slab-memory 1MiB --ops static --ops-percent 2 ";

    /** One write in twenty lives for ten minutes, and the others for two seconds. All that is live fits. */
    private static void writeShortAndLongLived(TestCache cache) {
        cache.at(2000);
        for (int key = 0; key < 120_000; key++) {
            cache.put(key, 1000, 0, cache.clock.nowSecond() + (key % 20 == 0 ? 600 : 2));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"log", "slab"})
    void byTtlSavesNineTenthsOfTheCopiesAndLosesNothing(String design) {
        try (var single = new TestCache(LOG + "--gc greedy --cache " + design);
                var byTtl = new TestCache(LOG + "--gc greedy --placement by-ttl --cache " + design)) {
            writeShortAndLongLived(single);
            writeShortAndLongLived(byTtl);

            assertThat(single.read(Metric.GC_COPIED_BYTES)).isGreaterThan(5e6);
            assertThat(byTtl.read(Metric.GC_COPIED_BYTES)).isLessThan(0.1 * single.read(Metric.GC_COPIED_BYTES));
            assertThat(byTtl.read(Metric.GC_DROPPED_BYTES)).isZero();
        }
    }

    @Test
    void onFdpStreamsKeepTheSsdFromCopying() {
        String flags = LOG
                + "--gc greedy --placement by-ttl --slab-size 16KiB --trim on --channels 1 --luns 1 --ftl-spare 10% --ssd ";
        try (var ftl = new TestCache(flags + "ftl");
                var fdp = new TestCache(flags + "fdp --fdp-handles 2")) {
            writeShortAndLongLived(ftl);
            writeShortAndLongLived(fdp);

            assertThat(fdp.read(Metric.FTL_COPIED_BYTES)).isLessThan(0.1 * ftl.read(Metric.FTL_COPIED_BYTES));
        }
    }

    @ParameterizedTest
    @CsvSource({"single, 0", "by-age, 0", "by-ttl, 0", "sepbit, 4"})
    void whatAPolicyTracksIsChargedForEachObject(String placement, int bytes) {
        try (var cache = new TestCache(LOG + "--placement " + placement)) {
            double before = cache.read(Metric.DRAM_BYTES);
            cache.putRange(0, 1000, 100);

            assertThat(cache.read(Metric.DRAM_BYTES) - before).isEqualTo(1000.0 * (16 + bytes));
        }
    }

    @ParameterizedTest
    @CsvSource({"single, 1", "by-age, 4", "sepbit, 5"})
    void eventsAddUpToTheCountersAndShowTheStreams(String placement, int leastStreams) {
        var streams = new BitSet();
        long[] sums = new long[4];
        var causes = new HashSet<String>();
        var events = new Events() {
            @Override
            public void flush(String cause, int block, int stream, long liveBytes) {
                streams.set(stream);
                sums[0]++;
            }

            @Override
            public void gc(String cause, int block, int stream, long copiedBytes, long droppedBytes, int freeBlocks) {
                causes.add(cause);
                sums[1]++;
                sums[2] += copiedBytes;
                sums[3] += droppedBytes;
            }
        };
        try (var cache = TestCache.observed(LOG + "--gc cost-benefit --placement " + placement, events)) {
            var random = new SplittableRandom(2);
            for (int i = 0; i < 150_000; i++) {
                cache.put((long) (13_000 * Math.pow(random.nextDouble(), 4)), 1000);
            }
            cache.idle(1);

            assertThat(streams.cardinality()).isGreaterThanOrEqualTo(leastStreams);
            assertThat(causes).contains("low-watermark");
            assertThat((double) sums[0]).isEqualTo(cache.read(Metric.FLUSHED_SLABS));
            assertThat((double) sums[1]).isEqualTo(cache.read(Metric.RECLAIMED_SLABS));
            // The counter waits for the copies to reach flash.
            assertThat(sums[2] - cache.read(Metric.GC_COPIED_BYTES)).isBetween(0.0, (double) (1 << 20));
            assertThat((double) sums[3]).isEqualTo(cache.read(Metric.GC_DROPPED_BYTES));
        }
    }

    /** Keeps the even keys for two copies, and reports what it saw. */
    public static final class Picky implements GcPolicy {
        @Override
        public String name() {
            return "mine";
        }

        @Override
        public String summary() {
            return "A test's.";
        }

        @Override
        public Collector open(Settings settings, Slabs slabs) {
            slabs.trackHistory();
            return new Collector() {
                private long mostCopies;
                private long mostOverwrites;
                private long oddSlabs;

                @Override
                public void collect(Round round) {
                    SlabView victim = round.needsRoom() && round.canCopy()
                            ? slabs.oldest().first()
                            : null;
                    if (victim == null) {
                        return;
                    }
                    boolean inOrder = victim.openedNs() < victim.writtenNs() && victim.writtenNs() < slabs.nowNs();
                    oddSlabs += inOrder && victim.nextExpirySecond() == 900 && victim.lastExpirySecond() == 901 ? 0 : 1;
                    round.copyIf(victim, item -> {
                        mostCopies = Math.max(mostCopies, item.copies());
                        mostOverwrites = Math.max(mostOverwrites, item.overwrites());
                        return item.id() < 100 && item.id() % 2 == 0 && item.copies() < 2;
                    });
                }

                @Override
                public void report(Readings readings) {
                    readings.gauge("most_copies", (double) mostCopies);
                    readings.gauge("most_overwrites", (double) mostOverwrites);
                    readings.count("odd_slabs", (double) oddSlabs);
                }
            };
        }
    }

    @Test
    void aGcPolicySeesTimesAndExpiryAndKeepsSingleItems(@TempDir Path folder) throws IOException {
        try (var cache = TestCache.withPlugin(LOG + "--gc mine", folder, GcPolicy.class, Picky.class)) {
            cache.put(99, 1000, 0, 900);
            for (long key = 0; key < 60_000; key++) {
                cache.put(key, 1000, 0, 900 + (int) (key % 2));
                if (key == 24_000) {
                    assertThat(cache.hitsIn(0, 100)).isEqualTo(50);
                    assertThat(cache.get(2)).isTrue();
                }
            }

            assertThat(cache.hitsIn(0, 100)).isZero();
            assertThat(cache.read("most_copies")).isEqualTo(2);
            assertThat(cache.read("most_overwrites")).isEqualTo(1);
            assertThat(cache.read("odd_slabs")).isZero();
        }
    }
}
