package flashbed.device.internal.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import flashbed.device.BlockDevice;
import flashbed.device.Geometry;
import flashbed.settings.SettingException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Assumptions;

/** What the tests of the devices share. */
final class Fixtures {
    /** 1 MiB of blocks, so an image has 2 MiB. */
    static final Geometry SMALL = new Geometry(2, 2, 4, 64 << 10, 4096);

    static final Consumer<String> QUIET = notice -> {};

    private Fixtures() {}

    static byte[] bytes(long seed, int length) {
        byte[] bytes = new byte[length];
        new Random(seed).nextBytes(bytes);
        return bytes;
    }

    static byte[] read(BlockDevice device, int channel, int block, int offset, int length) {
        ByteBuffer target = ByteBuffer.allocate(length);
        device.read(channel, block, offset, target);
        return target.array();
    }

    static BlockDevice open(DeviceKind kind, Path path) {
        return Devices.open(new DeviceSpec(kind, path, false), SMALL, QUIET);
    }

    static void poke(Path file, long position, byte... bytes) throws IOException {
        try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
            out.seek(position);
            out.write(bytes);
            out.getFD().sync();
        }
    }

    /** Leaves a cleanly stopped cache: {@code bytes(1, 4096)} in channel 1, block 7, and the given state. */
    static void saveCache(DeviceSpec spec, byte[] state) {
        Reopened reopened = Devices.resume(spec, SMALL, "", QUIET);
        try (BlockDevice device = reopened.device()) {
            device.write(1, 7, 0, ByteBuffer.wrap(bytes(1, 4096)));
            assertThat(reopened.save(out -> out.write(state))).isTrue();
        }
    }

    /** Resumes and closes without saving. Returns null for a cold start, and checks the block of a warm one. */
    static byte[] stateOf(DeviceSpec spec, Consumer<String> notices) throws IOException {
        Reopened reopened = Devices.resume(spec, SMALL, "", notices);
        try (BlockDevice device = reopened.device()) {
            if (reopened.savedState() == null) {
                return null;
            }
            assertThat(read(device, 1, 7, 0, 4096)).isEqualTo(bytes(1, 4096));
            return reopened.savedState().readAllBytes();
        }
    }

    /** Every way in refuses, naming the path, and nothing at the path changes. */
    static void assertRefused(DeviceSpec spec, String... words) throws IOException {
        Map<Path, String> before = snapshot(spec.path());
        assertAllRefuse(spec, words);
        assertThat(snapshot(spec.path())).isEqualTo(before);
    }

    /** The same without looking at the bytes, for a path that is in use. */
    static void assertAllRefuse(DeviceSpec spec, String... words) {
        List<Runnable> waysIn = List.of(
                () -> Devices.check(spec, SMALL, QUIET),
                () -> Devices.open(spec, SMALL, QUIET).close(),
                () -> Devices.resume(spec, SMALL, "", QUIET).device().close());
        for (Runnable wayIn : waysIn) {
            assertThatThrownBy(wayIn::run)
                    .isInstanceOf(SettingException.class)
                    .hasMessageContaining("--device-path " + spec.path())
                    .hasMessageContainingAll(words);
        }
    }

    static void assertAlwaysRefused(DeviceKind kind, Path path, String... words) throws IOException {
        assertRefused(new DeviceSpec(kind, path, false), words);
        assertRefused(new DeviceSpec(kind, path, true), words);
    }

    /** Refused untouched, then usable when forced. */
    static void assertRefusedUntilForced(DeviceKind kind, Path path, String reason) throws IOException {
        assertRefused(new DeviceSpec(kind, path, false), reason, "--force");
        try (BlockDevice device = Devices.open(new DeviceSpec(kind, path, true), SMALL, QUIET)) {
            device.write(0, 0, 0, ByteBuffer.wrap(bytes(2, 4096)));
            assertThat(read(device, 0, 0, 0, 4096)).isEqualTo(bytes(2, 4096));
        }
    }

    /** The name, checksum and, for a plain file, time of change of everything at a path. */
    static Map<Path, String> snapshot(Path path) throws IOException {
        Map<Path, String> found = new TreeMap<>();
        if (Files.isRegularFile(path) || Mounts.isBlockDevice(path)) {
            CRC32C crc = new CRC32C();
            crc.update(Files.readAllBytes(path));
            found.put(path, crc.getValue() + (Files.isRegularFile(path) ? " " + Files.getLastModifiedTime(path) : ""));
        } else if (Files.exists(path)) {
            found.put(path, "");
            for (Path child : Folders.children(path)) {
                found.putAll(snapshot(child));
            }
        }
        return found;
    }

    /** Runs an outside program and returns its output; where that fails, the test skips unless CI is set. */
    static String runOrSkip(Object... command) throws InterruptedException {
        List<String> words = Stream.of(command).map(Object::toString).toList();
        String output;
        try {
            Process process =
                    new ProcessBuilder(words).redirectErrorStream(true).start();
            output = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
            if (process.waitFor() == 0) {
                return output;
            }
        } catch (IOException e) {
            output = e.getMessage();
        }
        String reason = String.join(" ", words) + " is not possible here: " + output;
        assertThat(System.getenv("CI")).as(reason).isNotEqualTo("true");
        return Assumptions.abort(reason);
    }
}
