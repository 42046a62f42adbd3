package flashbed.device.internal.store;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Which device to open, and where.
 *
 * @param path null for a temporary location, which is removed on close and when the JVM exits
 * @param force whether to overwrite a saved cache, or data that flashbed did not write
 */
public record DeviceSpec(DeviceKind kind, @Nullable Path path, boolean force) {}
