package flashbed.cache.internal.live;

import com.dynatrace.hash4j.hashing.Hasher64;
import com.dynatrace.hash4j.hashing.Hashing;
import flashbed.cache.KeyValueCache;
import flashbed.cache.parts.ItemCodec;
import flashbed.cache.spi.Evictions;
import flashbed.cache.spi.Item;
import java.util.Arrays;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** A real key and value as the engine's one run of bytes: the key's length in one byte, the key, the value. */
final class Blobs {
    private static final Hasher64 HASHER = Hashing.komihash5_0();

    private Blobs() {}

    static long hash(byte[] key) {
        if (key.length < 1 || key.length > KeyValueCache.MAX_KEY_BYTES) {
            throw new IllegalArgumentException(
                    "A key has 1 to " + KeyValueCache.MAX_KEY_BYTES + " bytes, not " + key.length);
        }
        return HASHER.hashBytesToLong(key);
    }

    /** The size of the object, or the largest int if it is beyond that. */
    static int sizeOf(byte[] key, byte[] value) {
        return (int) Math.min(Integer.MAX_VALUE, 1L + key.length + value.length);
    }

    static void pack(byte[] key, byte[] value, int expirySecond, Item item) {
        byte[] bytes = item.object(sizeOf(key, value), expirySecond).bytes();
        bytes[0] = (byte) key.length;
        System.arraycopy(key, 0, bytes, 1, key.length);
        System.arraycopy(value, 0, bytes, 1 + key.length, value.length);
    }

    /** The value of a hit, or null if it is another key's that has the same id. */
    static byte @Nullable [] unpack(Item hit, byte[] key) {
        byte[] bytes = hit.bytes();
        boolean same = Byte.toUnsignedInt(bytes[0]) == key.length
                && Arrays.equals(bytes, 1, 1 + key.length, key, 0, key.length);
        return same ? Arrays.copyOfRange(bytes, 1 + key.length, hit.size()) : null;
    }

    static Evictions reportingTo(BiConsumer<byte[], byte[]> listener) {
        return (id, size, expired, stored, offset) -> {
            if (stored != null && !expired) {
                int start = offset + ItemCodec.HEADER_BYTES;
                byte[] key = new byte[Byte.toUnsignedInt(stored.get(start))];
                byte[] value = new byte[size - 1 - key.length];
                stored.get(start + 1, key).get(start + 1 + key.length, value);
                listener.accept(key, value);
            }
        };
    }
}
