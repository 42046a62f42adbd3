package flashbed.cache.internal.sets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import flashbed.cache.internal.CountingDevice;
import flashbed.cache.internal.TestCache;
import flashbed.cache.internal.setparts.Entries;
import flashbed.cache.internal.setparts.Replacement;
import flashbed.cache.spi.Item;
import flashbed.cache.spi.Metric;
import flashbed.settings.SettingException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SetDesignsTest {
    private static final String KANGAROO = "--cache kangaroo --dram 0 --admission all --flash 64MiB --ftl-spare 50% ";

    /** Application write amplification over distinct keys, after a warm-up of as many. */
    private static double appWa(TestCache cache, int keys, int size) {
        cache.putRange(0, keys, size);
        double host = cache.read(Metric.HOST_WRITE_BYTES);
        double admitted = cache.read(Metric.ADMITTED_BYTES);
        cache.putRange(keys, 2L * keys, size);
        return (cache.read(Metric.HOST_WRITE_BYTES) - host) / (cache.read(Metric.ADMITTED_BYTES) - admitted);
    }

    @ParameterizedTest
    @CsvSource({"100, 4096", "500, 4096", "200, 8192"})
    void socAmplifiesWritesByTheBucketSizeOverTheObjectSize(int size, int bucket) {
        try (var cache = new TestCache("--cache soc --flash 64MiB --set-size " + bucket)) {
            assertThat(appWa(cache, 50_000, size)).isCloseTo((double) bucket / size, withinPercentage(0.01));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "1, 102, 0.0313, 3",
        "2, 102, 0.0313, 3",
        "1, 102, 0.0313, 0",
        "2, 102, 0.0313, 0",
        "1, 200, 0.1, 0",
        "2, 200, 0.1, 0",
        "2, 100, 0.05, 0"
    })
    void kangarooAmplifiesWritesAsThePoissonModelSays(int threshold, int size, double logShare, int rripBits) {
        // The model has every newcomer enter its set. RRIParoo turns some away when many come at once, so those use
        // FIFO.
        try (var cache = new TestCache(
                KANGAROO + "--threshold " + threshold + " --log-share " + logShare + " --rrip-bits " + rripBits)) {
            double w = 4096.0 / size;
            double usable = 32 << 20;
            double objectsInLog = usable * logShare / (size + 20);
            double l = objectsInLog / (usable * (1 - logShare) / 4096);
            double expected = 1 + w * (threshold == 1 ? 1 : 1 - Math.exp(-l)) / (1 + l);

            assertThat(appWa(cache, 300_000, size)).isCloseTo(expected, withinPercentage(5));
        }
    }

    @ParameterizedTest
    @CsvSource({"8, 300", "16, 160", "8, 500", "4, 500"})
    void bloomFalsePositivesFollowTheFormula(int bytes, int size) {
        try (var cache = new TestCache("--cache soc --flash 16MiB --ftl-spare 50% --bloom-bytes " + bytes)) {
            int keysPerBucket = (4096 - 24) / (size + 20);
            cache.putRange(0, 2048L * keysPerBucket * 4, size);
            int probes = 500_000;
            assertThat(cache.hitsIn(1L << 40, (1L << 40) + probes)).isZero();
            double expected = Math.pow(1 - Math.pow(1 - 1.0 / (2 * bytes), keysPerBucket), 4);

            assertThat(cache.read(Metric.BLOOM_FALSE_POSITIVES) / probes).isCloseTo(expected, withinPercentage(5));
            assertThat(cache.read(Metric.BLOOM_FALSE_POSITIVES) + cache.read(Metric.BLOOM_NEGATIVES))
                    .isEqualTo(probes);
        }
    }

    @Test
    void rriparooKeepsWhatThePapersExampleKeeps() {
        var all = new Entries();
        for (String object : List.of("A4", "B2", "C1", "D0", "E6", "F1")) {
            all.add(object.charAt(0), 100, Item.NEVER, object.charAt(1) - '0', 0);
        }
        var kept = new Entries();
        var evicted = new Entries();

        new Replacement(3, 400, 0).choose(all, 4, 0b0100, 0, kept, evicted);

        assertThat(names(kept)).containsExactly("B0", "F1", "D3", "C4");
        assertThat(names(evicted)).containsExactly("E6", "A7");
    }

    @Test
    void fifoClearsExpiredEntriesBeforeItEvictsTheOldest() {
        var all = new Entries();
        for (char name = 'A'; name <= 'E'; name++) {
            all.add(name, name == 'E' ? 200 : 100, name == 'C' ? 5 : Item.NEVER, 0, 0);
        }
        var kept = new Entries();

        new Replacement(0, 400, 0).choose(all, 4, 0, 5, kept, new Entries());

        assertThat(names(kept)).containsExactly("B0", "D0", "E0");
    }

    private static List<String> names(Entries entries) {
        return IntStream.range(0, entries.count())
                .mapToObj(i -> (char) entries.id(i) + "" + entries.rank(i))
                .toList();
    }

    @Test
    void socReadsOnceForAHitReadsAndWritesOnceForAnInsertAndNotAtAllWhenTheFilterSaysNo() {
        var device = new CountingDevice();
        try (var cache = new TestCache("--cache soc --flash 64MiB --device memory --bloom-bytes 64", device::around)) {
            cache.put(1, 100);
            cache.get(1);
            assertThat(List.of(device.readBytes, device.writtenBytes)).containsExactly(4096L, 4096L);

            cache.put(1, 200);
            assertThat(List.of(device.readBytes, device.writtenBytes)).containsExactly(8192L, 8192L);

            for (int key = 2; key < 50_000; key++) {
                cache.get(key);
                cache.delete(key);
            }
            assertThat(List.of(device.readBytes, device.writtenBytes)).containsExactly(8192L, 8192L);
        }
    }

    @ParameterizedTest
    @CsvSource({"on, 10", "off, 0"})
    void kangarooReadmitsWhatWasHitInTheLog(String readmission, int kept) {
        try (var cache = new TestCache(KANGAROO + "--threshold 100 --readmission " + readmission)) {
            cache.putRange(0, 20, 200);
            for (int key = 100; key < 50_000; key += 1000) {
                cache.hitsIn(0, 10);
                cache.putRange(key, key + 1000, 200);
            }
            assertThat(cache.hitsIn(0, 10)).isEqualTo(kept);
            assertThat(cache.hitsIn(10, 20)).isZero();
        }
    }

    @ParameterizedTest
    @CsvSource({"3, true", "0, false"})
    void rriparooKeepsHitObjectsInTheirSetsWhereFifoLosesThem(int bits, boolean keeps) {
        try (var cache = new TestCache(KANGAROO + "--threshold 1 --rrip-bits " + bits)) {
            cache.putRange(0, 1000, 400);
            for (int key = 1000; key < 400_000; key += 5000) {
                cache.hitsIn(0, 1000);
                cache.putRange(key, key + 5000, 400);
            }
            assertThat(cache.hitsIn(0, 1000)).isBetween(keeps ? 990 : 0, keeps ? 1000 : 0);
        }
    }

    @Test
    void hybridRoutesBySizeAndMovesAKeyThatChangesSides() {
        try (var cache = new TestCache("--cache hybrid --flash 64MiB --small-limit 500")) {
            cache.put(1, 500);
            cache.get(1);
            cache.put(1, 501);
            cache.get(1);
            cache.get(1);

            assertThat(List.of(cache.read(Metric.SET_HITS), cache.read(Metric.LOG_HITS), cache.read(Metric.OBJECTS)))
                    .containsExactly(1.0, 2.0, 1.0);
        }
    }

    @Test
    void liveBytesStopCountingWhenTheirObjectsExpire() {
        for (String design : List.of("soc", "log --block-size 4KiB --item-header 96")) {
            try (var cache = new TestCache("--flash 64MiB --cache " + design).at(1e6)) {
                cache.put(1, 4000, 0, 10);
                cache.put(2, 4000);
                cache.idle(30);

                assertThat(cache.read(Metric.LIVE_BYTE_SECONDS)).isCloseTo(4000 * (10 + 30), withinPercentage(0.1));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"soc", "kangaroo", "hybrid"})
    void designsThatRewriteInPlaceRefuseAnOpenChannelSsd(String design) {
        assertThatThrownBy(() -> new TestCache("--ssd open-channel --cache " + design).close())
                .isInstanceOf(SettingException.class)
                .hasMessageContaining("rewrites pages in place")
                .hasMessageContaining("--ssd ftl");
    }

    @Test
    void kangarooFlushesItsLogWithoutHoldingUpARequest() {
        try (var cache = new TestCache(KANGAROO + "--segment-size 256KiB --log-share 10% --bloom-bytes 256")) {
            cache.at(200);
            cache.putRange(0, 60_000, 200);

            assertThat(cache.read(Metric.SET_WRITES)).isGreaterThan(5000);
            assertThat(cache.clock.nowNs()).as("no request waited").isEqualTo(60_000 * 5_000_000L);
        }
    }

    @ParameterizedTest
    @CsvSource({"false, 1", "true, 2"})
    void theTieRuleDecidesBetweenEqualRripValues(boolean newcomersWin, long winner) {
        var all = new Entries();
        var kept = new Entries();
        all.add(1, 80, Item.NEVER, 7, Entries.RESIDENT);
        all.add(2, 80, Item.NEVER, 7, 0);

        new Replacement(3, 100, 20, newcomersWin).choose(all, 1, 0, 0, kept, new Entries());

        assertThat(kept.count()).isOne();
        assertThat(kept.id(0)).isEqualTo(winner);
    }

    @ParameterizedTest
    @ValueSource(strings = {"hybrid --small-limit 150", "kangaroo --log-share 50% --threshold 3"})
    void onFdpTheLogAndTheSetsKeepOutOfEachOthersBlocks(String design) {
        double[] copied = new double[2];
        for (int handles = 1; handles <= 2; handles++) {
            try (var cache = new TestCache(
                    "--flash 8MiB --block-size 64KiB --ftl-spare 20% --channels 1 --luns 1 --dram 0 --admission all --ssd fdp --fdp-handles "
                            + handles + " --cache " + design)) {
                for (int key = 0; key < 60_000; key++) {
                    cache.put(key, key % 10 == 0 ? 100 : 1500);
                }
                copied[handles - 1] = cache.read(Metric.FTL_COPIED_BYTES);
            }
        }
        assertThat(copied[1]).isLessThan(0.8 * copied[0]);
    }
}
