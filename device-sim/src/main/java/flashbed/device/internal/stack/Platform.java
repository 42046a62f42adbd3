package flashbed.device.internal.stack;

import flashbed.device.BlockDevice;
import flashbed.device.Geometry;
import flashbed.device.Scheduler;
import flashbed.device.internal.store.DeviceSpec;
import flashbed.device.internal.store.Devices;
import flashbed.device.internal.store.SimDevice;
import flashbed.device.internal.time.VirtualClock;
import flashbed.settings.internal.RunSettings;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What a cache runs on: a scheduler and, if it asks for an SSD, the device under that. */
public interface Platform extends AutoCloseable {
    Scheduler scheduler();

    /** Called at most once. */
    BlockDevice openDevice(RunSettings settings, DeviceSpec spec, Geometry geometry);

    /** Whether the cache is built only to check its settings, so that slow preparations can be left out. */
    default boolean isDryRun() {
        return false;
    }

    @Override
    void close();

    /** Virtual time, for a replay. */
    static Platform simulated(VirtualClock clock, Consumer<String> notices) {
        return new Simulated(clock, (spec, geometry) -> Devices.open(spec, geometry, notices));
    }

    /** For checking settings: it refuses what the real device would refuse, and touches nothing. */
    static Platform dryRun(Consumer<String> notices) {
        var platform = new Simulated(new VirtualClock(), (spec, geometry) -> {
            Devices.check(spec, geometry, notices);
            return new SimDevice();
        });
        platform.dryRun = true;
        return platform;
    }

    final class Simulated implements Platform {
        private final VirtualClock clock;
        private final BiFunction<DeviceSpec, Geometry, BlockDevice> devices;
        private @Nullable BlockDevice device;
        private boolean dryRun;

        public Simulated(VirtualClock clock, BiFunction<DeviceSpec, Geometry, BlockDevice> devices) {
            this.clock = clock;
            this.devices = devices;
        }

        @Override
        public Scheduler scheduler() {
            return clock;
        }

        @Override
        public BlockDevice openDevice(RunSettings settings, DeviceSpec spec, Geometry geometry) {
            device = devices.apply(spec, geometry);
            return device;
        }

        @Override
        public boolean isDryRun() {
            return dryRun;
        }

        @Override
        public void close() {
            if (device != null) {
                device.close();
            }
        }
    }
}
