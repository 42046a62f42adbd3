package flashbed.cache.internal.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import flashbed.cache.internal.MapModel;
import flashbed.cache.internal.TestCache;
import flashbed.cache.spi.Metric;
import flashbed.device.internal.store.FaultyDevice;
import flashbed.settings.SettingException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Caches on zones, placement handles, superblocks and streams: in a replay, on real threads and across restarts. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SsdKindsTest {
    private static final String SMALL = "--flash 2MiB --channels 2 --luns 2 --block-size 8KiB ";
    private static final int KEYS = 1500;

    @TempDir
    Path folder;

    static Stream<String> caches() {
        return Stream.of(
                        "--ssd zns --zone-luns 2 --max-open-zones 1 --gc greedy --growth-factor 2",
                        "--ssd zns --zone-luns 4 --zone-capacity 75% --bad-blocks 3% --cache log",
                        "--ssd fdp --fdp-handles 2 --cache hybrid --ftl-spare 20%",
                        "--ssd fdp --fdp-handles 2 --fdp-isolation persistent --ftl-unit block --cache hybrid",
                        "--ftl-unit superblock --ftl-streams sepbit --ftl-gc cost-benefit --cache soc --ftl-spare 30%",
                        "--ssd ftl --ftl-unit superblock --ftl-reserve 3 --bad-blocks 3% --cache log")
                .map(flags -> SMALL + flags);
    }

    private static List<Object> outcome(String flags) {
        try (var cache = new TestCache(flags)) {
            var model = new MapModel(cache, 7, 4000, 1500);
            model.run(20_000);
            assertThat(model.hits).isGreaterThan(1000);
            assertThat(cache.read(Metric.ERASES)).isPositive();
            return List.of(model.history, cache.clock.nowNs(), cache.readAll());
        }
    }

    @ParameterizedTest
    @MethodSource("caches")
    void allFourDevicesGiveTheLatestValuesAndTheSameCounts(String flags) {
        List<Object> simulated = outcome(flags);
        for (String device : List.of("memory", "file", "rocksdb")) {
            assertThat(outcome(flags + " --device " + device)).as(device).isEqualTo(simulated);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"soc", "kangaroo", "log --ssd ftl"})
    void aCacheFindsNothingInThePagesOfAPreconditionedSsd(String design) {
        String flags = SMALL + "--ftl-spare 30% --precondition on --cache " + design;

        assertThat(outcome(flags + " --device memory")).isEqualTo(outcome(flags));
    }

    @Test
    void zonesOfOneBlockAreTheOpenChannelSsd() {
        assertThat(outcome(SMALL + "--ssd zns")).isEqualTo(outcome(SMALL + "--ssd open-channel"));
    }

    private LiveCache open(String flags) {
        Map<String, String> settings = TestCache.parse(flags + " --device file");
        settings.put("device-path", folder.resolve("image").toString());
        return LiveCache.open(settings, LiveOptions.defaults());
    }

    private static List<Integer> present(VersionedLoad load) {
        return IntStream.range(0, KEYS).filter(load::check).boxed().toList();
    }

    @ParameterizedTest
    @MethodSource("caches")
    void threadsGetTheLatestValuesAndACleanStopKeepsThem(String flags) throws Exception {
        var load = new VersionedLoad(null, KEYS, 1200);
        List<Integer> before = List.of();
        for (int life = 0; life < 3; life++) {
            try (LiveCache cache = open(flags)) {
                load.moveTo(cache);
                assertThat(present(load)).isSubsetOf(before).hasSizeGreaterThanOrEqualTo(before.size() * 8 / 10);
                load.run(3, 2500);
                before = present(load);
                assertThat(before).hasSizeGreaterThan(KEYS / 4);
                assertThat(cache.stats()).containsEntry("damaged_reads", 0L);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"--ssd zns --zone-luns 2 --cache log", "--ssd fdp --cache hybrid --ftl-spare 40%"})
    void aFailedWriteOrEraseCostsItsZoneOrSuperblockAndTheCacheGoesOn(String flags) throws Exception {
        var faulty = new AtomicReference<FaultyDevice>();
        LiveOptions options =
                LiveOptions.defaults().withDevices(device -> faulty.updateAndGet(none -> new FaultyDevice(device, 1)));
        try (LiveCache cache = LiveCache.open(TestCache.parse(SMALL + flags), options)) {
            var load = new VersionedLoad(cache, KEYS, 1200);
            for (FaultyDevice.Fault fault : List.of(FaultyDevice.Fault.FAILED_ERASE, FaultyDevice.Fault.FAILED_WRITE)) {
                faulty.get().setRate(fault, 0.02);
                while (faulty.get().injected(fault) < 2) {
                    load.run(2, 20);
                }
                faulty.get().heal();
            }
            load.run(2, 8000);

            assertThat(load.run(2, 1000)).isGreaterThan(500);
            assertThat(cache.stats().get("retired_blocks").longValue()).isBetween(4L, 64L);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "--ssd zns, --zone-luns 2",
        "--ssd zns, --zone-capacity 50%",
        "--ssd ftl, --ftl-unit superblock",
        "--ssd ftl, --ftl-streams gc",
        "--ssd fdp --fdp-handles 2, --fdp-isolation persistent"
    })
    void aSavedCacheIsRefusedByAnSsdThatLaysPagesOutOtherwise(String flags, String change) {
        byte[] key = {1};
        try (LiveCache cache = open(SMALL + flags)) {
            cache.put(key, new byte[7]);
        }

        assertThatThrownBy(() -> open(SMALL + flags + " " + change).close())
                .isInstanceOf(SettingException.class)
                .hasMessageContaining("--force");
        try (LiveCache cache = open(SMALL + flags)) {
            assertThat(cache.get(key)).hasSize(7);
        }
    }
}
