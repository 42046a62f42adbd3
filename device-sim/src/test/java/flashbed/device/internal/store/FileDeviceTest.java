package flashbed.device.internal.store;

import static flashbed.device.internal.store.DeviceKind.FILE;
import static flashbed.device.internal.store.Fixtures.QUIET;
import static flashbed.device.internal.store.Fixtures.SMALL;
import static flashbed.device.internal.store.Fixtures.assertAlwaysRefused;
import static flashbed.device.internal.store.Fixtures.assertRefusedUntilForced;
import static flashbed.device.internal.store.Fixtures.bytes;
import static flashbed.device.internal.store.Fixtures.open;
import static flashbed.device.internal.store.Fixtures.poke;
import static flashbed.device.internal.store.Fixtures.saveCache;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import flashbed.device.BlockDevice;
import flashbed.device.Geometry;
import flashbed.settings.SettingException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FileDeviceTest {
    private Path image;

    @BeforeEach
    void chooseName(@TempDir Path folder) {
        image = folder.resolve("flash image");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 5, 4096, 1 << 20, (9 << 20) + 123})
    void aFileWithOneByteOfDataAnywhereIsRefused(int position) throws IOException {
        poke(image, position, (byte) 1);
        assertRefusedUntilForced(FILE, image, "did not write (at byte " + position + ")");
        open(FILE, image).close();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 100, (5 << 20) + 1})
    void anEmptyOrAllZeroFileIsTakenAndNeverShrinks(int size) throws IOException {
        Files.write(image, new byte[size]);
        open(FILE, image).close();
        open(FILE, image).close();
        assertThat(image).hasSize(Math.max(size, 2 << 20));
    }

    /** The positions are those of the ISO 9660 and Btrfs signatures, and the end of the image. */
    @ParameterizedTest
    @ValueSource(ints = {32_769, 65_600, 2 << 20})
    void anImageThatSomeoneElseAddedToIsRefused(int position) throws IOException {
        open(FILE, image).close();
        poke(image, position, "theirs".getBytes(UTF_8));
        assertRefusedUntilForced(FILE, image, "did not write (at byte " + position + ")");
        open(FILE, image).close();
    }

    @Test
    void dataAppendedAfterASavedStateIsRefused() throws IOException {
        saveCache(new DeviceSpec(FILE, image, false), bytes(3, 10));
        Files.writeString(image, "notes", StandardOpenOption.APPEND);
        assertRefusedUntilForced(FILE, image, "did not write");
    }

    @Test
    void aDamagedLabelIsRefused() throws IOException {
        open(FILE, image).close();
        poke(image, 1080, (byte) 0x53, (byte) 0xef);
        assertRefusedUntilForced(FILE, image, "damaged");
    }

    @Test
    void aLabelFromANewerVersionIsRefused() throws IOException {
        open(FILE, image).close();
        ByteBuffer label = ByteBuffer.wrap(Arrays.copyOf(Files.readAllBytes(image), 4096));
        assertThat(new String(label.array(), 0, 8, UTF_8)).isEqualTo("FLASHBED");
        CRC32C crc = new CRC32C();
        crc.update(label.order(ByteOrder.LITTLE_ENDIAN).putInt(8, 2).array(), 0, 4092);
        poke(image, 0, label.putInt(4092, (int) crc.getValue()).array());
        assertRefusedUntilForced(FILE, image, "format 2");
    }

    @Test
    void aFolderIsRefusedEvenWhenForced() throws IOException {
        assertAlwaysRefused(FILE, Files.createDirectory(image), "is a folder");
    }

    @Test
    void aPipeIsRefusedWithoutBlocking() throws Exception {
        Fixtures.runOrSkip("mkfifo", image);
        assertAlwaysRefused(FILE, image, "pipe");
    }

    @Test
    void aCharacterDeviceIsRefusedEvenWhenForced() throws Exception {
        Fixtures.runOrSkip("mknod", image, "c", 60, 0);
        assertAlwaysRefused(FILE, image, "character device");
    }

    @Test
    void onlyTheFoldersOfDeviceNodesRuleOutANewFile() {
        assertThat(Stream.of("/dev", "/dev/mapper", "/dev/shm", "/devices")
                        .map(Path::of)
                        .filter(Refusals::holdsDeviceNodes))
                .map(Path::toString)
                .containsExactly("/dev", "/dev/mapper");
    }

    @Test
    void anImageLargerThanTheFreeSpaceIsRefused() {
        Geometry pebibytes = new Geometry(8, 8, 1 << 24, 8 << 20, 4096);
        assertThatThrownBy(() -> Devices.open(new DeviceSpec(FILE, image, true), pebibytes, QUIET))
                .isInstanceOf(SettingException.class)
                .hasMessageContainingAll("--flash", "free");
        assertThat(image).doesNotExist();
    }

    @Test
    void theKernelSeesODirectUnlessANoticeSaysOtherwise() throws Exception {
        Assumptions.assumeTrue(Files.isDirectory(Path.of("/proc/self/fd")), "needs Linux's /proc");
        List<String> notices = new ArrayList<>();
        BlockDevice device = Devices.open(new DeviceSpec(FILE, image, false), SMALL, notices::add);
        try (device) {
            Path descriptor = Folders.children(Path.of("/proc/self/fd")).stream()
                    .filter(link ->
                            catchThrowable(() -> assertThat(link.toRealPath()).isEqualTo(image.toRealPath())) == null)
                    .findFirst()
                    .orElseThrow();
            String flags = Files.readAllLines(Path.of("/proc/self/fdinfo").resolve(descriptor.getFileName()))
                    .get(1);
            int direct = System.getProperty("os.arch").equals("aarch64") ? 1 << 16 : 1 << 14;
            assertThat((Integer.parseInt(flags.replaceAll("\\D", ""), 8) & direct) != 0)
                    .isEqualTo(notices.isEmpty());
        }
    }

    /** ExtendedOpenOption is not in java.base, so this JVM cannot have O_DIRECT. */
    @Test
    void withoutODirectThereIsANoticeAndBufferedIo() throws Exception {
        try (ChildJvm child = ChildJvm.start(image.getParent(), "exercise", FILE, image, "--limit-modules=java.base")) {
            assertThat(child.awaitReady()).contains(image + " lacks O_DIRECT", "READY exercised");
        }
    }
}
