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
import static flashbed.device.internal.store.Fixtures.stateOf;
import static org.assertj.core.api.Assertions.assertThat;

import flashbed.device.BlockDevice;
import flashbed.device.Geometry;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Real block devices: loop devices that each test attaches to its own file, and detaches. */
class LoopDeviceTest {
    private final List<Path> attached = new ArrayList<>();

    @TempDir
    Path folder;

    private Path backing() {
        return folder.resolve("backing file");
    }

    private Path attachNew(int bytes) throws Exception {
        return attach(Files.write(backing(), new byte[bytes]));
    }

    private Path attach(Path file) throws InterruptedException {
        Path loop = Path.of(Fixtures.runOrSkip("losetup", "--find", "--show", "--partscan", file));
        attached.add(0, loop);
        return loop;
    }

    @AfterEach
    void detach() throws InterruptedException {
        for (Path loop : attached) {
            Fixtures.runOrSkip("losetup", "--detach", loop);
        }
    }

    @Test
    void aLoopDeviceKeepsBytesWithODirect() throws Exception {
        DeviceSpec spec = new DeviceSpec(FILE, attachNew(2 << 20), false);
        List<String> notices = new ArrayList<>();
        for (Geometry geometry : List.of(SMALL, new Geometry(3, 1, 5, 1536, 512))) {
            try (BlockDevice device = Devices.open(spec, geometry, notices::add)) {
                new DeviceModel(device, geometry, 5).exercise(300, 0, 1);
            }
        }
        assertThat(notices).isEmpty();
    }

    @Test
    void aDeviceThatIsTooSmallIsRefusedWithTheSizeNeeded() throws Exception {
        assertAlwaysRefused(FILE, attachNew((2 << 20) - 512), "need 2MiB", "--flash");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void dataInTheLastByteIsRefused(boolean pastOurImage) throws Exception {
        int size = (8 << 20) + 512;
        Path loop = attachNew(size);
        if (pastOurImage) {
            open(FILE, loop).close();
        }
        poke(loop, size - 1, (byte) 1);
        assertRefusedUntilForced(FILE, loop, "at byte " + (size - 1));
        open(FILE, loop).close();
    }

    @Test
    void aFileSystemMadeOverAnImageIsRefused() throws Exception {
        Path loop = attachNew(4 << 20);
        open(FILE, loop).close();
        Fixtures.runOrSkip("mkfs.ext4", "-q", "-F", loop);
        assertRefusedUntilForced(FILE, loop, "did not write");
    }

    @Test
    void stateGoesPastTheBlocksOrANoticeGivesTheSizeNeeded() throws Exception {
        DeviceSpec spec = new DeviceSpec(FILE, attachNew(4 << 20), false);
        saveCache(spec, bytes(1, 2 << 20));
        assertThat(stateOf(spec, QUIET)).isEqualTo(bytes(1, 2 << 20));

        List<String> notices = new ArrayList<>();
        Reopened reopened = Devices.resume(spec, SMALL, "", notices::add);
        assertThat(reopened.save(out -> out.write(bytes(2, (4 << 20) + 1)))).isFalse();
        reopened.device().close();
        assertThat(notices).singleElement().asString().contains("cold", "7MiB");
        assertThat(stateOf(spec, QUIET)).isNull();
    }

    @Test
    void theBackingFileOfAnOpenLoopDeviceIsInUse() throws Exception {
        BlockDevice device = open(FILE, attachNew(2 << 20));
        try (device) {
            Fixtures.assertAllRefuse(new DeviceSpec(FILE, backing(), true), "in use");
        }
    }

    @Test
    void aMountedDeviceIsRefusedUnderEveryNameEvenWhenForced() throws Exception {
        Path loop = attachNew(8 << 20);
        Path link = Files.createSymbolicLink(folder.resolve("link"), loop);
        assertRefusedWhileMounted(loop, loop, link, backing(), attach(backing()), attach(loop));
        Files.delete(link);
        assertRefusedUntilForced(FILE, loop, "did not write");
    }

    @Test
    void aDeviceWithAMountedPartitionIsRefused() throws Exception {
        Path loop = attachNew(12 << 20);
        Fixtures.runOrSkip("addpart", loop, 1, 2048, 8192);
        Path first = Path.of(loop + "p1");
        assertRefusedWhileMounted(first, first, loop, backing());
    }

    /** Read-only, so that the kernel leaves the bytes alone while they are compared. */
    private void assertRefusedWhileMounted(Path device, Path... names) throws Exception {
        Path mountPoint = Files.createDirectory(folder.resolve("mount point"));
        Fixtures.runOrSkip("mkfs.ext4", "-q", device);
        Fixtures.runOrSkip("mount", "-o", "ro", device, mountPoint);
        try {
            for (Path name : names) {
                assertAlwaysRefused(FILE, name, device.getFileName() + " is mounted on " + mountPoint.toRealPath());
            }
        } finally {
            Fixtures.runOrSkip("umount", mountPoint);
        }
    }
}
