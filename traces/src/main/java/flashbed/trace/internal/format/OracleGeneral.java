package flashbed.trace.internal.format;

import flashbed.trace.BinaryFormat;
import flashbed.trace.Op;
import flashbed.trace.RequestSink;
import java.nio.ByteBuffer;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** libCacheSim's most common format. It has no operations, so every request is a get. */
public final class OracleGeneral implements BinaryFormat {
    public static final int RECORD_BYTES = 24;
    public static final int ID_OFFSET = 4;
    public static final int NEXT_ACCESS_OFFSET = 16;

    private static final int SIZE_OFFSET = 12;
    private static final long MAX_NEXT_ACCESS = 1L << 40;

    @Override
    public String name() {
        return "oracleGeneral";
    }

    @Override
    public String summary() {
        return "libCacheSim's 24-byte records: time, id, size, next access";
    }

    @Override
    public @Nullable Layout layout(ByteBuffer head, Map<String, String> settings) {
        return Lcs.hasMagic(head, 0) ? null : new Layout(RECORD_BYTES, OracleGeneral::decode);
    }

    static void decode(ByteBuffer bytes, int at, RequestSink out) {
        Records.atSecond(bytes, at, out);
        if (bytes.getInt(at + SIZE_OFFSET) == 0) {
            out.notice(
                    "Some records have size 0. Here they are gets whose miss inserts nothing, while libCacheSim skips"
                            + " them, so its counts will differ.");
        }
        out.request(Op.GET, bytes.getLong(at + ID_OFFSET), 0, Records.u32(bytes, at + SIZE_OFFSET), 0);
    }

    @Override
    public boolean recognizes(ByteBuffer bytes, int at) {
        long next = bytes.getLong(at + NEXT_ACCESS_OFFSET);
        // Writers that do not work out the next access leave 0, -1 or -2; a file of zeros is still no trace.
        return next == 0
                ? bytes.getInt(at + SIZE_OFFSET) != 0
                : next == Long.MAX_VALUE || (next >= -2 && next < MAX_NEXT_ACCESS);
    }
}
