package flashbed.cache.internal.live;

import static org.assertj.core.api.Assertions.assertThat;

import flashbed.cache.internal.TestCache;
import flashbed.device.internal.store.FaultyDevice;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LiveWinnowTest {
    private static final String SMALL = "--cache winnow --flash 2MiB --channels 2 --luns 2 --block-size 16KiB"
            + " --dram-budget 400KiB --write-price 0% ";
    private static final int KEYS = 1500;

    @TempDir
    Path folder;

    private LiveCache openFile(String flags, LiveOptions options) {
        Map<String, String> settings = TestCache.parse(SMALL + "--device file " + flags);
        settings.put("device-path", folder.resolve("image").toString());
        return LiveCache.open(settings, options);
    }

    private static List<Integer> present(VersionedLoad load) {
        return IntStream.range(0, KEYS).filter(load::check).boxed().toList();
    }

    @ParameterizedTest
    @ValueSource(strings = {"open-channel", "zns", "ftl --ftl-spare 25%", "fdp --ftl-spare 30%"})
    void manyThreadsNeverReadAWrongValueWhileObjectsMove(String ssd) throws Exception {
        try (LiveCache cache = LiveCache.open(TestCache.parse(SMALL + "--ssd " + ssd), LiveOptions.defaults())) {
            assertThat(new VersionedLoad(cache, KEYS, 20_000).run(6, 1000)).isGreaterThan(500);
            assertThat(cache.stats().get("nand_write_bytes").longValue()).isGreaterThan(3L * (2 << 20));
            assertThat(cache.stats().get("gc_copied_bytes").longValue()).isPositive();
            assertThat(cache.stats()).containsEntry("damaged_reads", 0L);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"open-channel", "zns", "ftl --ftl-spare 25%"})
    void aCleanStopKeepsObjectsThatSpanSegments(String ssd) throws Exception {
        var load = new VersionedLoad(null, KEYS, 40_000);
        List<Integer> before = List.of();
        for (int life = 0; life < 3; life++) {
            try (LiveCache cache = openFile("--ssd " + ssd, LiveOptions.defaults())) {
                load.moveTo(cache);
                assertThat(cache.startedWarm()).isEqualTo(life > 0);
                // Writing the queue into a full flash costs some of what was there.
                assertThat(present(load)).isSubsetOf(before).hasSizeGreaterThanOrEqualTo(before.size() * 2 / 3);
                load.run(3, 300);
                before = present(load);
                assertThat(before).hasSizeGreaterThan(30);
                assertThat(cache.stats()).containsEntry("damaged_reads", 0L);
            }
        }
    }

    @Test
    void aRestartWithLessDramKeepsWhatTheIndexHasRoomFor() throws Exception {
        var load = new VersionedLoad(null, KEYS, 100);
        List<Integer> before;
        try (LiveCache cache = openFile("", LiveOptions.defaults())) {
            load.moveTo(cache);
            load.run(1, 20_000);
            before = present(load);
        }
        try (LiveCache cache = openFile("--dram-budget 44KiB", LiveOptions.defaults())) {
            load.moveTo(cache);
            assertThat(present(load)).isSubsetOf(before).hasSizeBetween(400, before.size() - 1);
            load.run(1, 3000);
            assertThat(cache.stats().get("dram_bytes").longValue()).isLessThanOrEqualTo(44 << 10);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"open-channel", "zns", "ftl --ftl-spare 25%"})
    void everyKindOfFaultBecomesCountedMissesAndTheCacheGoesOn(String ssd) throws Exception {
        var faulty = new AtomicReference<FaultyDevice>();
        LiveOptions options =
                LiveOptions.defaults().withDevices(device -> faulty.updateAndGet(none -> new FaultyDevice(device, 1)));
        try (LiveCache cache = openFile("--ssd " + ssd, options)) {
            var load = new VersionedLoad(cache, KEYS, 10_000);
            load.run(4, 500);
            for (FaultyDevice.Fault fault : FaultyDevice.Fault.values()) {
                boolean retires = fault == FaultyDevice.Fault.FAILED_WRITE || fault == FaultyDevice.Fault.FAILED_ERASE;
                faulty.get().setRate(fault, fault == FaultyDevice.Fault.FULL_DISK ? 1 : 0.05);
                while (faulty.get().injected(fault) < (retires ? 3 : 20)) {
                    load.run(4, 10);
                }
                faulty.get().heal();
            }
            load.run(4, 500);
            assertThat(load.run(4, 300)).isGreaterThan(150);
            assertThat(cache.stats().get("damaged_reads").longValue()).isPositive();
            assertThat(cache.stats().get("failed_writes").longValue()).isPositive();
        }
    }
}
