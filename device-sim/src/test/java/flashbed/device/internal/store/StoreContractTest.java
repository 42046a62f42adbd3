package flashbed.device.internal.store;

import static flashbed.device.internal.store.DeviceKind.FILE;
import static flashbed.device.internal.store.DeviceKind.MEMORY;
import static flashbed.device.internal.store.DeviceKind.SIM;
import static flashbed.device.internal.store.Fixtures.QUIET;
import static flashbed.device.internal.store.Fixtures.SMALL;
import static flashbed.device.internal.store.Fixtures.assertAlwaysRefused;
import static flashbed.device.internal.store.Fixtures.bytes;
import static flashbed.device.internal.store.Fixtures.open;
import static flashbed.device.internal.store.Fixtures.saveCache;
import static flashbed.device.internal.store.Fixtures.stateOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import flashbed.device.BlockDevice;
import flashbed.device.Geometry;
import flashbed.settings.SettingException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the devices at a path share: locking, temporary locations and warm restarts. */
@ParameterizedClass
@EnumSource(names = {"FILE", "ROCKSDB"})
class StoreContractTest {
    private static final Geometry LARGER = new Geometry(2, 2, 8, 128 << 10, 512);
    private static final byte[] STATE = bytes(5, 10_000);

    private final DeviceKind kind;
    private final List<String> notices = new ArrayList<>();
    private Path folder;
    private Path path;
    private DeviceSpec spec;
    private DeviceSpec forced;

    StoreContractTest(DeviceKind kind) {
        this.kind = kind;
    }

    @BeforeEach
    void choosePath(@TempDir Path temporary) {
        folder = temporary;
        path = folder.resolve("missing/parents/device");
        spec = new DeviceSpec(kind, path, false);
        forced = new DeviceSpec(kind, path, true);
    }

    @Test
    void checkCreatesAndChangesNothing() throws IOException {
        Devices.check(forced, SMALL, QUIET);
        assertThat(folder).isEmptyDirectory();

        open(kind, path).close();
        Map<Path, String> before = Fixtures.snapshot(path);
        Devices.check(spec, LARGER, QUIET);
        Devices.check(forced, LARGER, QUIET);
        assertThat(Fixtures.snapshot(path)).isEqualTo(before);
    }

    @Test
    void aPathUnderAFileOrALinkToNothingIsRefused() throws IOException {
        assertAlwaysRefused(kind, Files.createFile(folder.resolve("file")).resolve("device"), "not a folder");
        assertAlwaysRefused(kind, Files.createSymbolicLink(folder.resolve("link"), path), "link to nothing");
    }

    @Test
    void anEmptyPathIsNotTakenForTheCurrentFolder() {
        assertThatThrownBy(() -> Devices.check(new DeviceSpec(kind, Path.of(""), true), SMALL, QUIET))
                .hasMessageContaining("--device-path is empty");
    }

    @Test
    void anEarlierReplayIsOverwrittenWhateverItsGeometry() {
        for (Geometry geometry : List.of(SMALL, LARGER, SMALL, LARGER)) {
            try (BlockDevice device = Devices.open(spec, geometry, QUIET)) {
                new DeviceModel(device, geometry, 4).exercise(100, 0, 1);
            }
        }
    }

    @Test
    void anOpenDeviceIsRefusedByAnyNameAndStaysLockedAfterwards() throws IOException {
        BlockDevice device = open(kind, path);
        try (device) {
            Path alias = Files.createSymbolicLink(folder.resolve("alias"), path);
            Fixtures.assertAllRefuse(new DeviceSpec(kind, alias, true), "in use");
            try (ChildJvm child = ChildJvm.start(folder, "resume", kind, path)) {
                assertThat(child.awaitReady()).contains("is in use by another run");
            }
        }
        open(kind, path).close();
    }

    @Test
    void aTemporaryDeviceIsGoneAfterCloseAndAfterExit() throws Exception {
        Path location;
        try (BlockDevice device = open(kind, null)) {
            location = ((Store) device).path();
        }
        assertThat(location).doesNotExist();

        try (ChildJvm child = ChildJvm.start(folder, "temporary", kind, path)) {
            child.awaitReady();
            child.exit();
        }
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aCleanStopGivesBackItsStateOnce() throws IOException {
        for (int length : new int[] {0, 1, 1 << 20, (3 << 20) + 7, 4096}) {
            saveCache(spec, bytes(length, length));
            assertThat(stateOf(spec, notices::add)).isEqualTo(bytes(length, length));
            assertThat(stateOf(spec, notices::add)).isNull();
        }
        assertThat(notices).noneMatch(notice -> notice.contains("damaged"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"resume", "save"})
    void afterAKillTheNextStartIsColdAndNeedsNoForce(String killedDuring) throws IOException {
        saveCache(spec, STATE);
        try (ChildJvm child = ChildJvm.start(folder, killedDuring, kind, path)) {
            assertThat(child.awaitReady()).doesNotContain("--device-path");
            Fixtures.assertAllRefuse(forced, "in use");
        }
        assertThat(stateOf(spec, QUIET)).isNull();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aFlippedOrShortenedStateStartsColdWithANotice(boolean shortened) throws IOException {
        saveCache(spec, STATE);
        Path holder = kind == FILE ? path : path.resolve(RocksDevice.LABEL_FILE);
        byte[] stored = Files.readAllBytes(holder);
        stored[stored.length - 5000] ^= (byte) (shortened ? 0 : 4);
        Files.write(holder, Arrays.copyOf(stored, stored.length - (shortened ? 5000 : 0)));
        assertThat(stateOf(spec, notices::add)).isNull();
        assertThat(notices).anyMatch(notice -> notice.contains("damaged"));
    }

    @Test
    void aSavedCacheIsKeptFromReplaysAndOtherSettings() throws IOException {
        saveCache(spec, STATE);
        Map<Path, String> before = Fixtures.snapshot(path);
        assertThatThrownBy(() -> Devices.check(spec, SMALL, QUIET)).hasMessageContainingAll("saved cache", "--force");
        assertThatThrownBy(() -> open(kind, path)).hasMessageContainingAll("saved cache", "--force");
        assertThatThrownBy(() -> Devices.resume(spec, LARGER, "", QUIET))
                .isInstanceOf(SettingException.class)
                .hasMessageContainingAll("geometry", "--flash 1048576", "--flash 4194304", "--force");
        assertThatThrownBy(() -> Devices.resume(spec, SMALL, "--cache soc", QUIET))
                .hasMessageContainingAll("different settings", "--cache soc");
        assertThat(Fixtures.snapshot(path)).isEqualTo(before);
        assertThat(stateOf(forced, QUIET)).isEqualTo(STATE);
    }

    @Test
    void forceDropsASavedCacheThatDoesNotSuit() throws IOException {
        saveCache(spec, STATE);
        Devices.open(forced, SMALL, QUIET).close();
        assertThat(stateOf(spec, QUIET)).isNull();

        saveCache(spec, STATE);
        Reopened other = Devices.resume(forced, SMALL, "--cache söc", QUIET);
        assertThat(other.savedState()).isNull();
        other.save(out -> out.write(9));
        other.device().close();
        assertThatThrownBy(() -> stateOf(spec, QUIET)).hasMessageContaining("--cache söc");
        Reopened again = Devices.resume(spec, SMALL, "--cache söc", QUIET);
        assertThat(again.savedState()).hasBinaryContent(new byte[] {9});
        again.device().close();
    }

    @Test
    void aFailedSaveIsReportedAndLeavesAColdDevice() throws IOException {
        Reopened reopened = Devices.resume(spec, SMALL, "", QUIET);
        assertThatThrownBy(() -> reopened.save(out -> {
                    out.write(bytes(1, 3 << 20));
                    throw new IOException("no room");
                }))
                .isInstanceOf(UncheckedIOException.class)
                .hasMessageContainingAll(path.toString(), "no room");
        reopened.device().close();
        assertThat(stateOf(spec, QUIET)).isNull();
    }

    @Test
    void blocksCannotChangeUnderASavedState() {
        Reopened reopened = Devices.resume(spec, SMALL, "", QUIET);
        try (BlockDevice device = reopened.device()) {
            reopened.save(out -> out.write(STATE));
            assertThatThrownBy(() -> device.erase(0, 0)).isInstanceOf(IllegalStateException.class);
            assertThatThrownBy(() -> device.write(0, 0, 0, Devices.buffer(4096)))
                    .isInstanceOf(IllegalStateException.class);
        }
    }

    @Test
    void devicesWithoutAPathSaveNothing() {
        for (DeviceKind pathless : List.of(SIM, MEMORY, kind)) {
            Reopened reopened = Devices.resume(new DeviceSpec(pathless, null, false), SMALL, "", QUIET);
            assertThat(reopened.savedState()).isNull();
            assertThat(reopened.save(out -> out.write(STATE))).isFalse();
            reopened.device().close();
        }
    }
}
