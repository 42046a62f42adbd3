package flashbed.trace.internal.format;

import flashbed.trace.BinaryFormat;
import java.nio.ByteBuffer;
import java.util.Map;

/** Twitter's cache traces as packed for Segcache and libCacheSim. */
public final class TwitterBinary implements BinaryFormat {
    private static final int VALUE_SIZE_BITS = 22;
    private static final int TTL_BITS = 24;

    @Override
    public String name() {
        return "twitter-binary";
    }

    @Override
    public String summary() {
        return "Twitter's 20-byte records: time, id, key and value size, operation and TTL";
    }

    @Override
    public Layout layout(ByteBuffer head, Map<String, String> settings) {
        return new Layout(20, (bytes, at, out) -> {
            int sizes = bytes.getInt(at + 12);
            int opAndTtl = bytes.getInt(at + 16);
            Records.atSecond(bytes, at, out);
            out.request(
                    Records.op(opAndTtl >>> TTL_BITS, 1, 11),
                    bytes.getLong(at + 4),
                    sizes >>> VALUE_SIZE_BITS,
                    sizes & ((1 << VALUE_SIZE_BITS) - 1),
                    opAndTtl & ((1 << TTL_BITS) - 1));
        });
    }
}
