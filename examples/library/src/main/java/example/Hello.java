package example;

import static java.nio.charset.StandardCharsets.UTF_8;

import flashbed.cache.KeyValueCache;
import java.util.Map;

/** Stores a value in a cache on a file, and finds it again after a restart. */
public final class Hello {
    private Hello() {}

    public static void main(String[] arguments) {
        var settings = Map.of("flash", "64MiB", "gc", "hot", "device", "file", "device-path", "hello.img");
        try (var cache = KeyValueCache.open(settings)) {
            cache.put("greeting".getBytes(UTF_8), "hello from flash".getBytes(UTF_8));
        }
        try (var cache = KeyValueCache.open(settings)) {
            byte[] value = cache.get("greeting".getBytes(UTF_8));
            System.out.println(value == null ? "a miss" : new String(value, UTF_8));
        }
    }
}
