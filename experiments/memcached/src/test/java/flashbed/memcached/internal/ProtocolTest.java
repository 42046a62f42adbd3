package flashbed.memcached.internal;

import static flashbed.memcached.internal.Servers.SMALL;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.Unpooled;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.spy.memcached.CASResponse;
import net.spy.memcached.MemcachedClient;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The protocol, against the real memcached and its clients. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ProtocolTest {
    @RegisterExtension
    final Servers servers = new Servers();

    private static final String LONG_KEY = "k".repeat(251);
    private static final String HUGE = "2000000|" + "x".repeat(2_000_000) + "|";
    private static final List<String> ODD_REQUESTS = List.of(
            "|bogus|GET a|get|gets|stats nothing|touch a|incr a|delete|verbosity|",
            "get " + LONG_KEY + "|",
            "delete " + LONG_KEY + "|touch " + LONG_KEY + " 1|",
            "set " + LONG_KEY.substring(1) + " 4294967295 0 0||get " + LONG_KEY.substring(1) + "|",
            "set a 0 0 1 odd|x|get a|mn|",
            "set a +1 +0 +1\nx|  get   a  \n",
            "set a 0 0 9|\0\u00ff|END||get a a b a|",
            "cas a 0 0 1 1|x|set a 0 0 1|x|cas a 0 0 1 0|y|",
            "set a 0 -1 1|x|get a|set a 0 2592001 1|x|get a|set a 0 2592000 1|x|get a|touch a -1|get a|touch a x|",
            "delete a 0|delete a 1|delete a 0 noreply|delete a 1 noreply|delete a 0 x|delete a b c d|delete noreply|",
            "incr a 1|incr a x|incr a -1|incr a x noreply|set a 0 0 1|x|incr a 1|set a 0 0 0||decr a 1|",
            "set a 5 0 2|10|decr a 100|incr a 18446744073709551615|incr a 2|incr a 18446744073709551616|",
            "set a 0 0 4| 12 |incr a 1|set a 0 0 2|-1|incr a 1|set a 0 0 20|99999999999999999999|incr a 1|",
            "set a 0 0 1|x|flush_all x|get a|flush_all noreply|get a|flush_all -1|flush_all 0 x|flush_all 0 x y|",
            "verbosity 0|verbosity x|verbosity 0 noreply|verbosity noreply|verbosity 0 x y|",
            "set a 0 0 1|x|append a 0 0 " + HUGE + "get a|set a 0 0 " + HUGE + "get a|",
            "set a 0 0 1000000|" + "x".repeat(1_000_000) + "|append a 0 0 100000|" + "y".repeat(100_000) + "|get a|",
            "set a 0 0 1|x|get" + " a b".repeat(20_000) + "|",
            "get a|quit|get a|",
            "POST / HTTP/1.1|set a 0 0 1|x|");

    private String transcript(int port, String requests) throws IOException {
        servers.connect(port).ask("flush_all");
        return servers.connect(port).send(requests).rest();
    }

    @Test
    void oddAndMalformedRequestsGetMemcachedsReplies() throws Exception {
        int real = servers.memcached();
        int ours = servers.start("--flash 128MiB --block-size 2MiB").port();
        for (String requests : ODD_REQUESTS) {
            assertThat(transcript(ours, requests)).as("%.200s", requests).isEqualTo(transcript(real, requests));
        }
    }

    /** Numbers keep their width here, since memcached pads one that shrinks. */
    private static String randomRequests(int count) {
        var random = new Random(1);
        var requests = new StringBuilder();
        for (int i = 0; i < count; i++) {
            String word = "w" + random.nextInt(20);
            String counter = "n" + random.nextInt(5);
            String end = random.nextInt(4) == 0 ? " noreply|" : "|";
            String store = List.of("set", "add", "replace", "append", "prepend").get(random.nextInt(5));
            requests.append(
                    switch (random.nextInt(9)) {
                        case 0, 1 -> store + " " + word + " " + random.nextInt(9) + " 0 2" + end + (10 + i % 90) + "|";
                        case 2 -> "add " + counter + " 3 1000 6" + end + "500000|";
                        case 3 -> (random.nextBoolean() ? "incr " : "decr ") + counter + " " + random.nextInt(99) + end;
                        case 4 -> "delete " + (random.nextBoolean() ? word : counter) + end;
                        case 5 -> "touch " + word + " 5000" + end;
                        default -> "get " + word + " " + counter + "|";
                    });
        }
        return requests.toString();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                SMALL,
                SMALL + "--cache soc",
                SMALL + "--cache hybrid --dram 64KiB",
                "--cache compact --dram 4MiB"
            })
    void aRandomPipelineGetsMemcachedsRepliesInOrder(String flags) throws Exception {
        String requests = randomRequests(2000);
        String expected = transcript(servers.memcached(), requests);

        assertThat(expected).contains("NOT_STORED", "DELETED", "TOUCHED", "VALUE n");
        assertThat(transcript(servers.start(flags).port(), requests)).isEqualTo(expected);
    }

    @Test
    void requestsMayBeCutAtAnyByte() throws IOException {
        var request = new Request();
        var parser = new RequestParser(request, 4, protocol -> {});
        var seen = new ArrayList<String>();
        for (byte next : "set k 7 9 4\r\na\r\nb\r\nadd j 0 0 5\r\n12345\r\ndelete i\n".getBytes(US_ASCII)) {
            if (parser.read(Unpooled.wrappedBuffer(new byte[] {next}))) {
                String item = new String(request.item, US_ASCII);
                seen.add(request.verb + " " + (char) request.key[0] + " " + request.error + " "
                        + item.substring(Math.min(item.length(), Envelope.HEADER_BYTES)));
                request.clear();
            }
        }
        assertThat(seen).containsExactly("SET k null a\r\nb", "ADD j TOO_LARGE ", "DELETE i null ");
    }

    @ParameterizedTest
    @ValueSource(strings = {SMALL, SMALL + "--cache soc"})
    void memccapablePassesAllItsTextTests(String flags) throws Exception {
        String port = "" + servers.start(flags).port();
        Process check = servers.program("memccapable", "-a", "-h", "127.0.0.1", "-p", port, "-t", "30");
        String said = new String(check.getInputStream().readAllBytes(), US_ASCII);

        assertThat(check.waitFor()).as(said).isZero();
        assertThat(said.lines().filter(line -> line.contains("[pass]"))).hasSize(27);
    }

    @ParameterizedTest
    @ValueSource(strings = {SMALL, SMALL + "--cache soc", SMALL + "--cache log", "--cache lru --dram 4MiB"})
    void statsHasWhatMonitorsRead(String flags) throws IOException {
        Wire wire = servers.startAndConnect(flags);
        String value = "v".repeat(1000);
        int keys = 8000;
        for (int key = 0; key < keys; key++) {
            wire.set(String.format("%04d", key), 0, value);
        }
        assertThat(wire.ask("add 7999 0 0 1|x")).isEqualTo("NOT_STORED");
        Map<String, String> stats = wire.stats();
        assertThat(stats).containsEntry("total_items", "" + keys).containsEntry("limit_maxbytes", "" + (4 << 20));
        long held = Long.parseLong(stats.get("curr_items"));
        assertThat(held).isBetween(1L, 4200L);
        assertThat(stats)
                .containsEntry("evictions", "" + (keys - held))
                .containsEntry("bytes", "" + held * (1 + 4 + Envelope.HEADER_BYTES + value.length()));
    }

    @Test
    void dataThatFitsSlabMemoryIsServedWithoutReadingFlash() throws Exception {
        Wire wire = servers.startAndConnect(SMALL + "--slab-memory 512KiB");
        String value = "v".repeat(1000);
        for (int key = 0; key < 300; key++) {
            wire.set("k" + key, 0, value);
        }
        Servers.await(() -> wire.stat("flushed_slabs") >= 8);
        for (int key = 0; key < 300; key++) {
            assertThat(wire.get("k" + key)).isEqualTo(value);
        }
        assertThat(wire.stat("flash_reads")).isZero();

        for (int key = 300; key < 900; key++) {
            wire.set("k" + key, 0, value);
        }
        assertThat(wire.get("k0")).isEqualTo(value);
        assertThat(wire.stat("flash_reads")).isEqualTo(1);
    }

    @Test
    void spymemcachedWorks() throws Exception {
        var client = new MemcachedClient(new InetSocketAddress(
                InetAddress.getLoopbackAddress(), servers.start(SMALL).port()));
        servers.closeLater(client::shutdown);

        assertThat(client.set("list", 0, new ArrayList<>(List.of(1, 2))).get()).isTrue();
        assertThat(client.add("list", 0, "other").get()).isFalse();
        assertThat(client.incr("count", 1, 41)).isEqualTo(41);
        assertThat(client.incr("count", 1)).isEqualTo(42);
        assertThat(client.getBulk("list", "count", "none")).isEqualTo(Map.of("list", List.of(1, 2), "count", "42"));
        long cas = client.gets("list").getCas();
        assertThat(client.touch("list", 100).get()).isTrue();
        assertThat(client.cas("list", cas, 1.5)).isEqualTo(CASResponse.OK);
        assertThat(client.cas("list", cas, 2.5)).isEqualTo(CASResponse.EXISTS);
        assertThat(client.get("list")).isEqualTo(1.5);
        assertThat(client.delete("list").get()).isTrue();
        assertThat(client.getStats().values())
                .singleElement()
                .satisfies(stats -> assertThat(stats).containsEntry("curr_items", "1"));
    }
}
