package flashbed.device.internal.store;

import flashbed.device.BlockDevice;
import flashbed.device.Geometry;
import flashbed.settings.SettingException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Opens devices. Every refusal is a {@link SettingException}, and comes before anything is changed or created.
 *
 * <p>The devices take calls from several threads, for different blocks. A read that races an erase or a rewrite of its
 * block returns arbitrary bytes or throws {@link java.io.UncheckedIOException}.
 */
public final class Devices {
    /** A check locks its path while it looks. Taking turns keeps that from being mistaken for a run. */
    private static final Object TURNS = new Object();

    private Devices() {}

    private interface Step<T> {
        T run() throws IOException;
    }

    /** Makes every refusal that {@link #open} would, changing nothing, with a notice if it must read a large device. */
    public static void check(DeviceSpec spec, Geometry geometry, Consumer<String> notices) {
        if (spec.kind() == DeviceKind.MEMORY) {
            MemoryDevice.check(geometry);
        } else if (spec.kind().takesPath()) {
            Store store = storeOf(spec, geometry, notices);
            synchronized (TURNS) {
                attempt(store, () -> inspectForReplay(store, spec.force())).close();
            }
        }
    }

    /** Opens a device for a replay. It starts cold, and overwrites a saved cache only when forced. */
    public static BlockDevice open(DeviceSpec spec, Geometry geometry, Consumer<String> notices) {
        if (!spec.kind().takesPath()) {
            return spec.kind() == DeviceKind.SIM ? new SimDevice() : MemoryDevice.open(geometry);
        }
        Store store = storeOf(spec, geometry, notices);
        return attempt(store, () -> {
            inspectForReplay(store, spec.force()).start(false);
            return store;
        });
    }

    /**
     * Opens a device for a live cache: warm if the last one stopped cleanly, else cold. From then until {@link
     * Reopened#save}, the device is durably marked as holding no saved cache.
     *
     * @param fingerprint the settings that the state depends on, readable and at most 4,000 bytes. A cache saved with
     *     another fingerprint or geometry is refused; when forced, it is dropped
     */
    public static Reopened resume(DeviceSpec spec, Geometry geometry, String fingerprint, Consumer<String> notices) {
        if (fingerprint.getBytes(StandardCharsets.UTF_8).length > Label.MAX_FINGERPRINT_BYTES) {
            throw new IllegalArgumentException("a fingerprint has at most " + Label.MAX_FINGERPRINT_BYTES + " bytes");
        }
        if (!spec.kind().takesPath() || spec.path() == null) {
            return new Reopened(open(spec, geometry, notices), null, null, fingerprint, notices);
        }
        Store store = storeOf(spec, geometry, notices);
        return attempt(store, () -> {
            Label.Saved saved = matching(store.inspect(), geometry, fingerprint, store.path(), spec.force());
            boolean warm = store.start(saved != null && store.stateArea().holds(saved));
            if (saved != null && !warm) {
                notices.accept("the cache saved in " + store.path() + " is damaged, so this start is cold");
            }
            InputStream state = saved != null && warm ? store.stateArea().read(saved) : null;
            return new Reopened(store, store, state, fingerprint, notices);
        });
    }

    /** A zeroed, little-endian buffer that {@code file} transfers without a copy. Any other buffer works too. */
    public static ByteBuffer buffer(int bytes) {
        return ByteBuffer.allocateDirect(Math.toIntExact(DiskFile.roundUp(bytes) + DiskFile.SECTOR_BYTES))
                .alignedSlice(DiskFile.SECTOR_BYTES)
                .slice(0, bytes)
                .order(ByteOrder.LITTLE_ENDIAN);
    }

    private static Store storeOf(DeviceSpec spec, Geometry geometry, Consumer<String> notices) {
        boolean temporary = spec.path() == null;
        Path path = spec.path() != null ? spec.path() : Folders.newTemporaryName(Folders.systemTemporary());
        if (path.toString().isEmpty()) {
            throw new SettingException("--device-path is empty; name a path, or leave it out for a temporary one");
        }
        return spec.kind() == DeviceKind.FILE
                ? new FileDevice(path, geometry, spec.force(), temporary, notices)
                : new RocksDevice(path, geometry, spec.force(), temporary);
    }

    private static Store inspectForReplay(Store store, boolean force) throws IOException {
        Label label = store.inspect();
        if (label != null && label.saved() != null && !force) {
            throw Refusals.unlessForced(store.path(), "holds a server's saved cache");
        }
        return store;
    }

    private static Label.@Nullable Saved matching(
            @Nullable Label label, Geometry geometry, String fingerprint, Path path, boolean force) {
        if (label == null || label.saved() == null) {
            return null;
        }
        String difference;
        if (!label.geometry().equals(geometry)) {
            difference = "a different geometry (" + flagsOf(label.geometry()) + ", not " + flagsOf(geometry) + ")";
        } else if (!label.saved().fingerprint().equals(fingerprint)) {
            difference = "different settings (" + label.saved().fingerprint() + ", not " + fingerprint + ")";
        } else {
            return label.saved();
        }
        if (force) {
            return null;
        }
        throw Refusals.of(
                path,
                "holds a cache saved with " + difference,
                "start with the saved settings, choose another path, or give --force to drop that cache");
    }

    private static String flagsOf(Geometry geometry) {
        return "--flash " + geometry.rawBytes() + " --channels " + geometry.channels() + " --luns "
                + geometry.lunsPerChannel() + " --block-size " + geometry.blockBytes() + " --page-size "
                + geometry.pageBytes();
    }

    /** Runs a step of opening. If it fails, the store is released and the failure becomes a refusal. */
    private static <T> T attempt(Store store, Step<T> step) {
        synchronized (TURNS) {
            try {
                return step.run();
            } catch (IOException e) {
                store.close();
                throw e instanceof DiskFile.BusyException
                        ? Refusals.inUse(store.path())
                        : Refusals.unusable(store.path(), e);
            } catch (RuntimeException e) {
                store.close();
                throw e;
            }
        }
    }
}
