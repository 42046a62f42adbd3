package flashbed.bench.internal;

import flashbed.cache.KeyValueCache;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/**
 * KVCache's local measurement on the live cache: one thread puts four times the SSD in objects of random size, then gets
 * and deletes every key. The SSD is 200 MiB in blocks of 200 KiB, with 10 MiB of slab memory and 1 MiB of index.
 */
final class LocalDevices {
    private static final int BLOCK_BYTES = 200 << 10;
    private static final long TOTAL_BYTES = 4 * (200L << 20);

    private LocalDevices() {}

    static void run(Lab lab) {
        Lab.heading(
                "Device",
                "Puts a second",
                "Put MiB/s",
                "Gets a second",
                "Hit ratio",
                "MiB/s of hits",
                "Deletes a second");
        // The first pass warms Java up, and is not shown.
        measure("memory", lab, false);
        for (String device : List.of("memory", "file", "rocksdb")) {
            measure(device, lab, true);
        }
    }

    private static void measure(String device, Lab lab, boolean shown) {
        var settings = new HashMap<>(Map.of(
                "flash",
                "200MiB",
                "block-size",
                "200KiB",
                "slab-memory",
                "10MiB",
                "index-memory",
                "1MiB",
                "device",
                device));
        if (!device.equals("memory")) {
            settings.put("device-path", lab.folder.resolve("local-" + device).toString());
        }
        var random = new SplittableRandom(1);
        byte[][] values = new byte[512][];
        for (int i = 0; i < values.length; i++) {
            values[i] = new byte[1 + random.nextInt(BLOCK_BYTES - 100)];
            random.nextBytes(values[i]);
        }
        try (var cache = KeyValueCache.open(settings)) {
            long[] timesNs = {System.nanoTime(), 0, 0, 0};
            int keys = 0;
            long putBytes = 0;
            for (; putBytes < TOTAL_BYTES; keys++) {
                cache.put(key(keys), values[keys % values.length]);
                putBytes += values[keys % values.length].length;
            }
            timesNs[1] = System.nanoTime();
            int hits = 0;
            long hitBytes = 0;
            for (int key = 0; key < keys; key++) {
                byte[] value = cache.get(key(key));
                hits += value == null ? 0 : 1;
                hitBytes += value == null ? 0 : value.length;
            }
            timesNs[2] = System.nanoTime();
            for (int key = 0; key < keys; key++) {
                cache.delete(key(key));
            }
            timesNs[3] = System.nanoTime();
            if (shown) {
                Lab.row(
                        "`" + device + "`",
                        rate(keys, timesNs, 0),
                        rate((double) putBytes / (1 << 20), timesNs, 0),
                        rate(keys, timesNs, 1),
                        Lab.fixed(3, (double) hits / keys),
                        rate((double) hitBytes / (1 << 20), timesNs, 1),
                        rate(keys, timesNs, 2));
            }
        }
    }

    private static byte[] key(int number) {
        return ByteBuffer.allocate(16).putInt(number).array();
    }

    private static String rate(double amount, long[] timesNs, int phase) {
        return Lab.fixed(0, amount * 1e9 / (double) (timesNs[phase + 1] - timesNs[phase]));
    }
}
