package flashbed.memcached.internal;

import static flashbed.memcached.internal.Servers.SMALL;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import flashbed.settings.SettingException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** What one client can take. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LimitsTest {
    @RegisterExtension
    final Servers servers = new Servers();

    @Test
    void aValueThatNoSlabHoldsIsRefusedAndOnlyASetLosesTheOlderOne() throws IOException {
        Wire wire = servers.startAndConnect(SMALL);
        String half = "x".repeat(20_000);
        wire.set("a", 0, half);

        assertThat(wire.ask("append a 0 0 20000|" + half)).isEqualTo("NOT_STORED");
        assertThat(wire.ask("replace a 0 0 40000|" + half + half)).isEqualTo("SERVER_ERROR object too large for cache");
        assertThat(wire.get("a")).isEqualTo(half);
        assertThat(wire.set("a", 0, half + half)).isEqualTo("SERVER_ERROR object too large for cache");
        assertThat(wire.get("a")).isNull();
    }

    @Test
    void maxValueIsTheLargestThatIsStored() throws IOException {
        Wire wire = servers.startAndConnect(SMALL + "--max-value 3");

        assertThat(wire.set("a", 0, "1234")).startsWith("SERVER_ERROR");
        assertThat(wire.set("a", 0, "123")).isEqualTo("STORED");
        assertThat(wire.ask("prepend a 0 0 1|0")).isEqualTo("NOT_STORED");
    }

    @Test
    void aLineOverItsLimitEndsItsConnectionOnly() throws IOException {
        int port = servers.start(SMALL).port();
        String longestGet = "get" + " k".repeat((Line.MAX_GET_BYTES - 6) / 2) + " |";

        assertThat(servers.connect(port).send("x".repeat(2049)).rest()).isEqualTo("CLIENT_ERROR line too long|");
        assertThat(servers.connect(port).send(" " + longestGet).rest()).isEqualTo("CLIENT_ERROR line too long|");
        assertThat(servers.connect(port)
                        .send("x".repeat(2046) + "|" + longestGet)
                        .rest())
                .isEqualTo("ERROR|END|");
    }

    @Test
    void aConnectionOverTheLimitIsRefusedUntilAnotherEnds() throws Exception {
        int port = servers.start(SMALL + "--max-connections 2").port();
        Wire first = servers.connect(port);
        Wire second = servers.connect(port);
        Wire third = servers.connect(port);

        assertThat(third.line()).isEqualTo("ERROR Too many open connections");
        assertThat(third.line()).isNull();
        second.send("set half 0 0 10|12345").close();
        Servers.await(() -> first.stat("curr_connections") == 1);
        assertThat(servers.connect(port).get("half")).isNull();
        assertThat(first.stat("rejected_connections")).isEqualTo(1);
    }

    @Test
    void aClientThatNeverReadsIsHeldUpWhileOthersAreServed() throws Exception {
        int port = servers.start(SMALL).port();
        Wire other = servers.connect(port);
        other.set("a", 0, "x".repeat(30_000));
        byte[] gets = ("get" + " a".repeat(10_000) + "\r\n").getBytes(US_ASCII);
        var deaf =
                servers.closeLater(SocketChannel.open(new InetSocketAddress(InetAddress.getLoopbackAddress(), port)));
        deaf.configureBlocking(false);

        // Each line asks for 300 MB. The server must stop taking them once the kernel's buffers are full.
        long sentBytes = 0;
        ByteBuffer line = ByteBuffer.wrap(gets);
        for (int refusals = 0; refusals < 200; ) {
            int bytes = deaf.write(line.hasRemaining() ? line : line.clear());
            refusals = bytes == 0 ? refusals + 1 : 0;
            sentBytes += bytes;
            assertThat(sentBytes).isLessThan(64 << 20);
            assertThat(other.ask("version")).startsWith("VERSION");
        }
        long heldAt = other.stat("get_hits");
        assertThat(heldAt * 30_000).isBetween(1L, 64L << 20);

        deaf.configureBlocking(true);
        deaf.socket().getInputStream().skipNBytes(heldAt * 30_000 + 1_000_000);
        assertThat(other.stat("get_hits")).isGreaterThan(heldAt);
    }

    @Test
    void aBusyPortIsRefusedBeforeTheDeviceIsTouched(@TempDir Path folder) {
        int port = servers.start(SMALL).port();

        assertThatThrownBy(() -> servers.start(
                        SMALL + "--port " + port + " --device file --device-path " + folder.resolve("image")))
                .isInstanceOf(SettingException.class)
                .hasMessageContainingAll("127.0.0.1:" + port, "--port");
        assertThat(folder).isEmptyDirectory();
    }
}
