package flashbed.harness;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;

/** A random trace in Twitter's format, and which of its gets would hit in a memcached that never evicts. */
final class MemcachedModel {
    static final int PER_SECOND = 100;

    private static final List<String> WRITES =
            List.of("set", "set", "set", "add", "replace", "cas", "incr", "decr", "append", "prepend", "delete");

    /** The last write of a key outlives its object, since a client that fills it gives it the same life. */
    private static final class Key {
        boolean stored;
        int ttl;
        long expiry = Long.MAX_VALUE;

        void write(int second, int newTtl) {
            stored = true;
            ttl = newTtl;
            expiry = ttl == 0 ? Long.MAX_VALUE : second + ttl;
        }
    }

    final StringBuilder rows = new StringBuilder();
    final List<Boolean> hits = new ArrayList<>();

    private final Map<Integer, Key> keys = new HashMap<>();

    MemcachedModel(long seed, int requests, int keyCount, int valueBytes) {
        var random = new SplittableRandom(seed);
        for (int i = 0; i < requests; i++) {
            int key = (int) (keyCount * Math.pow(random.nextDouble(), 2));
            boolean isGet = random.nextInt(10) < 6;
            String op = isGet ? "get" : WRITES.get(random.nextInt(WRITES.size()));
            int size = op.equals("delete") || (isGet && random.nextInt(4) == 0) ? 0 : valueBytes - key % 20;
            int ttl = isGet || op.equals("delete") || random.nextInt(5) == 0 ? 0 : 1 + random.nextInt(20);
            rows.append(i / PER_SECOND + ",k" + key + ",10," + size + ",1," + op + "," + ttl + "\n");
            hits.add(apply(keys.computeIfAbsent(key, absent -> new Key()), i / PER_SECOND, op, size, ttl));
        }
    }

    private static boolean apply(Key key, int second, String op, int size, int ttl) {
        boolean present = key.stored && second < key.expiry;
        if (op.equals("set") || op.equals(present ? "replace" : "add") || (op.equals("cas") && present)) {
            key.write(second, ttl);
        } else if (op.equals("delete")) {
            key.stored = false;
        } else if (op.equals("get") && size > 0) {
            key.stored = true;
            if (second >= key.expiry) {
                key.write(second, key.ttl);
            }
        }
        return op.equals("get") && present;
    }

    long hitCount() {
        return hits.stream().filter(hit -> hit).count();
    }
}
