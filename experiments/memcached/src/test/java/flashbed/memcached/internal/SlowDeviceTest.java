package flashbed.memcached.internal;

import static flashbed.memcached.internal.Servers.SMALL;
import static org.assertj.core.api.Assertions.assertThat;

import flashbed.device.BlockDevice;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;

/** A server with one event loop, on a device that hangs or breaks. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SlowDeviceTest {
    @RegisterExtension
    final Servers servers = new Servers();

    private static final String VALUE = "v".repeat(1000);

    private final CountDownLatch release = new CountDownLatch(1);
    private final AtomicInteger held = new AtomicInteger();
    /** The device's method that waits for {@link #release}. */
    private volatile String holds = "";

    private volatile boolean broken;
    private MemcachedServer server;
    private Wire wire;

    @BeforeEach
    void startWithAKeyOnFlash() throws Exception {
        servers.options = servers.options
                .withNotices(notice -> {})
                .withDevices(device -> (BlockDevice) Proxy.newProxyInstance(
                        getClass().getClassLoader(), new Class<?>[] {BlockDevice.class}, (proxy, method, arguments) -> {
                            if (method.getName().equals(holds)) {
                                held.incrementAndGet();
                                release.await();
                            }
                            if (broken && method.getName().equals("write")) {
                                throw new IllegalStateException("broken");
                            }
                            return method.invoke(device, arguments);
                        }));
        server = servers.start(SMALL + "--device-threads 2");
        servers.closeLater(release::countDown);
        wire = servers.connect(server.port());
        wire.set("cold", 0, VALUE);
        for (int i = 0; wire.get("cold") != null && wire.stat("flash_reads") == 0; i++) {
            wire.set("filler" + i, 0, VALUE);
        }
    }

    private Wire sendAndAwaitTheDevice(String method, String requests) throws Exception {
        holds = method;
        Wire waiting = servers.connect(server.port()).send(requests);
        Servers.await(() -> held.get() > 0);
        return waiting;
    }

    @Test
    void othersAreServedWhileAGetReadsAndItsOwnConnectionKeepsItsOrder() throws Exception {
        Wire waiting = sendAndAwaitTheDevice("read", "get cold hot|delete cold|get cold|");

        assertThat(wire.set("hot", 0, "1")).isEqualTo("STORED");
        assertThat(wire.get("hot")).isEqualTo("1");
        release.countDown();
        assertThat(waiting.rest()).isEqualTo("VALUE cold 0 1000|" + VALUE + "|VALUE hot 0 1|1|END|DELETED|END|");
    }

    @Test
    void aSetWaitsForAnAppendOfItsKeyWithoutHoldingUpOthers() throws Exception {
        Wire appender = sendAndAwaitTheDevice("read", "append cold 0 0 1|x|");
        Wire setter = servers.connect(server.port());
        setter.ask("version");
        setter.send("set cold 0 0 3|new|");

        assertThat(wire.set("hot", 0, "1")).isEqualTo("STORED");
        release.countDown();
        assertThat(appender.line() + setter.line()).isEqualTo("STOREDSTORED");
        assertThat(wire.get("cold")).isEqualTo("new");
    }

    @Test
    void anAppendThatOverlapsAFlushDoesNotBringItsKeyBack() throws Exception {
        Wire appender = sendAndAwaitTheDevice("read", "append cold 0 0 1|x|");
        assertThat(wire.ask("flush_all")).isEqualTo("OK");
        release.countDown();
        appender.line();

        assertThat(wire.get("cold")).isNull();
    }

    @Test
    void getsGoOnWhileWritersWaitForTheFlash() throws Exception {
        holds = "write";
        var writers = new ArrayList<Wire>();
        for (int i = 0; i < 12; i++) {
            writers.add(servers.connect(server.port()).send("set big" + i + " 0 0 30000|" + "x".repeat(30_000) + "|"));
        }
        Servers.await(() -> held.get() > 0);

        for (int i = 0; i < 50; i++) {
            assertThat(wire.get("cold")).isEqualTo(VALUE);
        }
        release.countDown();
        for (Wire writer : writers) {
            assertThat(writer.line()).isEqualTo("STORED");
        }
    }

    @Test
    void afterABackgroundFailureRequestsGetServerError() throws Exception {
        broken = true;
        String reply = "STORED";
        for (int i = 0; i < 1000 && reply.equals("STORED"); i++) {
            reply = wire.set("key" + i, 0, VALUE);
        }

        assertThat(reply).isEqualTo("SERVER_ERROR the cache has failed");
        assertThat(wire.ask("get cold")).isEqualTo(reply);
        assertThat(server.failure().toCompletableFuture().get()).hasMessage("broken");
    }
}
