package flashbed.cache;

import flashbed.cache.internal.live.LiveCache;
import flashbed.cache.internal.live.LiveOptions;
import java.time.Duration;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A live cache: the engine and policies of a replay, on real threads. All methods may be called from many threads.
 *
 * <p>A get gives the latest value of its key or nothing: any object may be lost, to eviction or to a fault of the
 * device, but a replaced, deleted, expired or damaged one is never returned. Keys have 1 to {@value #MAX_KEY_BYTES}
 * bytes. After {@link #close}, or once a background thread has failed, every request throws {@link
 * IllegalStateException}.
 *
 * <pre>{@code
 * try (var cache = KeyValueCache.open(Map.of("cache", "slab", "flash", "256MiB"))) {
 *     cache.put(key, value);
 *     byte[] found = cache.get(key);
 * }
 * }</pre>
 */
public interface KeyValueCache extends AutoCloseable {
    int MAX_KEY_BYTES = 250;

    /**
     * Opens a cache. Notices go to the {@link System.Logger} named {@code flashbed}.
     *
     * @param settings by the names of the flags of {@code flashbed serve}, without their dashes
     * @throws flashbed.settings.SettingException naming the setting that cannot work, and the remedy
     */
    static KeyValueCache open(Map<String, String> settings) {
        return LiveCache.open(settings, LiveOptions.defaults());
    }

    /**
     * Like {@link #open(Map)}, with a callback for the key and value of each object that is evicted from a set of {@code
     * soc}, {@code kangaroo} or {@code hybrid}. The other designs evict without reading, and never call it. It runs inside
     * the cache's lock, so it must be quick and must not use the cache.
     */
    static KeyValueCache open(Map<String, String> settings, BiConsumer<byte[], byte[]> onEviction) {
        return LiveCache.open(settings, LiveOptions.defaults().withEvictions(onEviction));
    }

    /** A copy of the key's value, or null. */
    byte @Nullable [] get(byte[] key);

    /**
     * Stores a copy of the value, waiting while the flash is behind. False if the object is too large for this cache; the
     * key's older value is gone either way.
     */
    boolean put(byte[] key, byte[] value);

    /** Like {@link #put(byte[], byte[])}, for a time that is kept in whole seconds: it may end up to a second early. */
    boolean put(byte[] key, byte[] value, Duration timeToLive);

    void delete(byte[] key);

    /** Figures since the cache was opened, by the names of the columns of {@code results.csv}. {@code objects} may include expired ones that have not been cleared yet. */
    Map<String, Number> stats();

    /** Waits for running requests. On {@code file} and {@code rocksdb} with a path, it saves the cache for a warm start. */
    @Override
    void close();
}
