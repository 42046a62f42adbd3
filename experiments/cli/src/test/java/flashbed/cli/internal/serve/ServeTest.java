package flashbed.cli.internal.serve;

import static org.assertj.core.api.Assertions.assertThat;

import flashbed.cli.internal.Main;
import flashbed.cli.internal.sweep.Jars;
import flashbed.cli.internal.sweep.Lab;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code flashbed serve} in processes of its own. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ServeTest {
    private static final String SMALL = "--flash 4MiB --channels 2 --luns 2 --block-size 32KiB --device-path image ";
    private static final Pattern LISTENING = Pattern.compile("listening on 127\\.0\\.0\\.1:(\\d+), started (\\w+)\n");
    private static final int KEYS = 400;

    private final List<Server> servers = new ArrayList<>();
    private Lab lab;

    @BeforeEach
    void makeLab(@TempDir Path folder) {
        lab = new Lab(folder);
    }

    @AfterEach
    void endServers() throws Exception {
        for (Server server : servers) {
            server.process.destroyForcibly().waitFor();
            if (server.socket != null) {
                server.socket.close();
            }
        }
    }

    private static String value(int key, int version) {
        return (key + "." + version + ";").repeat(100);
    }

    private final class Server {
        private final String log = "server" + servers.size() + ".log";
        private final Process process;
        private Socket socket;
        private BufferedReader in;

        Server(String flags, String... javaOptions) throws IOException {
            ProcessBuilder java = lab.java(log, System.getProperty("java.class.path"), javaOptions);
            java.command().addAll(List.of(Main.class.getName(), "serve", "--port", "0"));
            java.command().addAll(List.of(flags.split(" ")));
            process = java.start();
            servers.add(this);
        }

        String said() throws IOException {
            return Files.readString(lab.path(log));
        }

        Server expectStart(String how) throws Exception {
            Matcher line = LISTENING.matcher("");
            while (!line.reset(said()).find()) {
                assertThat(process.isAlive()).as(said()).isTrue();
                Thread.sleep(20);
            }
            assertThat(line.group(2)).isEqualTo(how);
            socket = new Socket(InetAddress.getLoopbackAddress(), Integer.parseInt(line.group(1)));
            in = new BufferedReader(new InputStreamReader(socket.getInputStream(), StandardCharsets.US_ASCII));
            return this;
        }

        String ask(String request) throws IOException {
            socket.getOutputStream().write((request + "\r\n").getBytes(StandardCharsets.US_ASCII));
            return in.readLine();
        }

        String set(int key, int version) throws IOException {
            return ask("set k" + key + " 7 0 " + value(key, version).length() + "\r\n" + value(key, version));
        }

        void setAll(int version) throws IOException {
            for (int key = 0; key < KEYS; key++) {
                assertThat(set(key, version)).isEqualTo("STORED");
            }
        }

        /** The flags and value, or null. */
        String get(int key) throws IOException {
            String header = ask("get k" + key);
            if (header.equals("END")) {
                return null;
            }
            String found = header.split(" ", -1)[2] + " " + in.readLine();
            in.readLine();
            return found;
        }

        void terminate() throws Exception {
            process.destroy();
            assertThat(process.waitFor()).as(said()).isZero();
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"--device file", "--device rocksdb", "--device file --cache soc", "--device rocksdb --cache soc"
            })
    void afterSigtermItStartsWarm(String flags) throws Exception {
        Server first = new Server(SMALL + flags).expectStart("cold");
        first.setAll(1);
        first.setAll(2);
        assertThat(first.ask("delete k0")).isEqualTo("DELETED");
        first.terminate();

        Server second = new Server(SMALL + flags).expectStart("warm");
        assertThat(second.get(0)).isNull();
        for (int key = 1; key < KEYS; key++) {
            assertThat(second.get(key)).isEqualTo("7 " + value(key, 2));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"--device file", "--device rocksdb --cache soc"})
    void afterKill9ItStartsColdWithNothingOfTheSavedCacheOrTheKilledOne(String flags) throws Exception {
        Server saved = new Server(SMALL + flags).expectStart("cold");
        saved.setAll(1);
        saved.terminate();
        Server killed = new Server(SMALL + flags).expectStart("warm");
        killed.ask("delete k0");
        for (int key = 1; key < KEYS / 2; key++) {
            killed.set(key, 2);
        }
        killed.ask(
                "version\r\n" + ("set torn 0 0 3000 noreply\r\n" + "x".repeat(3000) + "\r\n").repeat(200) + "version");
        killed.process.destroyForcibly().waitFor();

        Server next = new Server(SMALL + flags).expectStart("cold");
        assertThat(next.ask("get torn")).isEqualTo("END");
        for (int key = 0; key < KEYS; key++) {
            assertThat(next.get(key)).isNull();
            next.set(key, 3);
            assertThat(next.get(key)).isEqualTo("7 " + value(key, 3));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"--device file", "--device rocksdb"})
    void aSecondProcessIsRefusedTheDeviceEvenWithForce(String flags) throws Exception {
        Server first = new Server(SMALL + flags).expectStart("cold");
        first.setAll(1);
        var second = new Server(SMALL + flags + " --force");

        assertThat(second.process.waitFor()).isEqualTo(2);
        assertThat(second.said()).contains("image", "another");
        assertThat(first.get(0)).isEqualTo("7 " + value(0, 1));
    }

    @Test
    void aFailureOfAPluggedInPolicyEndsItWithStatus1() throws Exception {
        Path jar = Jars.gc(lab, "broken", "unused", "throw new IllegalStateException(\"out of ideas\");");
        Server server = new Server(SMALL + "--device file --gc broken --plugins " + jar).expectStart("cold");
        String reply = "STORED";
        try {
            for (int key = 0; key < 50_000 && "STORED".equals(reply); key++) {
                reply = server.set(key, 1);
            }
        } catch (IOException closed) {
            reply = null;
        }

        assertThat(reply).isIn("SERVER_ERROR the cache has failed", null);
        assertThat(server.process.waitFor()).isEqualTo(1);
        assertThat(server.said()).contains("out of ideas").doesNotContain("\tat ");
    }

    @Test
    void itServesFromMemoryByDefaultAndNeedsNoNativeTransport() throws Exception {
        Server server = new Server("--flash 16MiB", "-Dio.netty.transport.noNative=true").expectStart("cold");
        server.setAll(1);

        assertThat(server.get(0)).isEqualTo("7 " + value(0, 1));
        server.terminate();
    }

    @ParameterizedTest
    @CsvSource({
        "--device,sim,use memory",
        "--max-value,1GiB,128MiB",
        "--max-connections,0,--max-connections",
        "--addr,' ',127.0.0.1"
    })
    void aSettingThatCannotWorkIsNamed(String flag, String value, String remedy) {
        assertThat(Lab.flashbed("serve", "--port", 0, flag, value).expect(2).err())
                .contains(flag, remedy);
    }

    @Test
    void otherCommandsLoadNoNetty() throws Exception {
        Process replay = lab.java(
                        "classes.log",
                        System.getProperty("java.class.path"),
                        "-verbose:class",
                        Main.class.getName(),
                        "replay",
                        "synthetic:zipf",
                        "--limit",
                        "10")
                .start();

        assertThat(replay.waitFor()).isZero();
        assertThat(Files.readString(lab.path("classes.log")))
                .contains("ReplayCommand")
                .doesNotContain("io.netty");
    }
}
