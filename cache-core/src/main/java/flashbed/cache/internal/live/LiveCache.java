package flashbed.cache.internal.live;

import flashbed.cache.KeyValueCache;
import flashbed.cache.internal.front.Front;
import flashbed.cache.internal.rig.Rig;
import flashbed.cache.parts.Hashing;
import flashbed.cache.parts.StripeLocks;
import flashbed.cache.spi.Cache;
import flashbed.cache.spi.FlashCache;
import flashbed.cache.spi.Item;
import flashbed.cache.spi.Restartable;
import flashbed.device.Scheduler;
import flashbed.device.internal.time.RealTime;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The engine of a replay inside the monitor of {@link RealTime}. Beyond the public interface it offers what a server
 * needs: expiry times, and requests that give up rather than wait.
 */
public final class LiveCache implements KeyValueCache {
    /** The Unix time of an object that does not expire. */
    public static final long NEVER = Long.MAX_VALUE;

    /** The engine's clock starts here, at the beginning of 2020, so that its seconds last until 2088. */
    private static final long EPOCH_SECOND = 1_577_836_800;

    private static final ThreadLocal<Item> ITEMS = ThreadLocal.withInitial(() -> new Item(true));

    /** What a get found. {@link #WOULD_WAIT} stands for no answer. */
    public static final class Hit {
        public static final Hit WOULD_WAIT = new Hit(new byte[0], 0);

        public final byte[] value;
        /** In Unix seconds, or {@link #NEVER}. */
        public final long expiresAt;

        private Hit(byte[] value, long expiresAt) {
            this.value = value;
            this.expiresAt = expiresAt;
        }
    }

    /** How a write ended. */
    public enum Outcome {
        DONE,
        /** The object is too large, or has an expiry that the cache cannot keep. Its older version is gone. */
        REJECTED,
        /** There was nothing to {@link #remove}. */
        ABSENT,
        /** Nothing was done. */
        WOULD_WAIT
    }

    private enum Write {
        PUT,
        PUT_TOO_LARGE,
        DELETE,
        REMOVE
    }

    private final RealTime time;
    private final Gate gate;
    private final LivePlatform platform;
    private final Rig rig;
    private final Cache cache;
    private final StripeLocks writers;
    private final LiveStats stats = new LiveStats();
    private final LivePlatform.@Nullable Preamble saved;
    private final CompletionStage<Throwable> failure;
    /** Part of every key's id, so that raising it hides all objects at once. */
    private long generation;

    private LiveCache(RealTime time, LivePlatform platform, Rig rig, CompletionStage<Throwable> failure) {
        this.failure = failure;
        this.time = time;
        this.gate = new Gate(time);
        this.platform = platform;
        this.rig = rig;
        this.cache = rig.buildCache();
        this.writers = new StripeLocks(time);
        this.saved = platform.load(rig, Front.restartable(cache));
        this.generation = saved == null ? 0 : saved.generation();
    }

    public static LiveCache open(Map<String, String> settings, LiveOptions options) {
        String layout = LiveSettings.check(settings, options.extensions());
        var failure = new CompletableFuture<Throwable>();
        var time = new RealTime(
                () -> options.unixNanos().getAsLong() - EPOCH_SECOND * Scheduler.NANOS_PER_SECOND, cause -> {
                    options.notices().accept("the cache has failed and takes no more requests: " + cause);
                    failure.complete(cause);
                });
        var platform = new LivePlatform(time, options, layout);
        var rig = new Rig(LiveSettings.of(settings, options.extensions()), options.extensions(), platform);
        rig.reportNoticesTo(options.notices());
        BiConsumer<byte[], byte[]> onEviction = options.onEviction();
        if (onEviction != null) {
            rig.reportEvictionsTo(Blobs.reportingTo(onEviction));
        }
        LiveCache opened = null;
        time.enter();
        try {
            opened = new LiveCache(time, platform, rig, failure);
            return opened;
        } finally {
            time.exit();
            if (opened == null) {
                platform.close();
            }
        }
    }

    /** Whether it took up a saved cache. */
    public boolean startedWarm() {
        return saved != null;
    }

    /** What was given to {@link #close(List)} before a warm start; else empty. */
    public List<Long> savedMemo() {
        return saved == null ? List.of() : saved.memo();
    }

    /** Completes, inside the monitor, if the cache fails. */
    public CompletionStage<Throwable> failure() {
        return failure;
    }

    /** False if a put of these would be rejected for its size. */
    public boolean fits(byte[] key, byte[] value) {
        return cache.fits(Blobs.sizeOf(key, value));
    }

    public long nowUnixSecond() {
        return EPOCH_SECOND + time.nowSecond();
    }

    @Override
    public byte @Nullable [] get(byte[] key) {
        Hit hit = get(key, true);
        return hit == null ? null : hit.value;
    }

    /** Null for a miss. Unless it {@code mayWait}, it gives {@link Hit#WOULD_WAIT} rather than read the device. */
    public @Nullable Hit get(byte[] key, boolean mayWait) {
        long hash = Blobs.hash(key);
        Item item = ITEMS.get();
        gate.enter();
        try {
            item.key(idOf(hash), key.length);
            if (!mayWait
                    && rig.ssd().face() != null
                    && !(cache instanceof FlashCache flash && flash.answersAtOnce(item.id()))) {
                return Hit.WOULD_WAIT;
            }
            stats.gets++;
            if (!cache.get(item)) {
                return null;
            }
            stats.hits++;
        } catch (RuntimeException | Error e) {
            time.fail(e);
            throw e;
        } finally {
            gate.exit();
        }
        byte[] value = Blobs.unpack(item, key);
        return value == null
                ? null
                : new Hit(value, item.expirySecond() == Item.NEVER ? NEVER : EPOCH_SECOND + item.expirySecond());
    }

    @Override
    public boolean put(byte[] key, byte[] value) {
        return put(key, value, NEVER, true) == Outcome.DONE;
    }

    @Override
    public boolean put(byte[] key, byte[] value, Duration timeToLive) {
        long seconds = Math.min(Integer.MAX_VALUE, timeToLive.getSeconds()) + (timeToLive.getNano() > 0 ? 1 : 0);
        return put(key, value, nowUnixSecond() + seconds, true) == Outcome.DONE;
    }

    /** @param expiresAt in Unix seconds, or {@link #NEVER}; one that has passed deletes the key */
    public Outcome put(byte[] key, byte[] value, long expiresAt, boolean mayWait) {
        if (expiresAt <= nowUnixSecond()) {
            return delete(key, mayWait);
        }
        long hash = Blobs.hash(key);
        Item item = ITEMS.get();
        boolean fits = fits(key, value);
        if (fits) {
            Blobs.pack(key, value, (int) Math.min(Item.NEVER, expiresAt - EPOCH_SECOND), item);
        }
        Outcome outcome = write(hash, key.length, fits ? Write.PUT : Write.PUT_TOO_LARGE, mayWait);
        return outcome == Outcome.DONE && !fits ? Outcome.REJECTED : outcome;
    }

    @Override
    public void delete(byte[] key) {
        delete(key, true);
    }

    public Outcome delete(byte[] key, boolean mayWait) {
        return write(Blobs.hash(key), key.length, Write.DELETE, mayWait);
    }

    /** A delete that gives {@link Outcome#ABSENT} if the key had no object. Only designs with no index read for that. */
    public Outcome remove(byte[] key, boolean mayWait) {
        return write(Blobs.hash(key), key.length, Write.REMOVE, mayWait);
    }

    /** Stores this thread's item, or else deletes the key. */
    private Outcome write(long hash, int keyLength, Write kind, boolean mayWait) {
        boolean stores = kind == Write.PUT;
        Item item = ITEMS.get();
        gate.enter();
        try {
            long id = item.key(idOf(hash), keyLength).id();
            boolean atOnce = rig.ssd().face() == null
                    || (cache instanceof FlashCache flash && flash.storesAtOnce(stores ? item.size() : -1));
            if (!mayWait && (!atOnce || writers.isHeld(id))) {
                return Outcome.WOULD_WAIT;
            }
            writers.lock(id);
            boolean absent = kind == Write.REMOVE && !cache.contains(item);
            boolean stored = stores && cache.put(item);
            if (!stores) {
                cache.delete(item);
            }
            writers.unlock(id);
            stats.countWrite(stores || kind == Write.PUT_TOO_LARGE, stored, stored ? item.size() : 0);
            if (absent) {
                return Outcome.ABSENT;
            }
            return stored || !stores ? Outcome.DONE : Outcome.REJECTED;
        } catch (RuntimeException | Error e) {
            time.fail(e);
            throw e;
        } finally {
            gate.exit();
        }
    }

    /** Hides every object. Their space comes back as they are evicted. */
    public void clear() {
        gate.enter();
        generation++;
        gate.exit();
    }

    private long idOf(long hash) {
        return hash ^ (generation == 0 ? 0 : Hashing.mix(generation));
    }

    @Override
    public Map<String, Number> stats() {
        gate.enter();
        try {
            return stats.with(rig.read(cache, false), rig.ssd().face());
        } finally {
            gate.exit();
        }
    }

    @Override
    public void close() {
        close(List.of());
    }

    /** Saves the owner's {@code memo} with the cache. One that has failed is not saved, so its next start is cold. */
    public synchronized void close(List<Long> memo) {
        time.enter();
        boolean first = gate.close();
        try {
            if (first) {
                gate.awaitRequests();
            }
            Restartable restartable = Front.restartable(cache);
            if (first && restartable != null && time.isRunning()) {
                platform.save(rig, restartable, new LivePlatform.Preamble(generation, memo));
            }
        } finally {
            time.halt();
            time.exit();
            if (first) {
                platform.close();
            }
        }
    }
}
