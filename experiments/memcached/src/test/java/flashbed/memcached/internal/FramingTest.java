package flashbed.memcached.internal;

import static flashbed.memcached.internal.Servers.SMALL;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whatever a client sends, its data is never run, and it gets an answer or an end. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class FramingTest {
    /** Twelve bytes, which would flush the cache if they were read as commands. */
    private static final String DATA = "x|flush_all";

    @RegisterExtension
    final Servers servers = new Servers();

    private final List<String> notices = new CopyOnWriteArrayList<>();
    private int port;
    private Wire wire;

    @BeforeEach
    void startWithAKey() throws IOException {
        servers.options = servers.options.withNotices(notices::add);
        port = servers.start(SMALL + "--max-value 11").port();
        wire = servers.connect(port);
        wire.set("kept", 0, "1");
    }

    @ParameterizedTest
    @CsvSource({
        "ms a 12 T0 q, ERROR",
        "SET a 0 0 12, ERROR",
        "cas a 0 0 12, ERROR",
        "set a x 0 12, CLIENT_ERROR bad command line format",
        "add a 4294967296 0 12, CLIENT_ERROR bad command line format",
        "append a 0 1.5 12, CLIENT_ERROR bad command line format",
        "cas a 0 0 12 x, CLIENT_ERROR bad command line format",
        "set LONG 0 0 12, CLIENT_ERROR bad command line format",
        "set a 0 0 12, SERVER_ERROR object too large for cache"
    })
    void aRefusalComesBeforeTheDataWhichIsSkipped(String line, String answer) throws IOException {
        assertThat(wire.ask(line.replace("LONG", "k".repeat(251)))).isEqualTo(answer);
        assertThat(wire.send(DATA + "|").get("kept")).isEqualTo("1");
    }

    @ParameterizedTest
    @CsvSource({
        "ms a S12, ERROR",
        "ms a 1 12, ERROR",
        "set a 0 12, ERROR",
        "set a b c 0 0 12, ERROR",
        "set a b 0 0 12, CLIENT_ERROR bad command line format",
        "set a 1 0 1 12, CLIENT_ERROR bad command line format",
        "set a 0 0 -12, CLIENT_ERROR bad command line format",
        "set a 0 0 99999999999, CLIENT_ERROR bad command line format",
        "set a 0 0 0, CLIENT_ERROR bad data chunk",
        "set a x 0 2, CLIENT_ERROR bad command line format"
    })
    void whereTheDatasEndIsUnknownTheConnectionEndsAfterTheAnswer(String line, String answer) throws IOException {
        assertThat(wire.ask(line + "|" + (DATA + "|").repeat(50_000))).isEqualTo(answer);
        assertThat(wire.line()).isNull();
        assertThat(servers.connect(port).get("kept")).isEqualTo("1");
    }

    @Test
    void aQuietPipelineOfTheMetaProtocolGetsItsEnd() throws IOException {
        assertThat(wire.send("mg kept v q|md kept q|mn|").rest()).isEqualTo("ERROR|ERROR|MN|");
        assertThat(notices).singleElement().asString().contains("meta protocol");
    }

    @Test
    void clientsOfTheBinaryProtocolAreClosedAtOnceWithOneNotice() throws IOException {
        String noOp = "\u0080\n" + "\0".repeat(22);
        String version = "\u0080\u000b" + "\0".repeat(22);
        assertThat(wire.send(version).line()).isNull();
        assertThat(servers.connect(port).send(noOp).line()).isNull();
        assertThat(notices).singleElement().asString().contains("binary protocol", "text protocol");
    }
}
