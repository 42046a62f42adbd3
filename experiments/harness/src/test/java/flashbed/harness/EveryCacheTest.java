package flashbed.harness;

import static org.assertj.core.api.Assertions.assertThat;

import flashbed.cache.spi.CacheDesign;
import flashbed.harness.internal.plan.Catalog;
import flashbed.settings.SettingException;
import flashbed.settings.internal.Extensions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What holds for every design that the service loader finds. */
class EveryCacheTest {
    @TempDir
    Path folder;

    /** {@code none} takes only block traces, and has {@link BlockRequestTest}. */
    static Stream<String> caches() {
        return Extensions.builtIn().all(CacheDesign.class).stream()
                .map(CacheDesign::name)
                .filter(name -> !name.equals("none"));
    }

    private Replay replay(MemcachedModel model, String cache) throws IOException {
        return Replay.of(Files.writeString(folder.resolve("t.csv"), model.rows).toString())
                .with("cache", cache);
    }

    /** Sizes the flash if the design has one, and its DRAM if not, and turns off what would lose objects by choice. */
    private static Replay sized(Replay replay, String flash, String dram) {
        Replay sized = takes(replay, "flash", flash) ? replay.with("flash", flash) : replay.with("dram", dram);
        for (String[] setting :
                new String[][] {{"compact-slab", "16KiB"}, {"admission", "all"}, {"compact-expiry", "on"}}) {
            sized = takes(sized, setting[0], setting[1]) ? sized.with(setting[0], setting[1]) : sized;
        }
        return sized;
    }

    private static boolean takes(Replay replay, String setting, String value) {
        try {
            return !replay.with(setting, value).with("limit", "1").run().isEmpty();
        } catch (SettingException e) {
            return false;
        }
    }

    private static Map<String, String> row(Result result) {
        var row = new HashMap<>(result.row());
        row.remove("wall_seconds");
        return row;
    }

    @ParameterizedTest
    @MethodSource("caches")
    void aRowIsTheSameAloneAndInAnyList(String cache) throws IOException {
        Replay alone = sized(replay(new MemcachedModel(1, 8000, 3000, 90), cache), "512MiB", "64KiB");
        Map<String, String> expected = row(alone.run().get(0));
        String size = expected.get("flash").isEmpty() ? "dram" : "flash";

        List<Result> listed = alone.with("cache", "slab," + cache)
                .with(size, "32MiB," + expected.get(size) + ",20GiB")
                .run();

        assertThat(listed.stream().map(EveryCacheTest::row))
                .hasSizeGreaterThan(2)
                .contains(expected);
    }

    @ParameterizedTest
    @MethodSource("caches")
    void withRoomForEverythingTheHitsAreMemcachedsOnEveryNand(String cache) throws IOException {
        var model = new MemcachedModel(2, 8000, 600, 90);
        Replay replay = sized(replay(model, cache), "256MiB", "64MiB").with("verify", "on");
        String nands = new Catalog(Extensions.builtIn()).named("nand").unit().replace('|', ',');
        if (takes(replay, "nand", "qlc")) {
            replay = replay.with("nand", nands).with("queue-depth", "1").with("channels", "1");
        }

        assertThat(replay.run()).allSatisfy(result -> {
            assertThat(result.number("hits")).isEqualTo((double) model.hitCount());
            assertThat(result.row().get("wrong_values")).isIn("0", "");
        });
    }

    @ParameterizedTest
    @MethodSource("caches")
    void noGetHitsWhereAnUnboundedCacheMisses(String cache) throws IOException {
        var model = new MemcachedModel(3, 6000, 1500, cache.equals("compact") ? 90 : 1000);
        Replay replay = sized(replay(model, cache), "8MiB", "32KiB");
        // Makes the flash caches lose objects all the time.
        if (takes(replay, "admission", "random")) {
            replay = replay.with("admission", "random").with("admit-probability", "60%");
        }

        Result result = replay.with("interval", 1000 / MemcachedModel.PER_SECOND + "ms")
                .run()
                .get(0);

        assertThat(result.number("hits")).isBetween(1.0, (double) model.hitCount());
        int request = 0;
        for (Map<String, String> interval : result.series()) {
            int end = request + Integer.parseInt(interval.get("requests"));
            assertThat(Long.parseLong(interval.get("hits")))
                    .as("request %d", request)
                    .isLessThanOrEqualTo(model.hits.subList(request, end).stream()
                            .filter(hit -> hit)
                            .count());
            request = end;
        }
    }
}
