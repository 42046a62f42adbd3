package flashbed.memcached.internal;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** A value as the cache stores it, little-endian: the cas value (8 bytes), the client's flags (4), the data. */
final class Envelope {
    /** The version of this layout and of {@link Stamps#memo}. A device saved with another is refused. */
    static final String FORMAT = "memcached values 1";

    static final int HEADER_BYTES = 12;

    private static final int FLAGS = 8;
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final VarHandle INTS = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

    private Envelope() {}

    static byte[] blank(long flags, int dataBytes) {
        byte[] item = new byte[HEADER_BYTES + dataBytes];
        INTS.set(item, FLAGS, (int) flags);
        return item;
    }

    /** The data of one item followed by that of another. */
    static byte[] joined(long flags, byte[] first, byte[] second) {
        byte[] item = blank(flags, dataBytes(first) + dataBytes(second));
        System.arraycopy(first, HEADER_BYTES, item, HEADER_BYTES, dataBytes(first));
        System.arraycopy(second, HEADER_BYTES, item, first.length, dataBytes(second));
        return item;
    }

    static long cas(byte[] item) {
        return (long) LONGS.get(item, 0);
    }

    static void setCas(byte[] item, long cas) {
        LONGS.set(item, 0, cas);
    }

    static long flags(byte[] item) {
        return Integer.toUnsignedLong((int) INTS.get(item, FLAGS));
    }

    static int dataBytes(byte[] item) {
        return item.length - HEADER_BYTES;
    }
}
