package flashbed.trace.internal.format;

import flashbed.trace.BinaryFormat;
import flashbed.trace.Op;
import flashbed.trace.RequestSink;
import java.nio.ByteBuffer;
import java.util.Map;

/** Big-endian integers and nothing else, as in Caffeine's samples. Any bytes can be those, so they are never detected. */
public abstract sealed class BareKeys implements BinaryFormat {
    private final int bits;

    private BareKeys(int bits) {
        this.bits = bits;
    }

    /** Keys of four bytes. */
    public static final class Of32 extends BareKeys {
        public Of32() {
            super(Integer.SIZE);
        }
    }

    /** Keys of eight bytes. */
    public static final class Of64 extends BareKeys {
        public Of64() {
            super(Long.SIZE);
        }
    }

    @Override
    public String name() {
        return "keys" + bits;
    }

    @Override
    public String summary() {
        return "one get for each big-endian key of " + bits + " bits, with no size or time";
    }

    @Override
    public Layout layout(ByteBuffer head, Map<String, String> settings) {
        return new Layout(bits / Byte.SIZE, (bytes, at, out) -> {
            long id = bits == Long.SIZE
                    ? Long.reverseBytes(bytes.getLong(at))
                    : Integer.toUnsignedLong(Integer.reverseBytes(bytes.getInt(at)));
            out.request(Op.GET, id, 0, RequestSink.NO_SIZE, 0);
        });
    }

    @Override
    public boolean recognizes(ByteBuffer bytes, int at) {
        return false;
    }
}
