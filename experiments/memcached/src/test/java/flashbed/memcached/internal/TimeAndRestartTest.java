package flashbed.memcached.internal;

import static flashbed.memcached.internal.Servers.SMALL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import flashbed.cache.KeyValueCache;
import flashbed.settings.SettingException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Expiry, flush_all and cas values, on a clock that the test moves. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class TimeAndRestartTest {
    @RegisterExtension
    final Servers servers = new Servers();

    private static final long START = 1_800_000_000;

    @TempDir
    Path folder;

    private final AtomicLong second = new AtomicLong(START);
    private MemcachedServer server;

    @BeforeEach
    void useTheClock() {
        servers.options = servers.options.withClock(() -> TimeUnit.SECONDS.toNanos(second.get()));
    }

    private Wire restart() throws IOException {
        if (server != null) {
            server.close();
        }
        server = servers.start(SMALL + "--device file --device-path " + folder.resolve("image"));
        return servers.connect(server.port());
    }

    @ParameterizedTest
    @ValueSource(strings = {SMALL, SMALL + "--cache soc", "--cache compact --dram 4MiB"})
    void itemsEndAtTheirRelativeOrAbsoluteTimeWhichOnlyTouchChanges(String flags) throws IOException {
        Wire wire = servers.startAndConnect(flags);
        wire.set("relative", 10, "1");
        wire.set("absolute", START + 10, "1");
        wire.set("touched", 10, "1");
        wire.set("far", 99_999_999_999L, "1");
        wire.ask("incr relative 1");
        wire.ask("append absolute 0 0 1|2");
        wire.ask("touch touched 11");

        second.addAndGet(9);
        assertThat(wire.get("relative") + wire.get("absolute")).isEqualTo("212");
        second.addAndGet(1);
        assertThat(wire.get("relative")).isNull();
        assertThat(wire.ask("delete absolute")).isEqualTo("NOT_FOUND");
        assertThat(wire.get("touched")).isEqualTo("1");
        second.addAndGet(1);
        assertThat(wire.ask("add touched 0 0 1|2")).isEqualTo("STORED");
        assertThat(wire.get("far")).isEqualTo("1");
    }

    @Test
    void aDelayedFlushOutlastsAStopAndHidesWhatWasWrittenUntilItsTime() throws IOException {
        Wire wire = restart();
        wire.set("before", 0, "1");
        assertThat(wire.ask("flush_all 10")).isEqualTo("OK");

        wire = restart();
        second.addAndGet(9);
        wire.set("between", 0, "2");
        assertThat(wire.get("before")).isEqualTo("1");
        second.addAndGet(1);
        wire = restart();
        wire.set("after", 0, "3");
        wire = restart();

        assertThat(wire.send("get before between after|").rest()).isEqualTo("VALUE after 0 1|3|END|");
    }

    @Test
    void aLaterFlushReplacesOneToComeButNotOneThatIsDue() throws IOException {
        Wire wire = restart();
        wire.set("a", 0, "1");
        wire.ask("flush_all 10");
        wire.ask("flush_all 20");
        second.addAndGet(15);
        assertThat(wire.get("a")).isEqualTo("1");
        second.addAndGet(5);
        wire.ask("flush_all 100");
        assertThat(wire.get("a")).isNull();
    }

    @Test
    void casValuesOutlastARestartAndAreNotGivenAgainEvenIfTheClockWasSetBack() throws IOException {
        Wire wire = restart();
        wire.set("a", 0, "1");
        String cas = wire.cas("a");

        second.addAndGet(-5);
        wire = restart();
        assertThat(wire.ask("cas a 0 0 1 " + cas + "|2")).isEqualTo("STORED");
        assertThat(Long.parseLong(wire.cas("a"))).isGreaterThan(Long.parseLong(cas));
    }

    @Test
    void aCacheThatTheLibrarySavedIsRefused() {
        String image = folder.resolve("image").toString();
        KeyValueCache.open(Map.of("flash", "16MiB", "device", "file", "device-path", image))
                .close();

        assertThatThrownBy(() -> servers.start("--flash 16MiB --device file --device-path " + image))
                .isInstanceOf(SettingException.class)
                .hasMessageContaining("memcached values");
    }
}
