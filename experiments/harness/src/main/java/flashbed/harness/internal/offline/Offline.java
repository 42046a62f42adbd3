package flashbed.harness.internal.offline;

import flashbed.cache.spi.Cache;
import flashbed.cache.spi.CacheContext;
import flashbed.settings.SettingException;
import flashbed.trace.internal.RequestBatch;
import flashbed.trace.internal.TraceStream;
import java.util.function.Supplier;

/** A cache that is shown the trace itself, which only a replay can do. */
public interface Offline extends Cache {
    /** Throws {@link SettingException} if the context is that of a live cache. */
    static void requireReplay(CacheContext context, String name) {
        if (!context.scheduler().isSimulated()) {
            throw new SettingException(
                    "--cache " + name + " needs a trace's future, so it only replays; choose a cache such as slab");
        }
    }

    /** Before the first request: the chance to read the whole trace in a pass of its own. */
    default void foresee(Supplier<TraceStream> trace) {}

    /** Called once for each request, just before it is played. */
    void arrives(RequestBatch batch, int index, boolean warmingUp);
}
