package flashbed.device.internal.store;

/** The values of {@code --device}. */
public enum DeviceKind {
    SIM,
    MEMORY,
    ROCKSDB,
    FILE;

    /** Whether the bytes are kept at a {@code --device-path}. */
    public boolean takesPath() {
        return this == ROCKSDB || this == FILE;
    }
}
