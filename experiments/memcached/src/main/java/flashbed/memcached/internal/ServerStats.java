package flashbed.memcached.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;

import flashbed.cache.internal.live.LiveCache;
import io.netty.buffer.ByteBuf;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.LongAdder;

/** The server's counts, and the reply to {@code stats}. */
final class ServerStats {
    final AtomicInteger connections = new AtomicInteger();
    final LongAdder acceptedConnections = new LongAdder();
    final LongAdder rejectedConnections = new LongAdder();
    final LongAdder hits = new LongAdder();
    final LongAdder misses = new LongAdder();
    final LongAdder sets = new LongAdder();
    final LongAdder stored = new LongAdder();

    private final LiveCache cache;
    private final ServerSettings settings;
    private final long startSecond;

    ServerStats(LiveCache cache, ServerSettings settings) {
        this.cache = cache;
        this.settings = settings;
        this.startSecond = cache.nowUnixSecond();
    }

    /** First memcached's names, then the cache's own. */
    void writeTo(ByteBuf out) {
        Map<String, Number> ofCache = cache.stats();
        long hitCount = hits.sum();
        long missCount = misses.sum();
        var all = new LinkedHashMap<String, Object>();
        all.put("pid", ProcessHandle.current().pid());
        all.put("uptime", cache.nowUnixSecond() - startSecond);
        all.put("time", cache.nowUnixSecond());
        all.put("version", Answer.PROTOCOL_VERSION);
        all.put("threads", settings.networkThreads());
        all.put("max_connections", settings.maxConnections());
        all.put("curr_connections", connections.get());
        all.put("total_connections", acceptedConnections.sum());
        all.put("rejected_connections", rejectedConnections.sum());
        all.put("cmd_get", hitCount + missCount);
        all.put("cmd_set", sets.sum());
        all.put("get_hits", hitCount);
        all.put("get_misses", missCount);
        all.put("total_items", stored.sum());
        all.put("curr_items", ofCache.get("objects"));
        all.put("bytes", ofCache.get("stored_bytes"));
        all.put("limit_maxbytes", ofCache.get("capacity_bytes"));
        all.values().removeIf(Objects::isNull);
        all.putAll(ofCache);
        all.forEach((name, value) -> {
            Object shown = value instanceof Double ratio ? String.format(Locale.ROOT, "%.6f", ratio) : value;
            out.writeCharSequence("STAT " + name + " " + shown + "\r\n", US_ASCII);
        });
        Answer.END.writeTo(out);
    }
}
