package flashbed.harness.internal.offline;

import flashbed.cache.spi.Cache;
import flashbed.trace.internal.RequestBatch;
import flashbed.trace.internal.TraceStream;
import java.util.function.Supplier;

/** A cache that is shown the trace itself, which only a replay can do. */
public interface Offline extends Cache {
    /** Before the first request: the chance to read the whole trace in a pass of its own. */
    default void foresee(Supplier<TraceStream> trace) {}

    /** Called once for each request, just before it is played. */
    void arrives(RequestBatch batch, int index, boolean warmingUp);
}
