package flashbed.harness.internal.offline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import flashbed.cache.KeyValueCache;
import flashbed.harness.internal.results.Row;
import flashbed.harness.internal.results.RunResult;
import flashbed.settings.SettingException;
import flashbed.trace.internal.RequestBatch;
import flashbed.trace.internal.TraceOptions;
import flashbed.trace.internal.TraceSource;
import flashbed.trace.internal.TraceStream;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BoundTest {
    @TempDir
    Path folder;

    private double hits(String flags, String... rows) {
        return Replays.row(Replays.trace(folder, List.of(rows)), "--cache bound " + flags)
                .value("hits");
    }

    /** Without a budget, PFOO-L with a fractional last interval; with one, what a general LP solver finds. */
    @ParameterizedTest
    @CsvSource({"16, NaN, 29286.82", "64, NaN, 39987.44", "256, NaN, 54904.04", "64, 64, 31607.81", "64, 256, 38601.01"
    })
    void itHasTheKnownValuesOnCloudPhysics(long flashMiB, double writtenMiB, double hits) {
        var bound = new Bound(flashMiB << 20, 0, writtenMiB * (1 << 20), true);
        var source = TraceSource.of(
                List.of(Replays.cloudPhysics().toString()),
                InputStream.nullInputStream(),
                getClass().getClassLoader());
        var batch = new RequestBatch();
        try (TraceStream stream = source.open(TraceOptions.defaults(), false)) {
            while (stream.next(batch)) {
                for (int i = 0; i < batch.count; i++) {
                    bound.arrives(batch, i, false);
                }
            }
        }
        assertThat(bound.fractionalHits(1)).isCloseTo(hits, within(0.01));
    }

    @ParameterizedTest
    @ValueSource(strings = {"--flash 64MiB", "--dram 64MiB", "--flash 48MiB --dram-budget 16MiB --dram 1MiB"})
    void itsCapacityIsFlashPlusDram(String sizes) {
        assertThat(Replays.row(Replays.cloudPhysics(), "--cache bound " + sizes).get("hits"))
                .isEqualTo("39987");
    }

    @Test
    void aSetADeleteAndAnExpiryEachEndAnIntervalWithoutAHit() {
        String ample = "--dram 1MiB --fill off";
        assertThat(hits(ample, "0 set a 9 0", "1 set a 9 0", "2 get a 9 0")).isEqualTo(1);
        assertThat(hits(ample, "0 set a 9 0", "1 delete a 0 0", "2 get a 9 0")).isZero();
        assertThat(hits(ample, "0 set a 9 5", "4 get a 9 0", "5 get a 9 0")).isEqualTo(1);
        assertThat(hits(ample, "0 replace a 9 0", "1 get a 9 0", "2 add a 9 0", "3 get a 9 0"))
                .isEqualTo(1);
    }

    @Test
    void anObjectThatOnlyFillsRenewMustMissOnceInEachLifetime() {
        var rows = new ArrayList<String>();
        for (int second = 0; second < 100; second++) {
            rows.add(second + " get a 9 10");
        }
        assertThat(hits("--dram 1MiB", rows.toArray(String[]::new))).isEqualTo(90);
    }

    @Test
    void hitsFromFlashNeedWritesAndHitsFromDramDoNot() {
        // 100 objects of 1,000 bytes, each read once straight after it is set, over 199 seconds.
        var rows = new ArrayList<String>();
        for (int key = 0; key < 100; key++) {
            rows.add(2 * key + " set " + key + " 1000 0");
            rows.add((2 * key + 1) + " get " + key + " 1000 0");
        }
        Path trace = Replays.trace(folder, rows);
        double size = Replays.row(trace, "--cache lru --dram 1MiB").value("inserted_bytes") / 100;
        String flags = "--cache bound --flash 1MiB --write-budget 100B/s";
        Row onFlash = Replays.row(trace, flags);
        double written = Math.floor(100 * onFlash.value("virtual_seconds") / size);
        assertThat(onFlash.value("hits")).isEqualTo(written).isBetween(15.0, 20.0);
        assertThat(Replays.row(trace, flags + " --dram 1100B").value("hits")).isEqualTo(100);
    }

    @ParameterizedTest
    @ValueSource(strings = {"bound", "belady"})
    void aLiveCacheCannotSeeTheFuture(String cache) {
        assertThatThrownBy(() -> KeyValueCache.open(Map.of("cache", cache, "dram", "1MiB")))
                .isInstanceOf(SettingException.class)
                .hasMessageContaining("only replays");
    }

    @Test
    void cellsThatItDoesNotMeasureAreEmpty() {
        RunResult result = Replays.result(
                "synthetic:zipf", "--cache bound --limit 5000 --flash 86400B --write-budget 3dwpd", 1 << 30);
        Row row = result.row();
        assertThat(row.value("hits") + row.value("misses")).isEqualTo(row.value("gets"));
        assertThat(row.value("budget_bytes_per_second")).isEqualTo(3);
        assertThat(List.of("byte_hit_ratio", "inserts", "rejected", "nand_write_bytes", "stall_seconds", "objects"))
                .allSatisfy(column -> assertThat(row.get(column)).isEmpty());
        assertThat(result.series()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"bound", "belady"})
    void aTraceThatCannotFitIsRefusedWithASampleThatDoes(String cache) {
        String flags = "--cache " + cache + " --dram 1MiB --limit 1000000";
        var refusal =
                catchThrowableOfType(SettingException.class, () -> Replays.result("synthetic:zipf", flags, 4 << 20));
        Matcher sample =
                Pattern.compile("(--sample \\S+% --limit \\d+) would fit").matcher(refusal.getMessage());
        assertThat(sample.find()).as(refusal.getMessage()).isTrue();
        assertThat(Replays.result("synthetic:zipf", flags + " " + sample.group(1), 4 << 20)
                        .row()
                        .value("hits"))
                .isPositive();
    }
}
