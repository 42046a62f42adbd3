package flashbed.cache.internal.live;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import flashbed.cache.KeyValueCache;
import flashbed.cache.internal.TestCache;
import flashbed.device.BlockDevice;
import flashbed.device.internal.store.FaultyDevice;
import flashbed.settings.SettingException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LiveCacheTest {
    static final String SMALL = "--flash 4MiB --channels 2 --luns 2 --block-size 32KiB ";

    private static LiveCache open(String flags, LiveOptions options) {
        return LiveCache.open(TestCache.parse(SMALL + flags), options);
    }

    private static byte[] bytes(String text) {
        return text.getBytes(UTF_8);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--slab-memory 512KiB",
                "--gc hot --slab-memory 512KiB --dram 64KiB",
                "--gc greedy --ssd ftl --slab-memory 512KiB",
                "--device file --slab-memory 512KiB",
                "--gc normal --background-flush off --background-gc off --slab-memory 512KiB",
                "--digest-bits 10 --wear-gap 2 --slab-memory 512KiB",
                "--cache fatcache --slab-memory 512KiB",
                "--cache log",
                "--cache log --gc hot --placement sepbit --index-memory 16KiB --dram 32KiB --dram-policy s3fifo",
                "--cache fairywren",
                "--cache nemo",
                "--cache soc --ftl-spare 40%",
                "--cache kangaroo --ftl-spare 40%",
                "--cache kangaroo --dram 0 --ftl-spare 40% --device rocksdb",
                "--cache hybrid --dram 32KiB --ftl-spare 40%"
            })
    void manyThreadsNeverReadAWrongOrStaleValueThroughSeveralFills(String flags) throws Exception {
        try (LiveCache cache = open(flags, LiveOptions.defaults())) {
            long hits = new VersionedLoad(cache, 5000, 1500).run(6, 12_000);

            assertThat(hits).isGreaterThan(3000);
            assertThat(cache.stats().get("nand_write_bytes").longValue()).isGreaterThan(3L * (4 << 20));
            assertThat(cache.stats()).containsEntry("damaged_reads", 0L).containsEntry("hits", hits);
        }
    }

    @Test
    void theCompactCacheIsThreadSafeToo() throws Exception {
        try (var cache = KeyValueCache.open(Map.of("cache", "compact", "dram", "4MiB"))) {
            assertThat(new VersionedLoad(cache, 5000, 90).run(6, 12_000)).isGreaterThan(3000);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "--cache slab --slab-memory 512KiB",
        "--cache log --ssd ftl --ftl-spare 40%",
        "--cache soc --ftl-spare 40%",
        "--cache kangaroo --ftl-spare 40%",
        "--cache fairywren",
        "--cache nemo"
    })
    void everyKindOfFaultBecomesCountedMissesAndTheCacheGoesOn(String flags) throws Exception {
        var faulty = new AtomicReference<FaultyDevice>();
        LiveOptions options =
                LiveOptions.defaults().withDevices(device -> faulty.updateAndGet(none -> new FaultyDevice(device, 1)));
        try (LiveCache cache = open(flags + " --device file", options)) {
            var load = new VersionedLoad(cache, 5000, 1500);
            load.run(4, 5000);
            for (FaultyDevice.Fault fault : FaultyDevice.Fault.values()) {
                boolean retires = fault == FaultyDevice.Fault.FAILED_WRITE || fault == FaultyDevice.Fault.FAILED_ERASE;
                faulty.get().setRate(fault, fault == FaultyDevice.Fault.FULL_DISK ? 1 : 0.05);
                while (faulty.get().injected(fault) < (retires ? 3 : 30)) {
                    load.run(4, retires ? 10 : 300);
                }
                faulty.get().heal();
            }
            load.run(4, 8000);

            assertThat(load.run(4, 2000)).isGreaterThan(500);
            assertThat(cache.stats().get("damaged_reads").longValue()).isPositive();
            assertThat(cache.stats().get("failed_writes").longValue()).isPositive();
            assertThat(cache.stats().get("retired_blocks").longValue())
                    .as("a full disk retires none")
                    .isBetween(1L, 25L);
        }
    }

    /** A device whose writes run {@code hook} first. */
    private static LiveOptions beforeEachWrite(Runnable hook) {
        return LiveOptions.defaults().withDevices(inner -> new BlockDevice() {
            @Override
            public boolean keepsBytes() {
                return true;
            }

            @Override
            public void write(int channel, int block, int offset, ByteBuffer source) {
                hook.run();
                inner.write(channel, block, offset, source);
            }

            @Override
            public void read(int channel, int block, int offset, ByteBuffer target) {
                inner.read(channel, block, offset, target);
            }

            @Override
            public void erase(int channel, int block) {
                inner.erase(channel, block);
            }

            @Override
            public void close() {
                inner.close();
            }
        });
    }

    @Test
    void aStuckDeviceHoldsWritersBackButNotGets() throws Exception {
        var unstuck = new CompletableFuture<Boolean>();
        try (LiveCache cache = open("--slab-memory 128KiB", beforeEachWrite(unstuck::join))) {
            int stored = 0;
            while (cache.put(bytes("k" + stored), new byte[1000], LiveCache.NEVER, false) == LiveCache.Outcome.DONE) {
                stored++;
            }
            assertThat(stored).as("four memory slabs, and no more").isEqualTo(4 * (32 * 1024 / 1096));
            var started = new CountDownLatch(1);
            var writer = CompletableFuture.supplyAsync(() -> {
                started.countDown();
                return cache.put(bytes("late"), new byte[1000]);
            });
            started.await();

            assertThat(cache.get(bytes("k0"))).hasSize(1000);
            assertThat(writer).isNotDone();
            unstuck.complete(true);
            assertThat(writer.get()).isTrue();
        }
    }

    @Test
    void aBackgroundFailureIsReportedAndReleasesWriters() {
        List<String> notices = new CopyOnWriteArrayList<>();
        LiveOptions options = beforeEachWrite(() -> {
            throw new ArithmeticException("planted");
        });
        try (LiveCache cache = open("", options.withNotices(notices::add))) {
            assertThatThrownBy(() -> {
                        for (int key = 0; key < 100_000; key++) {
                            cache.put(bytes("k" + key), new byte[1000]);
                        }
                    })
                    .isInstanceOf(IllegalStateException.class)
                    .hasRootCauseMessage("planted");
            assertThat(notices).singleElement().asString().contains("planted");
        }
    }

    @Test
    void objectsExpireByTheClock() {
        var nowNs = new AtomicLong(1_800_000_000_000_000_000L);
        try (LiveCache cache = open("", LiveOptions.defaults().withClock(nowNs::get))) {
            cache.put(bytes("a"), bytes("1"), Duration.ofSeconds(10));
            cache.put(bytes("b"), bytes("2"));
            cache.put(bytes("b"), bytes("3"), Duration.ZERO);
            nowNs.addAndGet(9_999_999_999L);
            assertThat(cache.get(bytes("a"))).isEqualTo(bytes("1"));
            assertThat(cache.get(bytes("b"))).isNull();

            nowNs.incrementAndGet();
            assertThat(cache.get(bytes("a"))).isNull();
        }
    }

    @Test
    void theEvictionCallbackGetsEveryObjectThatASetPushesOut() {
        List<String> evicted = new ArrayList<>();
        Map<String, String> settings = TestCache.parse(SMALL + "--cache soc --ftl-spare 90%");
        try (var cache = KeyValueCache.open(
                settings, (key, value) -> evicted.add(new String(key, UTF_8) + "=" + value.length))) {
            var lost = new ArrayList<String>();
            for (int key = 0; key < 3000; key++) {
                cache.put(bytes("k" + key), new byte[key % 700]);
            }
            for (int key = 0; key < 3000; key++) {
                if (cache.get(bytes("k" + key)) == null) {
                    lost.add("k" + key + "=" + key % 700);
                }
            }
            assertThat(evicted).hasSizeGreaterThan(1000).containsExactlyInAnyOrderElementsOf(lost);
        }
    }

    @Test
    void theEvictionCallbackNeverSeesTheBytesOfADamagedSet() {
        var wrong = new AtomicLong();
        LiveOptions options = LiveOptions.defaults()
                .withEvictions((key, value) ->
                        wrong.addAndGet(Arrays.equals(key, 0, key.length, value, 0, key.length) ? 0 : 1))
                .withDevices(device -> {
                    var faulty = new FaultyDevice(device, 1);
                    faulty.setRate(FaultyDevice.Fault.FAILED_READ, 0.02);
                    return faulty;
                });
        try (LiveCache cache = open("--cache soc --ftl-spare 90%", options)) {
            for (int key = 0; key < 5000; key++) {
                cache.put(bytes("k" + key), Arrays.copyOf(bytes("k" + key), 10 + key % 700));
            }

            assertThat(cache.stats().get("damaged_reads").longValue()).isPositive();
            assertThat(wrong).hasValue(0);
        }
    }

    @Test
    void anObjectThatIsTooLargeIsRefusedAndItsOlderValueIsGone() {
        try (var cache = KeyValueCache.open(TestCache.parse(SMALL))) {
            cache.put(bytes("a"), bytes("small"));

            assertThat(cache.put(bytes("a"), new byte[40_000])).isFalse();
            assertThat(cache.get(bytes("a"))).isNull();
            assertThatThrownBy(() -> cache.get(new byte[251])).isInstanceOf(IllegalArgumentException.class);
            assertThat(cache.stats()).containsEntry("rejected", 1L);
        }
    }

    @Test
    void aClosedCacheRefusesRequestsAndMayBeClosedAgain() {
        var cache = KeyValueCache.open(TestCache.parse(SMALL));
        cache.close();
        cache.close();

        assertThatThrownBy(() -> cache.get(bytes("a")))
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContaining("closed");
    }

    @ParameterizedTest
    @CsvSource({
        "--device sim, keeps no bytes",
        "--flsh 1GiB, did you mean flash",
        "--ftl-gc fifo, not used",
        "--cache none, only replays"
    })
    void settingsThatCannotWorkAreRefused(String flags, String message) {
        assertThatThrownBy(() -> KeyValueCache.open(TestCache.parse(flags)))
                .isInstanceOf(SettingException.class)
                .hasMessageContaining(message);
    }
}
