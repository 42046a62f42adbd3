package flashbed.memcached.internal;

import static flashbed.memcached.internal.Servers.SMALL;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Clients at the same time, on two event loops. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ManyClientsTest {
    @RegisterExtension
    final Servers servers = new Servers();

    private static final int THREADS = 6;
    private static final int KEYS = 3000;

    private static String value(int key, int version) {
        return version + ":" + (key + "." + version + ";").repeat(20 + (key * 31 + version * 17) % 200);
    }

    /** Each key has one writer, whose versions rise; every fifth is a delete. Anyone reads it. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "--slab-memory 512KiB --device file",
                "--slab-memory 512KiB --gc greedy",
                "--slab-memory 512KiB --cache fatcache",
                "--cache hybrid --slab-memory 128KiB --dram 64KiB",
                "--cache kangaroo"
            })
    void noReadIsWrongOrStaleThroughSeveralFillsOfTheDevice(String flags) throws Exception {
        int port = servers.start(SMALL + "--network-threads 2 " + flags).port();
        var acknowledged = new AtomicIntegerArray(KEYS);
        Servers.together(THREADS, thread -> {
            Wire wire = servers.connect(port);
            var random = new Random(thread);
            for (int i = 0; i < 3000; i++) {
                int own = random.nextInt(KEYS / THREADS) * THREADS + thread;
                int version = acknowledged.get(own) + 1;
                String reply =
                        version % 5 == 0 ? wire.ask("delete k" + own) : wire.set("k" + own, 0, value(own, version));
                assertThat(reply).isIn("STORED", "DELETED", "NOT_FOUND");
                acknowledged.set(own, version);

                int key = random.nextInt(KEYS);
                int oldest = acknowledged.get(key);
                String found = wire.get("k" + key);
                if (found != null) {
                    int seen = Integer.parseInt(found.substring(0, found.indexOf(':')));
                    assertThat(seen).isBetween(oldest, acknowledged.get(key) + 1);
                    assertThat(found).isEqualTo(value(key, seen));
                }
            }
        });

        Wire wire = servers.connect(port);
        assertThat(wire.stat("host_write_bytes")).isGreaterThan(3 * (4 << 20));
        assertThat(wire.stat("get_hits")).isGreaterThan(2000);
        assertThat(wire.stat("flash_reads")).isGreaterThan(1000);
        assertThat(wire.stat("damaged_reads")).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"--cache slab", "--cache soc"})
    void readModifyWritesOfOneKeyLoseNothing(String flags) throws Exception {
        int port = servers.start(SMALL + "--network-threads 2 " + flags).port();
        Wire first = servers.connect(port);
        first.set("count", 0, "0");
        first.set("text", 0, "");
        var added = new AtomicInteger();
        Servers.together(THREADS, thread -> {
            Wire wire = servers.connect(port);
            for (int i = 0; i < 150; i++) {
                wire.ask("incr count 1");
                wire.ask("append text 0 0 1|x");
                wire.ask("touch count 0");
                added.addAndGet(wire.ask("add once" + i + " 0 0 1|x").equals("STORED") ? 1 : 0);
                String cas = wire.cas("count");
                String next = "" + (Long.parseLong(wire.get("count")) + 1000);
                if (!wire.ask("cas count 0 0 " + next.length() + " " + cas + "|" + next)
                        .equals("STORED")) {
                    wire.ask("incr count 1000");
                }
            }
        });

        assertThat(first.get("count")).isEqualTo("" + THREADS * 150 * 1001);
        assertThat(first.get("text")).hasSize(THREADS * 150);
        assertThat(added).hasValue(150);
    }
}
