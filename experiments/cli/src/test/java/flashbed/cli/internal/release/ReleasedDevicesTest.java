package flashbed.cli.internal.release;

import static flashbed.cli.internal.sweep.Lab.flashbed;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import flashbed.cache.KeyValueCache;
import flashbed.cache.internal.live.LiveOptions;
import flashbed.memcached.internal.MemcachedServer;
import flashbed.memcached.internal.ServerSettings;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The caches that the first release saved start warm under the same flags, and its devices are taken without --force. */
@Timeout(120)
class ReleasedDevicesTest {
    private static final int KEYS = 40;
    private static final int DELETED = 7;

    @TempDir
    Path folder;

    static List<Map<String, String>> savedCaches() throws IOException {
        return Release.FILES.rows("devices.csv");
    }

    private static String value(int key) {
        return ("value" + key).repeat(key % 2 == 0 ? 10 : 300);
    }

    @ParameterizedTest
    @MethodSource("savedCaches")
    void aSavedCacheHasAllItsObjects(Map<String, String> saved) throws IOException {
        Path device = Release.unpack("devices.zip", saved.get("name"), folder).path(saved.get("name"));
        var settings = new HashMap<>(Map.of("device-path", device.toString()));
        String[] flags = saved.get("flags").split(" ", -1);
        for (int i = 0; i < flags.length; i += 2) {
            settings.put(flags[i].substring(2), flags[i + 1]);
        }
        if (saved.get("saver").equals("server")) {
            askServer(settings);
        } else {
            askLibrary(settings);
        }
    }

    private static void askServer(Map<String, String> settings) throws IOException {
        var request = new StringBuilder("get");
        var expected = new StringBuilder();
        for (int key = 0; key < KEYS; key++) {
            request.append(" key" + key);
            if (key != DELETED) {
                expected.append(
                        "VALUE key" + key + " " + key + " " + value(key).length() + "\r\n" + value(key) + "\r\n");
            }
        }
        try (var server = MemcachedServer.start(
                        ServerSettings.of(Map.of("port", "0")), settings, LiveOptions.defaults());
                var socket = new Socket(InetAddress.getLoopbackAddress(), server.port())) {
            assertThat(server.startedWarm()).isTrue();
            socket.getOutputStream().write((request + "\r\nquit\r\n").getBytes(US_ASCII));
            assertThat(socket.getInputStream().readAllBytes())
                    .asString(US_ASCII)
                    .isEqualTo(expected + "END\r\n");
        }
    }

    private static void askLibrary(Map<String, String> settings) {
        try (var cache = KeyValueCache.open(settings)) {
            for (int key = 0; key < KEYS; key++) {
                assertThat(cache.get(("key" + key).getBytes(US_ASCII)))
                        .isEqualTo(key == DELETED ? null : value(key).getBytes(US_ASCII));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"file", "rocksdb"})
    void aReplaysDeviceIsUsedAgain(String kind) throws IOException {
        Path device = Release.unpack("devices.zip", "replayed-" + kind, folder).path("replayed-" + kind);
        assertThat(device).exists();
        flashbed(
                        "replay",
                        "synthetic:gc-demo",
                        "--limit=500",
                        "--flash=32MiB",
                        "--verify",
                        "--device",
                        kind,
                        "--device-path",
                        device)
                .expect(0);
    }
}
