package flashbed.cache.spi;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** A flash cache that can stop cleanly and start again warm. */
public interface Restartable {
    /** Writes what is still in memory to flash, and waits for that. No request may be running or follow. */
    void drain();

    /** After {@link #drain}: what, beside the flash, the cache needs to go on. */
    void save(DataOutput out) throws IOException;

    /** Before the first request: takes up what a cache with the same layout saved. */
    void load(DataInput in) throws IOException;
}
