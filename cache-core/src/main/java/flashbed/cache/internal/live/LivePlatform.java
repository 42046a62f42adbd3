package flashbed.cache.internal.live;

import flashbed.cache.internal.rig.Rig;
import flashbed.cache.spi.Restartable;
import flashbed.device.BlockDevice;
import flashbed.device.Geometry;
import flashbed.device.Scheduler;
import flashbed.device.internal.SsdSettings;
import flashbed.device.internal.stack.Gauges;
import flashbed.device.internal.stack.Platform;
import flashbed.device.internal.store.DeviceSpec;
import flashbed.device.internal.store.Devices;
import flashbed.device.internal.store.Reopened;
import flashbed.device.internal.time.RealTime;
import flashbed.settings.internal.RunSettings;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Real threads, and a device that may hold what the last clean stop saved: the layers' states, from the NAND up. */
final class LivePlatform implements Platform {
    /**
     * The version of the saved state and of the items and sets on flash. It is part of the fingerprint, so a release that
     * does not know it refuses the device untouched.
     */
    private static final int FORMAT_VERSION = 1;

    /** What is saved ahead of the layers' states: the generation of the keys, and the owner's memo. */
    record Preamble(long generation, List<Long> memo) {}

    private final RealTime time;
    private final LiveOptions options;
    private final String layout;
    private @Nullable Reopened reopened;
    private boolean outlastsProcess;

    LivePlatform(RealTime time, LiveOptions options, String layout) {
        this.time = time;
        this.options = options;
        this.layout = layout;
    }

    @Override
    public Scheduler scheduler() {
        return time;
    }

    @Override
    public BlockDevice openDevice(RunSettings settings, DeviceSpec spec, Geometry geometry) {
        String fingerprint = "format " + FORMAT_VERSION + " " + layout + SsdSettings.layout(settings)
                + (options.valueFormat().isEmpty() ? "" : " for " + options.valueFormat());
        reopened = Devices.resume(spec, geometry, fingerprint, options.notices());
        outlastsProcess = spec.path() != null;
        return options.devices().apply(reopened.device());
    }

    /** Takes up a saved cache if there is one, and gives its preamble. */
    @Nullable
    Preamble load(Rig rig, @Nullable Restartable cache) {
        InputStream saved = reopened == null ? null : reopened.savedState();
        if (saved == null || cache == null) {
            return null;
        }
        try {
            var in = new DataInputStream(new BufferedInputStream(saved));
            long generation = in.readLong();
            var memo = new ArrayList<Long>();
            for (int left = in.readInt(); left > 0; left--) {
                memo.add(in.readLong());
            }
            rig.ssd().load(in);
            cache.load(in);
            rig.ssd().resumed();
            return new Preamble(generation, List.copyOf(memo));
        } catch (IOException e) {
            throw new UncheckedIOException("cannot read the saved cache; the next start is cold: " + e.getMessage(), e);
        }
    }

    /** Saves the cache, if the device outlasts the process. Call it inside the monitor, with no request running. */
    void save(Rig rig, Restartable cache, Preamble preamble) {
        if (reopened == null || !outlastsProcess) {
            return;
        }
        Gauges ssd = Objects.requireNonNull(rig.ssd().gauges());
        cache.drain();
        while (!ssd.isIdle()) {
            time.await();
        }
        reopened.save(stream -> {
            var out = new DataOutputStream(stream);
            out.writeLong(preamble.generation());
            out.writeInt(preamble.memo().size());
            for (long number : preamble.memo()) {
                out.writeLong(number);
            }
            rig.ssd().save(out);
            cache.save(out);
            out.flush();
        });
    }

    @Override
    public void close() {
        time.stop();
        if (reopened != null) {
            reopened.device().close();
        }
    }
}
