package flashbed.cache.internal.live;

import flashbed.device.BlockDevice;
import flashbed.settings.internal.Extensions;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What a live cache needs beside its settings.
 *
 * @param notices told what the user should know, a background thread's failure included
 * @param unixNanos the time of day; it must not go back
 * @param devices may wrap the device, to inject faults
 * @param valueFormat names what the owner wraps its values in, or is empty. A cache saved with another is refused
 */
public record LiveOptions(
        Extensions extensions,
        Consumer<String> notices,
        LongSupplier unixNanos,
        UnaryOperator<BlockDevice> devices,
        @Nullable BiConsumer<byte[], byte[]> onEviction,
        String valueFormat) {

    public static LiveOptions defaults() {
        long offsetNs = System.currentTimeMillis() * 1_000_000 - System.nanoTime();
        return new LiveOptions(
                Extensions.builtIn(),
                notice -> System.getLogger("flashbed").log(System.Logger.Level.WARNING, notice),
                () -> offsetNs + System.nanoTime(),
                UnaryOperator.identity(),
                null,
                "");
    }

    public LiveOptions withExtensions(Extensions value) {
        return new LiveOptions(value, notices, unixNanos, devices, onEviction, valueFormat);
    }

    public LiveOptions withNotices(Consumer<String> value) {
        return new LiveOptions(extensions, value, unixNanos, devices, onEviction, valueFormat);
    }

    public LiveOptions withClock(LongSupplier value) {
        return new LiveOptions(extensions, notices, value, devices, onEviction, valueFormat);
    }

    public LiveOptions withDevices(UnaryOperator<BlockDevice> value) {
        return new LiveOptions(extensions, notices, unixNanos, value, onEviction, valueFormat);
    }

    public LiveOptions withEvictions(BiConsumer<byte[], byte[]> value) {
        return new LiveOptions(extensions, notices, unixNanos, devices, value, valueFormat);
    }

    public LiveOptions withValueFormat(String value) {
        return new LiveOptions(extensions, notices, unixNanos, devices, onEviction, value);
    }
}
