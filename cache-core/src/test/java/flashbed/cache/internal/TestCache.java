package flashbed.cache.internal;

import flashbed.cache.internal.rig.Rig;
import flashbed.cache.spi.Cache;
import flashbed.cache.spi.Item;
import flashbed.cache.spi.Metric;
import flashbed.device.BlockDevice;
import flashbed.device.Events;
import flashbed.device.internal.stack.Platform;
import flashbed.device.internal.store.Devices;
import flashbed.device.internal.time.VirtualClock;
import flashbed.settings.Extension;
import flashbed.settings.internal.Extensions;
import flashbed.settings.internal.RunSettings;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;

/** A cache in virtual time, driven one request at a time. A value is a function of its key and a version. */
public final class TestCache implements AutoCloseable {
    public final VirtualClock clock = new VirtualClock();
    public final Rig rig;
    public final Cache cache;
    public final Item item;
    private final Platform platform;
    private long gapNs = 100_000;

    /** @param flags as on the command line */
    public TestCache(String flags) {
        this(flags, UnaryOperator.identity());
    }

    public TestCache(String flags, UnaryOperator<BlockDevice> wrapper) {
        this(flags, wrapper, Extensions.builtIn(), Events.OFF);
    }

    /** A cache that tells {@code events} what it does. */
    public static TestCache observed(String flags, Events events) {
        return new TestCache(flags, UnaryOperator.identity(), Extensions.builtIn(), events);
    }

    /** A cache that can choose {@code plugin}, for which a service file is written into {@code folder}. */
    public static <E extends Extension> TestCache withPlugin(
            String flags, Path folder, Class<E> kind, Class<? extends E> plugin) throws IOException {
        Files.writeString(
                Files.createDirectories(folder.resolve("META-INF/services")).resolve(kind.getName()), plugin.getName());
        var loader = new URLClassLoader(new URL[] {folder.toUri().toURL()}, plugin.getClassLoader());
        return new TestCache(flags, UnaryOperator.identity(), new Extensions(loader), Events.OFF);
    }

    private TestCache(String flags, UnaryOperator<BlockDevice> wrapper, Extensions extensions, Events events) {
        clock.reportTo(events);
        platform = new Platform.Simulated(
                clock, (spec, geometry) -> wrapper.apply(Devices.open(spec, geometry, notice -> {})));
        rig = new Rig(new RunSettings(parse(flags)), extensions, platform);
        cache = rig.buildCache();
        item = new Item(rig.ssd().face() == null || rig.ssd().face().keepsBytes());
    }

    public static Map<String, String> parse(String flags) {
        var given = new HashMap<String, String>();
        String[] words = flags.strip().split(" +", -1);
        for (int i = 0; i + 1 < words.length; i += 2) {
            given.put(words[i].substring(2), words[i + 1]);
        }
        return given;
    }

    /** Sets the requests a second from here on. */
    public TestCache at(double rate) {
        gapNs = (long) (1e9 / rate);
        return this;
    }

    public void idle(double seconds) {
        clock.sleepUntil(clock.nowNs() + (long) (seconds * 1e9));
    }

    private Item next(long key) {
        clock.sleepUntil(clock.nowNs() + gapNs);
        return item.key(key, 0);
    }

    public boolean put(long key, int size) {
        return put(key, size, 0, Item.NEVER);
    }

    public boolean put(long key, int size, long version, int expirySecond) {
        next(key).object(size, expirySecond);
        if (item.carriesBytes()) {
            System.arraycopy(value(key, version, size), 0, item.bytes(), 0, size);
        }
        return cache.put(item);
    }

    public boolean get(long key) {
        return cache.get(next(key));
    }

    /** A get that inserts on a miss. */
    public boolean getOrFill(long key, int size) {
        boolean hit = get(key);
        if (!hit) {
            put(key, size);
        }
        return hit;
    }

    public boolean contains(long key) {
        return cache.contains(next(key));
    }

    public void delete(long key) {
        cache.delete(next(key));
    }

    /** Whether the last hit had this version's bytes, where there are bytes. */
    public boolean lastHitIs(long version) {
        return !item.carriesBytes()
                || Arrays.equals(item.bytes(), 0, item.size(), value(item.id(), version, item.size()), 0, item.size());
    }

    private static byte[] value(long key, long version, int size) {
        byte[] bytes = new byte[size];
        new SplittableRandom(key * 1_000_003 + version).nextBytes(bytes);
        return bytes;
    }

    public void putRange(long from, long to, int size) {
        for (long key = from; key < to; key++) {
            put(key, size);
        }
    }

    public int hitsIn(long from, long to) {
        int hits = 0;
        for (long key = from; key < to; key++) {
            hits += get(key) ? 1 : 0;
        }
        return hits;
    }

    public double read(Metric metric) {
        return rig.read(cache, metric == Metric.OBJECTS).get(metric);
    }

    public double read(String column) {
        return rig.read(cache, false).columns().get(column).value();
    }

    public Map<Metric, Double> readAll() {
        var readings = rig.read(cache, true);
        var all = new EnumMap<Metric, Double>(Metric.class);
        for (Metric metric : Metric.values()) {
            all.put(metric, readings.get(metric));
        }
        return all;
    }

    @Override
    public void close() {
        platform.close();
    }
}
