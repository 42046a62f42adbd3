package flashbed.device.internal.store;

import java.io.IOException;
import java.io.OutputStream;

/** Writes what a cache needs, besides its blocks, to start warm. */
@FunctionalInterface
public interface StateWriter {
    /** The stream is buffered. Closing it is allowed but not needed. */
    void writeTo(OutputStream out) throws IOException;
}
