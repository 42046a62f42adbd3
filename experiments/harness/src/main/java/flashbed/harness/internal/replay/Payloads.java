package flashbed.harness.internal.replay;

import flashbed.cache.parts.Hashing;
import flashbed.cache.spi.Item;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Makes up the bytes that a trace does not have: different for each key, each write and each position. */
final class Payloads {
    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private Payloads() {}

    static void fill(Item item, long version) {
        long seed = seed(item, version);
        int at = 0;
        for (; at + Long.BYTES <= item.size(); at += Long.BYTES) {
            WORDS.set(item.bytes(), at, Hashing.mix(seed + at));
        }
        for (; at < item.size(); at++) {
            item.bytes()[at] = (byte) Hashing.mix(seed + at);
        }
    }

    static boolean matches(Item item, long version) {
        long seed = seed(item, version);
        long difference = 0;
        int at = 0;
        for (; at + Long.BYTES <= item.size(); at += Long.BYTES) {
            difference |= (long) WORDS.get(item.bytes(), at) ^ Hashing.mix(seed + at);
        }
        for (; at < item.size(); at++) {
            difference |= item.bytes()[at] ^ (byte) Hashing.mix(seed + at);
        }
        return difference == 0;
    }

    private static long seed(Item item, long version) {
        return Hashing.mix(Hashing.mix(item.id()) + version);
    }
}
