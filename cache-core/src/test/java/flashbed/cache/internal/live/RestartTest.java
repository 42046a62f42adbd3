package flashbed.cache.internal.live;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import flashbed.cache.internal.TestCache;
import flashbed.settings.SettingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class RestartTest {
    private static final int KEYS = 1500;

    @TempDir
    Path folder;

    private LiveOptions options = LiveOptions.defaults();

    private LiveCache open(String flags) {
        Map<String, String> settings = TestCache.parse(LiveCacheTest.SMALL + "--device file " + flags);
        settings.put("device-path", folder.resolve("image").toString());
        return LiveCache.open(settings, options);
    }

    private static List<Integer> present(VersionedLoad load) {
        return IntStream.range(0, KEYS).filter(load::check).boxed().toList();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--gc greedy --slab-memory 512KiB",
                "--gc greedy --slab-memory 512KiB --device rocksdb",
                "--cache soc --ftl-spare 30%",
                "--cache soc --ftl-spare 30% --device rocksdb",
                "--cache log --gc greedy --reinsert-hits 0 --ssd ftl --dram 64KiB",
                "--cache hybrid --ftl-spare 20% --gc greedy",
                "--cache fatcache --slab-memory 512KiB",
                "--gc normal --background-gc off --slab-memory 512KiB"
            })
    void aCleanStopKeepsItsObjectsThroughSeveralRestarts(String flags) throws Exception {
        var load = new VersionedLoad(null, KEYS, 1200);
        List<Integer> before = List.of();
        for (int life = 0; life < 3; life++) {
            try (LiveCache cache = open(flags)) {
                load.moveTo(cache);
                assertThat(cache.startedWarm()).isEqualTo(life > 0);
                // Flushing the memory slabs into a full flash may cost a few of the oldest.
                assertThat(present(load)).isSubsetOf(before).hasSizeGreaterThanOrEqualTo(before.size() * 8 / 10);
                assertThat(cache.stats()).containsEntry("damaged_reads", 0L);

                load.run(3, 6000);
                before = present(load);
                assertThat(before).hasSizeGreaterThan(KEYS / 3);
            }
        }
    }

    /** These images were saved by the first release. Never make them anew: every later release must open them. */
    @ParameterizedTest
    @ValueSource(strings = {"slab", "soc"})
    void aCacheSavedInFormatOneOpensWarm(String design) throws Exception {
        try (var saved = new GZIPInputStream(getClass().getResourceAsStream("/saved/" + design + "-1.img.gz"))) {
            Files.copy(saved, folder.resolve("image"));
        }
        try (LiveCache cache = open("--flash 1MiB --luns 1 --block-size 16KiB --cache " + design)) {
            for (int key = 0; key < 200; key++) {
                assertThat(cache.get(("key" + key).getBytes(UTF_8)))
                        .isEqualTo(key == 7 ? null : ("value" + key).repeat(20).getBytes(UTF_8));
            }
        }
    }

    @Test
    void socsFiltersStillRuleOutMissesAfterARestart() {
        try (LiveCache cache = open("--cache soc")) {
            IntStream.range(0, 2000).forEach(key -> cache.put(("k" + key).getBytes(UTF_8), new byte[100]));
        }
        try (LiveCache cache = open("--cache soc")) {
            assertThat(IntStream.range(0, 4000).filter(key -> cache.get(("k" + key).getBytes(UTF_8)) != null))
                    .hasSize(2000);
            assertThat(cache.stats().get("flash_reads").longValue()).isBetween(2000L, 2020L);
        }
    }

    @Test
    void expiryAndClearingHoldAcrossARestart() {
        var nowNs = new AtomicLong(1_800_000_000_000_000_000L);
        options = options.withClock(nowNs::get);
        byte[][] keys = {{1}, {2}, {3}};
        try (LiveCache cache = open("")) {
            cache.put(keys[0], new byte[1]);
            cache.clear();
            cache.put(keys[1], new byte[1], Duration.ofSeconds(5));
            cache.put(keys[2], new byte[1], Duration.ofSeconds(50));
        }
        nowNs.addAndGet(10_000_000_000L);
        try (LiveCache cache = open("")) {
            assertThat(cache.get(keys[0])).isNull();
            assertThat(cache.get(keys[1])).isNull();
            assertThat(cache.get(keys[2])).hasSize(1);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"--flash 8MiB", "--block-size 64KiB", "--growth-factor 2", "--cache soc"})
    void anotherGeometryOrLayoutIsRefusedWithTheDataUntouched(String change) throws Exception {
        byte[] key = {1};
        try (LiveCache cache = open("")) {
            cache.put(key, new byte[7]);
        }
        byte[] image = Files.readAllBytes(folder.resolve("image"));

        assertThatThrownBy(() -> open(change).close())
                .isInstanceOf(SettingException.class)
                .hasMessageContaining("--force");
        assertThat(folder.resolve("image")).hasBinaryContent(image);
        try (LiveCache cache = open("--gc hot")) {
            assertThat(cache.get(key)).hasSize(7);
        }
    }

    @Test
    void anImageCopiedWhileTheCacheRunsStartsColdAsAfterACrash() throws Exception {
        byte[] key = {1};
        try (LiveCache cache = open("")) {
            cache.put(key, new byte[7]);
        }
        try (LiveCache cache = open("")) {
            cache.delete(key);
            Files.copy(folder.resolve("image"), folder.resolve("crashed"));
        }
        Files.move(folder.resolve("crashed"), folder.resolve("image"), StandardCopyOption.REPLACE_EXISTING);
        try (LiveCache cache = open("")) {
            assertThat(cache.startedWarm()).isFalse();
            assertThat(cache.get(key)).isNull();
        }
    }

    @Test
    void anOwnersMemoComesBackOnlyToAnOwnerOfTheSameValueFormat() {
        options = options.withValueFormat("parcels 1");
        LiveCache first = open("");
        assertThat(first.savedMemo()).isEmpty();
        first.close(List.of(7L, Long.MIN_VALUE));

        options = options.withValueFormat("");
        assertThatThrownBy(() -> open("").close()).hasMessageContaining("parcels 1");
        options = options.withValueFormat("parcels 1");
        try (LiveCache cache = open("")) {
            assertThat(cache.savedMemo()).containsExactly(7L, Long.MIN_VALUE);
        }
    }

    @Test
    void removeTellsWhetherAKeyOnFlashWasThereWithoutReadingIt() {
        byte[] key = {1};
        try (LiveCache cache = open("")) {
            cache.put(key, new byte[7]);
        }
        try (LiveCache cache = open("")) {
            assertThat(cache.remove(key, false)).isEqualTo(LiveCache.Outcome.DONE);
            assertThat(cache.remove(key, false)).isEqualTo(LiveCache.Outcome.ABSENT);
            assertThat(cache.get(key)).isNull();
            assertThat(cache.stats()).containsEntry("flash_reads", 0L);
        }
    }

    @Test
    void aReplayRefusesToOverwriteASavedCache() {
        open("").close();
        String replay = LiveCacheTest.SMALL + "--device file --device-path " + folder.resolve("image");

        assertThatThrownBy(() -> new TestCache(replay).close()).hasMessageContaining("saved cache");
        new TestCache(replay + " --force on").close();
        try (LiveCache cache = open("")) {
            assertThat(cache.startedWarm()).isFalse();
        }
    }
}
