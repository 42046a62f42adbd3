package flashbed.trace.internal.format;

import flashbed.trace.BinaryFormat;
import flashbed.trace.Op;
import flashbed.trace.RequestSink;
import flashbed.trace.TraceException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** libCacheSim's own format. Two unrelated headers share its magic number, and end with it at different offsets. */
public final class Lcs implements BinaryFormat {
    private static final long MAGIC = 0x123456789abcdef0L;
    private static final int VERSIONED_HEADER_BYTES = 8192;
    private static final int DESCRIBED_HEADER_BYTES = 1024;

    /** By version, from 1. Those after 3 only add features, which are not read. */
    private static final int[] RECORD_BYTES = {24, 28, 36, 40, 44, 52, 68, 100};

    private static final int INVALID_OP = 255;

    @Override
    public String name() {
        return "lcs";
    }

    @Override
    public String summary() {
        return "libCacheSim's records under a header: versions 1 to 8, and the 2024 layout";
    }

    static boolean hasMagic(ByteBuffer head, int at) {
        return head.limit() >= at + Long.BYTES && head.getLong(at) == MAGIC;
    }

    @Override
    public @Nullable Layout layout(ByteBuffer head, Map<String, String> settings) {
        if (!hasMagic(head, 0)) {
            return null;
        }
        if (hasMagic(head, VERSIONED_HEADER_BYTES - Long.BYTES)) {
            return versioned(head);
        }
        if (hasMagic(head, DESCRIBED_HEADER_BYTES - Long.BYTES)) {
            return described(head);
        }
        throw new TraceException("expected an lcs header that ends at offset 1024 or 8192; it is cut off or damaged");
    }

    private static Layout versioned(ByteBuffer head) {
        long version = head.getLong(8);
        if (version < 1 || version > RECORD_BYTES.length) {
            throw new TraceException("expected lcs version 1 to 8 at offset 8, found " + version
                    + "; have libCacheSim convert the trace to oracleGeneral");
        }
        Decoder decoder = version == 1 ? OracleGeneral::decode : version == 2 ? Lcs::version2 : Lcs::version3;
        return new Layout(VERSIONED_HEADER_BYTES, RECORD_BYTES[(int) version - 1], head.getLong(24), decoder);
    }

    private static void version2(ByteBuffer bytes, int at, RequestSink out) {
        Records.atSecond(bytes, at, out);
        out.request(op(bytes.get(at + 16) & 0xff), bytes.getLong(at + 4), 0, Records.u32(bytes, at + 12), 0);
    }

    private static void version3(ByteBuffer bytes, int at, RequestSink out) {
        Records.atSecond(bytes, at, out);
        // A TTL of -1 is libCacheSim's "none".
        int ttlSeconds = Math.max(0, bytes.getInt(at + 24));
        out.request(op(bytes.get(at + 20) & 0xff), bytes.getLong(at + 4), 0, bytes.getLong(at + 12), ttlSeconds);
    }

    /** A trace with no operations is converted with the invalid one in every record. */
    private static byte op(long code) {
        return code == INVALID_OP ? Op.GET : Records.op(code, 0, 14);
    }

    /** The 2024 header lists a record's fields as a Python struct format, and says by number which is which. */
    private static Layout described(ByteBuffer head) {
        int count = head.getInt(1000);
        if (count < 1 || count >= 240) {
            throw damaged();
        }
        List<Field> fields = new ArrayList<>();
        int recordBytes = 0;
        for (int i = 0; i < count; i++) {
            int width = switch (head.get(9 + i)) {
                case 'c', 'b', 'B' -> 1;
                case 'h', 'H' -> 2;
                case 'i', 'I', 'l', 'L', 'f' -> 4;
                case 'q', 'Q', 'd' -> 8;
                default -> throw damaged();
            };
            fields.add(new Field(recordBytes, width));
            recordBytes += width;
        }
        Field id = claim(fields, head.get(248));
        Field size = claim(fields, head.get(249));
        Field time = claim(fields, head.get(250));
        claim(fields, head.get(252)); // next access
        Field op = claim(fields, head.get(253));
        Field ttl = claim(fields, head.get(254));
        if (id.equals(Field.NONE) || recordBytes != head.getInt(1004)) {
            throw damaged();
        }
        return new Layout(DESCRIBED_HEADER_BYTES, recordBytes, head.getLong(488), (bytes, at, out) -> {
            if (time.width > 0) {
                out.at(Records.timeNs(time.read(bytes, at), RequestSink.SECOND_NS), RequestSink.SECOND_NS);
            }
            long valueBytes = size.width > 0 ? size.read(bytes, at) : RequestSink.NO_SIZE;
            out.request(op(op.read(bytes, at)), id.read(bytes, at), 0, valueBytes, ttl.read(bytes, at));
        });
    }

    /** The converter leaves the numbers that it does not use uninitialized, so a field is given out only once. */
    private static Field claim(List<Field> fields, byte number) {
        int index = (number & 0xff) - 1;
        return index < 0 || index >= fields.size() ? Field.NONE : fields.set(index, Field.NONE);
    }

    private static TraceException damaged() {
        return new TraceException("expected an lcs header that describes its records; it is damaged");
    }

    private record Field(int offset, int width) {
        static final Field NONE = new Field(0, 0);

        long read(ByteBuffer bytes, int at) {
            return switch (width) {
                case 0 -> 0;
                case 1 -> bytes.get(at + offset) & 0xff;
                case 2 -> bytes.getChar(at + offset);
                case 4 -> Records.u32(bytes, at + offset);
                default -> bytes.getLong(at + offset);
            };
        }
    }
}
