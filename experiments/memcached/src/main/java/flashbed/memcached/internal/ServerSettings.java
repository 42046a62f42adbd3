package flashbed.memcached.internal;

import flashbed.settings.Setting;
import flashbed.settings.SettingException;
import flashbed.settings.internal.RunSettings;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The server's own settings, beside those of its cache. */
public record ServerSettings(
        InetSocketAddress address, int maxConnections, int maxValueBytes, int networkThreads, int deviceThreads) {
    private static final Setting<String> ADDR = Setting.of(
                    "addr",
                    "The address to listen on. There is no authentication: all who reach it can read and write.",
                    "ADDRESS",
                    Function.identity(),
                    Function.identity())
            .requiring("an address such as 127.0.0.1", text -> !text.isBlank())
            .byDefault("127.0.0.1");
    private static final Setting<Integer> PORT = Setting.count("port", "The TCP port; 0 picks a free one.", 0, 65_535)
            .byDefault("11211");
    private static final Setting<Integer> MAX_CONNECTIONS = Setting.count(
                    "max-connections", "Further connections get an error and are closed.", 1, 1 << 20)
            .byDefault("1024");
    private static final Setting<Long> MAX_VALUE = Setting.size(
                    "max-value", "The largest value accepted. It must also fit a slab or set of the cache.")
            .requiring("a size from 1B to 128MiB", size -> size >= 1 && size <= 128 << 20)
            .byDefault("1MiB");
    private static final Setting<Integer> NETWORK_THREADS = Setting.count(
                    "network-threads", "Threads that serve the connections.", 1, 256)
            .whenAbsent("half the cores, from 1 to 4");
    private static final Setting<Integer> DEVICE_THREADS = Setting.count(
                    "device-threads",
                    "How many gets, and how many other requests, may wait for the device at once.",
                    1,
                    4096)
            .byDefault("32");

    public static final List<Setting<?>> ALL =
            List.of(ADDR, PORT, MAX_CONNECTIONS, MAX_VALUE, NETWORK_THREADS, DEVICE_THREADS);

    public static ServerSettings of(Map<String, String> given) {
        var settings = new RunSettings(given);
        var address = new InetSocketAddress(settings.get(ADDR), settings.get(PORT));
        if (address.isUnresolved()) {
            throw new SettingException("--addr " + settings.get(ADDR)
                    + " is not known; give an address of this machine, such as 127.0.0.1");
        }
        int halfTheCores = Runtime.getRuntime().availableProcessors() / 2;
        return new ServerSettings(
                address,
                settings.get(MAX_CONNECTIONS),
                settings.get(MAX_VALUE).intValue(),
                settings.get(NETWORK_THREADS, Math.max(1, Math.min(4, halfTheCores))),
                settings.get(DEVICE_THREADS));
    }
}
